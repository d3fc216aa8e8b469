import { type Contexts, Derivations, Dominance, grown, type OrderTables, WHOLE } from "@cfg/core/internal/runtime";
import { type Graph, NODE, TRAIL } from "./graph.js";
import type { Projections } from "./projections.js";

const { STATE, PARENT } = NODE;
const { LEFT, RIGHT, SCRIPT, END, RECORD, LOGGED, EITHER } = TRAIL;

/**
 * The engine's side of `%ordered`. Where two derivations meet, the stack keeps both under an `EITHER` record. Only
 * those records that the final tree or pruning asks about are ever settled, by core's comparison.
 */
export class Chooser implements Contexts {
  readonly #graph: Graph;
  readonly #projections: Projections;
  readonly #derivations: Derivations;
  readonly #dominance: Dominance;
  /** By trail record: its row in `#derivations` plus 1, or 0 if that has not been worked out. */
  #rows = new Int32Array(0);
  #used = false;
  /** The records that wait for their parts, and the parts of a script that are still to be played. */
  readonly #pending: number[] = [];
  readonly #parts: number[] = [];

  constructor(order: OrderTables, graph: Graph, projections: Projections) {
    this.#graph = graph;
    this.#projections = projections;
    this.#derivations = new Derivations(order, graph);
    this.#dominance = new Dominance(this, graph);
  }

  /** Starts a parse. */
  reset(): void {
    if (this.#used) this.#rows.fill(0);
    this.#used = false;
    this.#derivations.reset();
  }

  /** A trail that is the lesser of two for an unfinished item. */
  either(item: number, trail: number, rival: number): number {
    return this.#graph.join(trail, rival, EITHER, this.#choiceOf(item));
  }

  /**
   * Makes the trail of a recognised symbol the lesser of itself and a rival. It is changed in place, since edges may
   * have been built on it already. Such a trail ends with a reduction, so it has a record of its own.
   */
  addRival(trail: number, rival: number): void {
    const graph = this.#graph;
    const old = graph.trails;
    const copy = graph.join(old[trail + LEFT], old[trail + RIGHT], old[trail + SCRIPT], old[trail + END]);
    this.#overwrite(trail, copy, rival, EITHER, WHOLE);
  }

  /** Turns an `EITHER` record, and each one inside it, into a record of the lesser side alone. */
  settle(trail: number): void {
    this.#rowOf(trail);
  }

  /** Whether the node `lower` can be dropped as a parent, given that `upper` covers it. */
  dominates(upper: number, lower: number): boolean {
    return this.#dominance.dominates([upper], lower);
  }

  // A context is a node, and a link is the address of an edge's `PARENT`.

  nextLink(node: number, link: number): number {
    const next = link === 0 ? node + PARENT : link + 2;
    return next < this.#graph.after(node) ? next : 0;
  }

  itemOf(node: number): number {
    return this.#graph.nodes[node + STATE];
  }

  parentOf(link: number): number {
    return this.#graph.nodes[link];
  }

  compareLinks(state: number, first: number, second: number): number {
    const { nodes } = this.#graph;
    const choice = this.#choiceOf(this.#projections.itemOf(state));
    return this.#derivations.compare(choice, this.#rowOf(nodes[first + 1]), this.#rowOf(nodes[second + 1]));
  }

  get bytes(): number {
    return this.#rows.byteLength + this.#derivations.bytes;
  }

  #choiceOf(item: number): number {
    const { production, bnf } = this.#projections.items;
    return production[item] < 0 ? WHOLE : bnf.productions[production[item]].origin;
  }

  /** The derivations that a finished trail holds. Its parts are worked out first, each just once in a parse. */
  #rowOf(trail: number): number {
    const { trails, trailTop } = this.#graph;
    const rows = grown(this.#rows, trailTop / RECORD);
    const pending = this.#pending;
    this.#rows = rows;
    this.#used = true;
    rows[0] = 1;
    for (pending.push(trail); pending.length > 0; ) {
      const record = pending[pending.length - 1];
      if (rows[record / RECORD] !== 0) {
        pending.pop();
        continue;
      }
      const left = trails[record + LEFT];
      const right = trails[record + SCRIPT] === LOGGED ? 0 : trails[record + RIGHT];
      if (rows[left / RECORD] === 0) pending.push(left);
      else if (rows[right / RECORD] === 0) pending.push(right);
      else rows[record / RECORD] = this.#combine(record, rows[left / RECORD] - 1, rows[right / RECORD] - 1) + 1;
    }
    return rows[trail / RECORD] - 1;
  }

  /** The row of a record, given those of its two parts. */
  #combine(record: number, left: number, right: number): number {
    const graph = this.#graph;
    const { trails, log } = graph;
    const derivations = this.#derivations;
    const script = trails[record + SCRIPT];
    if (script === EITHER) {
      const takesLeft = derivations.compare(trails[record + END], left, right) <= 0;
      this.#overwrite(record, trails[record + (takesLeft ? LEFT : RIGHT)], 0, 0, 0);
      return takesLeft ? left : right;
    }
    derivations.begin(left);
    derivations.push(right);
    if (script === LOGGED) {
      const end = trails[record + END];
      graph.spend(end - trails[record + RIGHT]);
      for (let at = trails[record + RIGHT]; at < end; at += 2) derivations.reduce(log[at]);
    } else if (script < 0) {
      for (let list = -script; list !== 0; list = trails[list + RIGHT]) this.#play(trails[list + SCRIPT]);
    } else if (script > 0) this.#play(script);
    return derivations.end();
  }

  #play(script: number): void {
    const { data } = this.#projections.scripts;
    const parts = this.#parts;
    this.#graph.spend(Math.abs(data[script]));
    for (let part: number | undefined = script; part !== undefined; part = parts.pop()) {
      if (data[part] < 0) parts.push(data[part + 2], data[part + 1]);
      for (let index = 1; index <= data[part]; index++) this.#derivations.reduce(data[part + index]);
    }
  }

  #overwrite(record: number, left: number, right: number, script: number, end: number): void {
    const { trails } = this.#graph;
    trails[record + LEFT] = left;
    trails[record + RIGHT] = right;
    trails[record + SCRIPT] = script;
    trails[record + END] = end;
  }
}
