import { type Rules, shortestYields, type Yields } from "@cfg/core/internal/compile";
import { END, Heap } from "@cfg/core/internal/runtime";
import { type BitSet, has } from "./bit-set.js";
import {
  firstTokens,
  leftCorners,
  type ProperGrammar,
  type ProperProduction,
  productionsOf,
  syntaxOf,
} from "./proper-grammar.js";

/** A shortest way from the start of the input to the end of a production. */
export interface Approach {
  /** The symbols that have been read, the production's own included. */
  readonly symbols: readonly number[];
  /** How many tokens they take at the least. */
  readonly length: number;
  /** The user's alternative that the production is, or that it wraps a piece of. */
  readonly origin: number;
  /** Whether that alternative ends where the production does. */
  readonly ends: boolean;
}

/** A nonterminal on the way down from the start symbol. */
interface Visit {
  readonly symbol: number;
  /** Whether the wanted symbol stands to its left, and whether the wanted token can follow it. */
  readonly leftFits: boolean;
  readonly nextFits: boolean;
  readonly length: number;
  readonly via?: { readonly parent: Visit; readonly production: ProperProduction; readonly at: number };
}

/** Finds inputs that lead to a production in a given context. */
export class Approaches {
  readonly yields: Yields;
  readonly #grammar: ProperGrammar;
  readonly #alternatives: ProperProduction[][];
  readonly #first: BitSet[];

  constructor(rules: Rules, grammar: ProperGrammar) {
    const { tokenCount, symbols, productions } = grammar;
    this.#grammar = grammar;
    this.#alternatives = productionsOf(grammar);
    this.#first = firstTokens(tokenCount, leftCorners(symbols.length, productions));
    this.yields = shortestYields(syntaxOf(rules, grammar));
  }

  /** Dijkstra's search for the production, with `left` under it on the stack and `next` after it. */
  to(target: ProperProduction, left: number, next: number): Approach | undefined {
    const queue = new Heap<Visit>();
    queue.push(0, { symbol: this.#grammar.start, leftFits: left === END, nextFits: next === END, length: 0 });
    const done = new Set<number>();
    for (let parent = queue.pop(); parent; parent = queue.pop()) {
      if (parent.symbol === target.lhs && parent.leftFits && parent.nextFits) return this.#retrace(parent, target);
      // A symbol is visited once for each combination of the two flags.
      const state = 4 * parent.symbol + 2 * Number(parent.leftFits) + Number(parent.nextFits);
      if (done.has(state)) continue;
      done.add(state);
      for (const production of this.#alternatives[parent.symbol]) {
        const { rhs, notBefore } = production;
        let { length } = parent;
        for (const [at, symbol] of rhs.entries()) {
          if (symbol >= this.#grammar.tokenCount) {
            const leftFits = at === 0 ? parent.leftFits : rhs[at - 1] === left;
            const nextFits =
              at + 1 < rhs.length ? has(this.#first[rhs[at + 1]], next) : parent.nextFits && !has(notBefore, next);
            queue.push(length, { symbol, leftFits, nextFits, length, via: { parent, production, at } });
          }
          length += this.yields.length(symbol);
        }
      }
    }
    return undefined;
  }

  #retrace(visit: Visit, target: ProperProduction): Approach {
    const pieces = [target.rhs];
    let { origin } = target;
    let ends = true;
    for (let { via } = visit; via; via = via.parent.via) {
      pieces.push(via.production.rhs.slice(0, via.at));
      if (origin >= 0) continue;
      origin = via.production.origin;
      ends &&= via.at === via.production.rhs.length - 1;
    }
    const length = target.rhs.reduce((sum, symbol) => sum + this.yields.length(symbol), visit.length);
    return { symbols: pieces.reverse().flat(), length, origin, ends };
  }
}
