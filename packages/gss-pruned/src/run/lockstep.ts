import { grown } from "@cfg/core/internal/runtime";
import { type Graph, NODE, SMALL_NODE } from "./graph.js";
import { MOVE, type Projections } from "./projections.js";

const { STATE, POSITION, LONGEST, SHORTEST, SUBSUMER, COUNT, PARENT, ROPE, WIDE } = NODE;
const { CONTINUES, ITEM, STATE: NEW_STATE, REDUCES, BEFORE, AFTER, MOVE_SIZE } = MOVE;

/**
 * The fast path for several stacks side by side, as when two alternatives begin alike. If a step reduces nothing, and
 * no two of its moves lead to one item, there is nothing to merge or prune: each move is a finished node at once.
 */
export class Lockstep {
  readonly #graph: Graph;
  readonly #projections: Projections;
  /** The moves of the step being tried, each after the node that makes it. */
  #listed = new Int32Array(64);
  /** By item: where in `#listed` the last move to it stood. It counts only if that place still holds such a move. */
  readonly #places: Int32Array;

  constructor(graph: Graph, projections: Projections) {
    this.#graph = graph;
    this.#projections = projections;
    this.#places = new Int32Array(projections.items.next.length);
  }

  /** As `Frontier.step`, if the step is that simple. Otherwise it changes nothing, and gives false. */
  step(from: number, to: number, symbol: number, child: number, position: number, lookahead: number, second: number) {
    const length = this.#list(from, to, symbol, lookahead, second);
    for (let at = 0; at < length; at += 2) this.#addNode(this.#listed[at], this.#listed[at + 1], child, position);
    return length >= 0;
  }

  /** Fills `#listed`, and gives its length, or -1 if the step needs the general method. */
  #list(from: number, to: number, symbol: number, lookahead: number, second: number): number {
    const projections = this.#projections;
    const nodes = this.#graph.nodes;
    const places = this.#places;
    let listed = this.#listed;
    let length = 0;
    for (let node = from; node < to; node += PARENT + 2 * nodes[node + COUNT]) {
      // The general method has another go at pruning the parents of a wide node.
      if (nodes[node + SUBSUMER] === WIDE) return -1;
      const cell = projections.narrowed(projections.cell(nodes[node + STATE], symbol, lookahead), lookahead, second);
      const moves = projections.moves;
      for (let move = cell + 1, count = moves[cell]; count > 0; move += MOVE_SIZE, count--) {
        const item = moves[move + ITEM];
        const place = places[item];
        if (moves[move + REDUCES] !== 0 || (place < length && moves[listed[place + 1] + ITEM] === item)) return -1;
        if (length === listed.length) this.#listed = listed = grown(listed, length + 2);
        places[item] = length;
        listed[length++] = node;
        listed[length++] = move;
      }
    }
    return length;
  }

  #addNode(source: number, move: number, child: number, position: number): void {
    const graph = this.#graph;
    const moves = this.#projections.moves;
    const continues = moves[move + CONTINUES] !== 0;
    const count = continues ? graph.nodes[source + COUNT] : 1;
    const node = graph.allocate(SMALL_NODE + 2 * (count - 1));
    const nodes = graph.nodes;
    const deeper = continues ? 0 : 1;
    nodes[node + STATE] = moves[move + NEW_STATE];
    nodes[node + POSITION] = position;
    nodes[node + LONGEST] = nodes[source + LONGEST] + deeper;
    nodes[node + SHORTEST] = nodes[source + SHORTEST] + deeper;
    nodes[node + SUBSUMER] = 0;
    nodes[node + COUNT] = count;
    const start = nodes[source + POSITION];
    // The general method leaves the newest edge first. Keeping to that gives ambiguous input the same tree either way.
    for (let edge = 0, old = source + 2 * (count - 1); edge < 2 * count; edge += 2, old -= 2) {
      const left = continues ? nodes[old + ROPE] : 0;
      nodes[node + edge + PARENT] = continues ? nodes[old + PARENT] : source;
      nodes[node + edge + ROPE] = graph.extend(left, moves[move + BEFORE], start, child, moves[move + AFTER], position);
    }
    graph.tally.addNodes(1, count);
  }
}
