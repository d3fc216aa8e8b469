import { IntMap } from "@cfg/core/internal/runtime";
import type { Chooser } from "./chooser.js";
import { type Graph, NODE, START_NODE } from "./graph.js";
import { LeoItems } from "./leo-items.js";
import { Lockstep } from "./lockstep.js";
import { EDGE, OpenNodes } from "./open-nodes.js";
import { MOVE, NO_SECOND, type Projections } from "./projections.js";

const { STATE, POSITION, SUBSUMER, PARENT, ROPE, WIDE } = NODE;
const { CONTINUES, REDUCES, MOVE_SIZE } = MOVE;
const { TO, BY, EDGE_SIZE, PRUNED } = EDGE;

/** Forced reductions at one position after which it pays to make Leo items for them. */
const SHORT_CHAIN = 6;

/**
 * The body of the paper's main loop. It takes all stacks from one position to the next: it shifts, then reduces edge by
 * edge until none is left to do.
 */
export class Frontier {
  /** The nodes of the last finished position lie side by side in the graph, from this address up to `to`. */
  from = 0;
  to = 0;
  readonly #graph: Graph;
  readonly #projections: Projections;
  /** Its edges are the queue of reductions too. */
  readonly #open: OpenNodes;
  readonly #lockstep: Lockstep;
  readonly #leoItems: LeoItems;
  readonly #chooser: Chooser | undefined;
  /**
   * The symbols that have been recognised at this position, with the node that each came after: no pair is advanced
   * twice. The value is the edge that did so first, or `~rope` if a Leo item did.
   */
  readonly #done = new IntMap();
  /** The position being made, and the two tokens after it. */
  #position = 0;
  #lookahead = 0;
  #second: number = NO_SECOND;
  /** The forced reductions so far at this position. */
  #forced = 0;

  constructor(graph: Graph, projections: Projections, prune: boolean, chooser?: Chooser) {
    this.#graph = graph;
    this.#projections = projections;
    this.#open = new OpenNodes(graph, projections, prune, chooser);
    this.#lockstep = new Lockstep(graph, projections);
    this.#leoItems = new LeoItems(graph, projections);
    this.#chooser = chooser;
  }

  /** Goes back to before the input. */
  reset(): void {
    this.#open.reset();
    this.#leoItems.reset();
    this.from = START_NODE;
    this.to = this.#graph.after(START_NODE);
  }

  /** Says which position the next step makes, and what it looks at: the token after it, and perhaps the `second`. */
  aim(position: number, lookahead: number, second: number): void {
    this.#position = this.#open.position = position;
    this.#lookahead = lookahead;
    this.#second = second;
  }

  /**
   * Makes the nodes of a position, given that `symbol` has been recognised, by the rope `child`, just after the nodes
   * in `from..to`. Complete nodes are kept only if `whole` asks for them.
   */
  step(from: number, to: number, symbol: number, child: number, whole = false): void {
    const graph = this.#graph;
    const open = this.#open;
    this.from = graph.top;
    const mayShortcut = this.#projections.shortcuts;
    if (mayShortcut && this.#lockstep.step(from, to, symbol, child, this.#position, this.#lookahead, this.#second)) {
      this.to = graph.top;
      return;
    }

    this.#done.clear();
    this.#forced = 0;
    // Shift.
    for (let node = from; node < to; node = graph.after(node)) this.#advance(node, symbol, child);
    // Reduce: each edge of a complete item recognises its left side just after its parent, which may add more edges.
    for (let edge = EDGE_SIZE; edge < open.edgeTop; edge += EDGE_SIZE) {
      const reduces = this.#projections.moves[open.edges[edge + BY] + REDUCES];
      const parent = open.edges[edge + TO];
      if (reduces === 0 || parent === PRUNED) continue;
      const first = this.#done.claim(reduces, parent, 0, edge);
      if (first === 0) this.#advance(parent, reduces, open.rope(edge));
      else if (this.#chooser) this.#addRival(first, open.rope(edge));
    }
    open.finish(whole);
    this.to = graph.top;
  }

  get bytes(): number {
    return this.#open.bytes + this.#leoItems.bytes + this.#done.bytes;
  }

  /** A symbol has been recognised a second time after one node. `first` is its value in `#done`. */
  #addRival(first: number, rope: number): void {
    if (this.#graph.records) this.#chooser?.addRival(first < 0 ? ~first : this.#open.rope(first), rope);
  }

  /** Makes the moves for a symbol that has been recognised just after a node. */
  #advance(node: number, symbol: number, child: number): void {
    const graph = this.#graph;
    const projections = this.#projections;
    const open = this.#open;
    const nodes = graph.nodes;
    const whole = projections.cell(nodes[node + STATE], symbol, this.#lookahead);
    if (this.#leoItems.isForced(node, whole) && projections.shortcuts && ++this.#forced > SHORT_CHAIN) {
      this.#skipChain(node, symbol, child);
      return;
    }
    const cell = projections.narrowed(whole, this.#lookahead, this.#second);
    const moves = projections.moves;
    const start = nodes[node + POSITION];
    let steps = 1;
    for (let move = cell + 1, count = moves[cell]; count > 0; move += MOVE_SIZE, count--) {
      if (moves[move + CONTINUES] === 0) {
        // Project: a production starts, and the node is its parent.
        steps++;
        open.add(move, node, 0, start, child, false);
        continue;
      }
      // The dot moves on, and the parents are passed on. If they are the first, they have been compared already.
      const compared = nodes[node + SUBSUMER] !== WIDE && !open.has(move);
      for (let edge = node, end = graph.after(node); edge + PARENT < end; edge += 2) {
        steps++;
        open.add(move, nodes[edge + PARENT], nodes[edge + ROPE], start, child, compared);
      }
    }
    graph.spend(steps);
  }

  /** Goes straight to the end of a chain of forced reductions. */
  #skipChain(node: number, symbol: number, child: number): void {
    const end = this.#leoItems;
    end.follow(node, symbol, child, this.#lookahead, this.#position);
    const first = this.#done.claim(end.symbol, end.node, 0, ~end.rope);
    if (first === 0) this.#advance(end.node, end.symbol, end.rope);
    else this.#addRival(first, end.rope);
  }
}
