import { END, type Reductions, restoreOrigins } from "@cfg/core/internal/runtime";
import { Chooser } from "./chooser.js";
import { writeDerivation } from "./derivation.js";
import { Frontier } from "./frontier.js";
import { Graph, NODE } from "./graph.js";
import { ACCEPTING } from "./items.js";
import { NO_SECOND, type Projections } from "./projections.js";
import { SingleStack } from "./single-stack.js";

const { STATE, ROPE } = NODE;

/** Reads tokens into a graph. It keeps its arrays from one input to the next, but is of no use once it has thrown. */
export class Driver {
  readonly projections: Projections;
  readonly graph: Graph;
  readonly frontier: Frontier;
  readonly #chooser: Chooser | undefined;
  readonly #single: SingleStack;
  /** The input of `shift`: a token and its lookahead. */
  readonly #pair = new Int32Array(2);

  constructor(projections: Projections, prune: boolean) {
    this.projections = projections;
    this.graph = new Graph(projections.items.bnf.limits);
    this.#chooser = projections.order && new Chooser(projections.order, this.graph, projections);
    this.frontier = new Frontier(this.graph, projections, prune, this.#chooser);
    this.#single = new SingleStack(this.graph, projections, this.frontier);
  }

  /** As `Engine.run`. */
  run(types: Int32Array, count: number, out?: Reductions): boolean {
    const { graph, frontier, projections } = this;
    if (this.read(types, count + 1, out !== undefined, projections.shortcuts) <= count) return false;
    for (let node = frontier.from; node < frontier.to; node = graph.after(node)) {
      if (projections.itemOf(graph.nodes[node + STATE]) !== ACCEPTING) continue;
      if (out) writeDerivation(graph, projections.runs, graph.nodes[node + ROPE], out, this.#chooser);
      if (out && projections.order) restoreOrigins(projections.order, out);
      return true;
    }
    return false;
  }

  /**
   * Starts afresh and makes the positions before `stop`; position `j` follows `j` tokens and looks at `types[j]`.
   * Returns the first that has no nodes, or else `stop`. If it `peeks` at a second token, that may come one too early.
   */
  read(types: Int32Array, stop: number, records: boolean, peeks = false): number {
    const { graph, frontier, projections } = this;
    projections.beginInput();
    graph.reset(records);
    frontier.reset();
    this.#chooser?.reset();
    for (let position = 0; position < stop; position++) {
      // With one node there is one stack, and the fast path goes on for as long as that lasts.
      if (projections.shortcuts && graph.after(frontier.from) === frontier.to) {
        position = this.#single.read(frontier.from, types, position, stop, peeks);
      } else {
        const token = position === 0 ? END : types[position - 1];
        const next = types[position];
        const lookahead = projections.shortcuts ? next : projections.anyOf(projections.filters.ending.of[next]);
        frontier.aim(position, lookahead, peeks ? types[position + 1] : NO_SECOND);
        frontier.step(frontier.from, frontier.to, token, 0);
      }
      if (frontier.from === frontier.to) return position;
    }
    return stop;
  }

  /**
   * Shifts a token over any finished nodes, and leaves the result in the frontier. It serves a graph without
   * derivations, where positions do not matter.
   */
  shift(from: number, to: number, token: number, lookahead: number): void {
    if (this.graph.after(from) === to) {
      this.#pair[0] = token;
      this.#pair[1] = lookahead;
      this.#single.read(from, this.#pair, 1, 2, false);
    } else {
      this.frontier.aim(1, lookahead, NO_SECOND);
      this.frontier.step(from, to, token, 0);
    }
  }

  get bytes(): number {
    return this.graph.bytes + this.frontier.bytes + this.#single.bytes + (this.#chooser?.bytes ?? 0);
  }
}
