import { Costs, END, Heap, IntMap, limitError, TokenClasses } from "@cfg/core/internal/runtime";
import { holds } from "./corners.js";
import { type Graph, NODE, START_NODE } from "./graph.js";
import { ACCEPTING, OPENING } from "./items.js";
import type { Projections } from "./projections.js";

const { STATE, PARENT } = NODE;

/** The steps that a way counts for: the numbers that it takes, in the heap and the map too. */
const WAY_COST = 40;

/** `symbol` has been recognised after `node`, by adding `length` tokens, and a token of the class `next` must follow. */
interface Way {
  readonly node: number;
  readonly symbol: number;
  readonly next: number;
  readonly length: number;
  /** The item whose rest was filled in to get here from the way `before`. */
  readonly item: number;
  readonly before: Way | undefined;
}

/** Finds the fewest tokens that empty a stack, by Dijkstra's method over the graph. */
export class Endings {
  readonly #projections: Projections;
  /** By whether they heed filters. */
  readonly #costs = new Map<boolean, Costs>();

  constructor(projections: Projections) {
    this.#projections = projections;
  }

  /** What makes a sentence once `held` has been shifted over the nodes in `from..to`; filters count if `strict`. */
  shortest(graph: Graph, from: number, to: number, held: number, strict: boolean): number[] {
    const { items, filters } = this.#projections;
    const costs =
      this.#costs.get(strict) ?? new Costs(items.bnf, strict ? filters.ending : new TokenClasses(items.tokenCount, []));
    this.#costs.set(strict, costs);
    if (from === START_NODE) return this.#sentence(costs);
    const width = costs.classes.members.length;
    const ways = new Heap<Way>();
    const reached = new IntMap();
    const offer = (node: number, symbol: number, next: number, length: number, item: number, before?: Way): void => {
      if (reached.get(node, symbol, next) !== 0) return;
      graph.spend(WAY_COST);
      ways.push(length, { node, symbol, next, length, item, before });
    };
    const complete = (item: number, parent: number, way: Way): void => {
      for (let next = 0; next < width; next++) {
        const length = costs.ofRest(items.production[item], items.dot(item), way.next, next);
        if (length < Infinity) offer(parent, items.lhs(item), next, way.length + length, item, way);
      }
    };
    for (let node = from; node < to; node = graph.after(node)) {
      for (let next = 0; next < width; next++) offer(node, held, next, 0, OPENING);
    }

    for (let way = ways.pop(); way; way = ways.pop()) {
      const { node, symbol } = way;
      if (reached.claim(node, symbol, way.next, 1) !== 0) continue;
      const state = graph.nodes[node + STATE];
      const item = this.#projections.itemOf(state);
      const goal = items.next[item];
      if (symbol === goal && item + 1 === ACCEPTING) {
        if (way.next === costs.classes.of[END]) return this.#tokens(costs, way);
      } else if (symbol === goal) {
        for (let at = node + PARENT; at < graph.after(node); at += 2) complete(item + 1, graph.nodes[at], way);
      }
      if (goal < items.tokenCount) continue;
      const corners = this.#projections.cornersAfter(state);
      const reach = corners.reach(goal);
      for (const use of corners.uses[symbol]) if (holds(reach, items.lhs(use))) complete(use + 1, node, way);
    }
    throw this.#tooLong();
  }

  /** The shortest sentence of all. */
  #sentence(costs: Costs): number[] {
    const { bnf } = this.#projections.items;
    const next = costs.classes.of[END];
    let best = { production: 0, first: 0, length: Infinity };
    for (const [index, { lhs }] of bnf.productions.entries()) {
      if (lhs !== bnf.start) continue;
      for (const opening of costs.classes.members.keys()) {
        const length = costs.ofRest(index, 0, opening, next);
        if (length < best.length) best = { production: index, first: opening, length };
      }
    }
    if (best.length > bnf.limits.tableSize) throw this.#tooLong();
    const tokens: number[] = [];
    costs.write(best.production, 0, best.first, next, tokens);
    return tokens;
  }

  #tokens(costs: Costs, last: Way): number[] {
    const { items } = this.#projections;
    if (last.length > items.bnf.limits.tableSize) throw this.#tooLong();
    const ways: Way[] = [];
    for (let way: Way | undefined = last; way; way = way.before) ways.push(way);
    const tokens: number[] = [];
    for (const { item, next, before } of ways.reverse()) {
      if (before) costs.write(items.production[item], items.dot(item), before.next, next, tokens);
    }
    return tokens;
  }

  /** A few rules can make the shortest ending exponentially long, even too long for a number. */
  #tooLong(): Error {
    return limitError("the shortest text of a rule", this.#projections.items.bnf.limits, "tableSize");
  }
}
