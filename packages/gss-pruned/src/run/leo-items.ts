import { grown, IntMap } from "@cfg/core/internal/runtime";
import { type Graph, NODE } from "./graph.js";
import { MOVE, type Projections } from "./projections.js";

const { STATE, POSITION, COUNT, PARENT, ROPE } = NODE;
const { CONTINUES, REDUCES, BEFORE, AFTER } = MOVE;

/** The steps that a Leo item counts for: the numbers that it takes. */
const ITEM_COST = 24;

/**
 * The layout of a Leo item, which says where a chain of forced reductions ends.
 *
 * - `END_SYMBOL` has then been recognised just after `END_NODE`.
 * - `PREFIX` is the rope that goes before the reductions of the symbol that set the chain off.
 * - `SUFFIX` is the list of reduction runs that go after them, as in `ROPE`.
 */
const [END_NODE, END_SYMBOL, PREFIX, SUFFIX, ITEM_SIZE] = [0, 1, 2, 3, 4];

/**
 * Leo's shortcut for right recursion (1991), on a stack. A reduction is *forced* if it is all that a node can do with a
 * symbol. A right-recursive list that the next token might end is a chain of those, and would otherwise be reduced to
 * its start after every element.
 */
export class LeoItems {
  /** Where the last chain that was followed ends: `symbol` has been recognised after `node`, by the rope `rope`. */
  node = 0;
  symbol = 0;
  rope = 0;
  readonly #graph: Graph;
  readonly #projections: Projections;
  /** From a node, a symbol and a lookahead to the address of their item in `#items`. */
  readonly #known = new IntMap();
  #items = new Int32Array(64);
  /** The forced reductions on the way that have no item yet, three numbers each: node, symbol, move. */
  #path = new Int32Array(64);

  constructor(graph: Graph, projections: Projections) {
    this.#graph = graph;
    this.#projections = projections;
  }

  reset(): void {
    this.#known.clear();
  }

  /** Whether all that a cell does is to complete the node's production, for its only parent. */
  isForced(node: number, cell: number): boolean {
    const moves = this.#projections.moves;
    if (moves[cell] !== 1 || moves[cell + 1 + CONTINUES] === 0 || moves[cell + 1 + REDUCES] === 0) return false;
    return this.#graph.nodes[node + COUNT] === 1;
  }

  /** Goes from a forced reduction to the end of its chain. */
  follow(from: number, recognized: number, child: number, lookahead: number, position: number): void {
    const graph = this.#graph;
    const nodes = graph.nodes;
    let node = from;
    let symbol = recognized;
    let length = 0;
    let item = this.#known.get(node, symbol, lookahead);
    // Go down the chain, until it ends or meets a known item.
    while (item === 0) {
      const cell = this.#projections.cell(nodes[node + STATE], symbol, lookahead);
      if (!this.isForced(node, cell)) break;
      graph.spend(ITEM_COST);
      this.#path = grown(this.#path, length + 3);
      this.#path[length++] = node;
      this.#path[length++] = symbol;
      this.#path[length++] = cell + 1;
      node = nodes[node + PARENT];
      symbol = this.#projections.moves[cell + 1 + REDUCES];
      item = this.#known.get(node, symbol, lookahead);
    }
    this.node = item === 0 ? node : this.#items[item + END_NODE];
    this.symbol = item === 0 ? symbol : this.#items[item + END_SYMBOL];
    let before = item === 0 ? 0 : this.#items[item + PREFIX];
    let after = item === 0 ? 0 : this.#items[item + SUFFIX];
    const moves = this.#projections.moves;
    // Come back, and leave an item at each node on the way.
    while (length > 0) {
      const move = this.#path[--length];
      symbol = this.#path[--length];
      node = this.#path[--length];
      if (graph.records) {
        before = graph.join(before, nodes[node + ROPE], moves[move + BEFORE], nodes[node + POSITION]);
        after = graph.join(0, after, moves[move + AFTER], 0);
      }
      item = ITEM_SIZE * (this.#known.size + 1);
      this.#known.claim(node, symbol, lookahead, item);
      this.#items = grown(this.#items, item + ITEM_SIZE);
      this.#items[item + END_NODE] = this.node;
      this.#items[item + END_SYMBOL] = this.symbol;
      this.#items[item + PREFIX] = before;
      this.#items[item + SUFFIX] = after;
    }
    this.rope = graph.join(before, child, -after | 0, position);
  }

  get bytes(): number {
    return this.#known.bytes + this.#items.byteLength + this.#path.byteLength;
  }
}
