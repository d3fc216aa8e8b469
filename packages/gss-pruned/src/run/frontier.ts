import { IntMap } from "@cfg/core/internal/runtime";
import { Chains } from "./chains.js";
import type { Chooser } from "./chooser.js";
import { type Graph, NODE, ORIGIN } from "./graph.js";
import { EDGE, OpenNodes, type Tally } from "./open-nodes.js";
import { MOVE, type Projections } from "./projections.js";

const { STATE, POSITION, PARENT, TRAIL } = NODE;
const { CONTINUES, REDUCES, MOVE_SIZE } = MOVE;
const { TO, BY, EDGE_SIZE, PRUNED } = EDGE;

/** Forced reductions at one position after which it pays to remember their chains. */
const SHORT_CHAIN = 6;

/** Takes all stacks from one position to the next: it shifts, then reduces edge by edge until none is left to do. */
export class Frontier {
  /** The last finished position's nodes are those of the graph from this address up to `to`. */
  from = 0;
  to = 0;
  readonly #graph: Graph;
  readonly #projections: Projections;
  /** Its edges are the queue of reductions too. */
  readonly #open: OpenNodes;
  readonly #chains: Chains;
  readonly #chooser: Chooser | undefined;
  /**
   * The symbols that have been recognised at this position, with the node that each came after. The value is the edge
   * that did so first, or `~trail` for the end of a chain.
   */
  readonly #done = new IntMap();
  #position = 0;
  #lookahead = 0;
  #links = 0;

  constructor(graph: Graph, projections: Projections, prune: boolean, chooser?: Chooser) {
    this.#graph = graph;
    this.#projections = projections;
    this.#open = new OpenNodes(graph, projections, prune, chooser);
    this.#chooser = chooser;
    this.#chains = new Chains(graph, projections);
  }

  /** Goes back to before the input. */
  reset(): void {
    this.#open.reset();
    this.#chains.reset();
    this.from = ORIGIN;
    this.to = this.#graph.after(ORIGIN);
  }

  /**
   * Makes the nodes of a position, given that `symbol` has been recognised, by the trail `child`, just after the nodes
   * in `from..to`. Complete nodes are kept only if `whole` asks for them.
   */
  step(from: number, to: number, symbol: number, child: number, lookahead: number, position: number, whole = false) {
    const graph = this.#graph;
    const open = this.#open;
    this.#done.clear();
    this.#links = 0;
    this.#position = open.position = position;
    this.#lookahead = lookahead;
    for (let node = from; node < to; node = graph.after(node)) this.#advance(node, symbol, child);
    for (let edge = EDGE_SIZE; edge < open.edgeTop; edge += EDGE_SIZE) {
      const parent = open.edges[edge + TO];
      const reduces = this.#projections.moves[open.edges[edge + BY] + REDUCES];
      if (reduces === 0 || parent === PRUNED) continue;
      const first = this.#done.claim(reduces, parent, 0, edge);
      if (first === 0) this.#advance(parent, reduces, open.trail(edge));
      else if (this.#chooser) this.#addRival(first, open.trail(edge));
    }
    this.from = graph.top;
    open.finish(whole);
    this.to = graph.top;
  }

  get tally(): Tally {
    return this.#open.tally;
  }

  get bytes(): number {
    return this.#open.bytes + this.#chains.bytes + this.#done.bytes;
  }

  /** A symbol has been recognised a second time after one node. `first` is its value in `#done`. */
  #addRival(first: number, trail: number): void {
    if (this.#graph.records) this.#chooser?.addRival(first < 0 ? ~first : this.#open.trail(first), trail);
  }

  #advance(node: number, symbol: number, child: number): void {
    const graph = this.#graph;
    const nodes = graph.nodes;
    const chains = this.#chains;
    const plan = this.#projections.plan(nodes[node + STATE], symbol, this.#lookahead);
    if (chains.isLink(node, plan) && this.#projections.shortcuts && ++this.#links > SHORT_CHAIN) {
      chains.follow(node, symbol, child, this.#lookahead, this.#position);
      const first = this.#done.claim(chains.symbol, chains.node, 0, ~chains.trail);
      if (first === 0) this.#advance(chains.node, chains.symbol, chains.trail);
      else this.#addRival(first, chains.trail);
      return;
    }
    const moves = this.#projections.moves;
    const start = nodes[node + POSITION];
    const end = graph.after(node);
    let steps = 1;
    for (let move = plan + 1, count = moves[plan]; count > 0; move += MOVE_SIZE, count--) {
      if (moves[move + CONTINUES] === 0) {
        steps++;
        this.#open.add(move, node, 0, start, child);
        continue;
      }
      for (let edge = node; edge + PARENT < end; edge += 2) {
        steps++;
        this.#open.add(move, nodes[edge + PARENT], nodes[edge + TRAIL], start, child);
      }
    }
    graph.spend(steps);
  }
}
