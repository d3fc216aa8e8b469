import { grown, IntMap } from "@cfg/core/internal/runtime";
import { type Graph, NODE } from "./graph.js";
import { MOVE, type Projections } from "./projections.js";

const { STATE, POSITION, COUNT, PARENT, TRAIL } = NODE;
const { CONTINUES, REDUCES, BEFORE, AFTER } = MOVE;

/** The steps that a remembered link counts for: the numbers that it takes. */
const LINK_COST = 24;

/**
 * Remembers where chains of forced reductions end, as Leo's items do in an Earley parser. A right-recursive list that
 * the next token might end would otherwise be reduced to its start after every element.
 */
export class Chains {
  /** Where the last chain that was followed ends: `symbol` has been recognised after `node`, by the trail `trail`. */
  node = 0;
  symbol = 0;
  trail = 0;
  readonly #graph: Graph;
  readonly #projections: Projections;
  /** From a node, a symbol and a lookahead to an address in `#ends`. */
  readonly #known = new IntMap();
  /** Four numbers each: the node and symbol at the end, the trail to put before, the list of scripts to put after. */
  #ends = new Int32Array(64);
  /** The links not yet known, three numbers each: node, symbol, move. */
  #path = new Int32Array(64);

  constructor(graph: Graph, projections: Projections) {
    this.#graph = graph;
    this.#projections = projections;
  }

  reset(): void {
    this.#known.clear();
  }

  /** Whether all that a plan does is to complete the node's production, for its only parent. */
  isLink(node: number, plan: number): boolean {
    const moves = this.#projections.moves;
    if (moves[plan] !== 1 || moves[plan + 1 + CONTINUES] === 0 || moves[plan + 1 + REDUCES] === 0) return false;
    return this.#graph.nodes[node + COUNT] === 1;
  }

  /** Goes from a link to the end of its chain. */
  follow(from: number, recognized: number, child: number, lookahead: number, position: number): void {
    const graph = this.#graph;
    const nodes = graph.nodes;
    let node = from;
    let symbol = recognized;
    let length = 0;
    let end = this.#known.get(node, symbol, lookahead);
    while (end === 0) {
      const plan = this.#projections.plan(nodes[node + STATE], symbol, lookahead);
      if (!this.isLink(node, plan)) break;
      graph.spend(LINK_COST);
      this.#path = grown(this.#path, length + 3);
      this.#path[length++] = node;
      this.#path[length++] = symbol;
      this.#path[length++] = plan + 1;
      node = nodes[node + PARENT];
      symbol = this.#projections.moves[plan + 1 + REDUCES];
      end = this.#known.get(node, symbol, lookahead);
    }
    this.node = end === 0 ? node : this.#ends[end];
    this.symbol = end === 0 ? symbol : this.#ends[end + 1];
    let before = end === 0 ? 0 : this.#ends[end + 2];
    let after = end === 0 ? 0 : this.#ends[end + 3];
    const moves = this.#projections.moves;
    while (length > 0) {
      const move = this.#path[--length];
      symbol = this.#path[--length];
      node = this.#path[--length];
      if (graph.records) {
        before = graph.join(before, nodes[node + TRAIL], moves[move + BEFORE], nodes[node + POSITION]);
        after = graph.join(0, after, moves[move + AFTER], 0);
      }
      end = 4 * (this.#known.size + 1);
      this.#known.claim(node, symbol, lookahead, end);
      this.#ends = grown(this.#ends, end + 4);
      this.#ends[end] = this.node;
      this.#ends[end + 1] = this.symbol;
      this.#ends[end + 2] = before;
      this.#ends[end + 3] = after;
    }
    this.trail = graph.join(before, child, -after | 0, position);
  }

  get bytes(): number {
    return this.#known.bytes + this.#ends.byteLength + this.#path.byteLength;
  }
}
