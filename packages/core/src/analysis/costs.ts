import { limitError } from "../base/limits.js";
import type { Bnf } from "../program/bnf.js";
import { productionsByUse, symbolCount } from "./symbols.js";
import type { TokenClasses } from "./token-classes.js";

/** What each part adds to the cost of a derivation. A token that costs `Infinity` is never used. @beta */
export interface Prices {
  readonly production: number;
  token(token: number): number;
}

const LENGTH: Prices = { production: 0, token: () => 1 };

/**
 * The cheapest derivations that obey the filters which `classes` tells apart; by default, those with the fewest tokens.
 * Each is known for every pair of classes: `first`, that of its first token, and `next`, that of the token after it.
 * For an empty one the two are equal. Where there is no derivation the cost is `Infinity`.
 * @beta
 */
export class Costs {
  readonly classes: TokenClasses;
  readonly #bnf: Bnf;
  readonly #width: number;
  /** By production: the row of its whole right side. The rests from each later position follow. */
  readonly #rows: Int32Array;
  /** By row, `first` and `next`: the cost of that rest, and the class that follows its first symbol. */
  readonly #rests: Float64Array;
  readonly #middles: Int32Array;
  /** By symbol, `first` and `next`: its cost, and the production that starts its cheapest derivation. */
  readonly #symbols: Float64Array;
  readonly #best: Int32Array;

  constructor(bnf: Bnf, classes: TokenClasses, prices: Prices = LENGTH) {
    const { productions, limits } = bnf;
    const width = classes.members.length;
    let rowCount = 0;
    this.#rows = Int32Array.from(productions, ({ rhs }) => {
      rowCount += rhs.length + 1;
      return rowCount - rhs.length - 1;
    });
    if ((rowCount + symbolCount(bnf)) * width * width > limits.tableSize) {
      throw limitError("the table of the rules' shortest texts", limits, "tableSize");
    }
    this.classes = classes;
    this.#bnf = bnf;
    this.#width = width;
    this.#rests = new Float64Array(this.#cell(rowCount, 0, 0)).fill(Infinity);
    this.#middles = new Int32Array(this.#rests.length);
    this.#symbols = new Float64Array(this.#cell(symbolCount(bnf), 0, 0)).fill(Infinity);
    this.#best = new Int32Array(this.#symbols.length);
    for (const [token, first] of classes.of.entries()) {
      this.#symbols.fill(prices.token(token), this.#cell(token, first, 0), this.#cell(token, first, width));
    }
    const uses = productionsByUse(bnf);
    const pending = new Set(productions.keys());
    for (const index of pending) {
      pending.delete(index);
      if (this.#improve(index, prices.production)) for (const user of uses[productions[index].lhs]) pending.add(user);
    }
  }

  ofSymbol(symbol: number, first: number, next: number): number {
    return this.#symbols[this.#cell(symbol, first, next)];
  }

  /** The cost of a production without its first `position` symbols. */
  ofRest(production: number, position: number, first: number, next: number): number {
    return this.#rests[this.#cell(this.#rows[production] + position, first, next)];
  }

  /** Appends the tokens of that rest. */
  write(production: number, position: number, first: number, next: number, tokens: number[]): void {
    const pending = [[production, position, first, next]];
    for (let part = pending.pop(); part; part = pending.pop()) {
      const [index, at, left, right] = part;
      const { rhs } = this.#bnf.productions[index];
      // An empty derivation can be exponentially large, so one that is free is not gone through.
      if (at === rhs.length || this.ofRest(index, at, left, right) === 0) continue;
      const middle = this.#middles[this.#cell(this.#rows[index] + at, left, right)];
      pending.push([index, at + 1, middle, right]);
      if (rhs[at] < this.#bnf.tokens.length) tokens.push(rhs[at]);
      else pending.push([this.#best[this.#cell(rhs[at], left, middle)], 0, left, middle]);
    }
  }

  #cell(row: number, first: number, next: number): number {
    return (row * this.#width + first) * this.#width + next;
  }

  /** Says whether a production now makes its left side cheaper. Only a strict gain is kept, so choices form no cycle. */
  #improve(index: number, price: number): boolean {
    const production = this.#bnf.productions[index];
    const { lhs, rhs } = production;
    const row = this.#rows[index];
    const width = this.#width;
    const rests = this.#rests;
    let improved = false;
    for (let next = 0; next < width; next++) {
      if (!this.classes.allows(production, next)) continue;
      rests[this.#cell(row + rhs.length, next, next)] = price;
      for (let at = rhs.length - 1; at >= 0; at--) {
        for (let middle = 0; middle < width; middle++) {
          const rest = rests[this.#cell(row + at + 1, middle, next)];
          for (let first = 0; first < width && rest < Infinity; first++) {
            const cost = this.ofSymbol(rhs[at], first, middle) + rest;
            const cell = this.#cell(row + at, first, next);
            if (cost >= rests[cell]) continue;
            rests[cell] = cost;
            this.#middles[cell] = middle;
          }
        }
      }
      for (let first = 0; first < width; first++) {
        const cost = rests[this.#cell(row, first, next)];
        const cell = this.#cell(lhs, first, next);
        if (cost >= this.#symbols[cell]) continue;
        this.#symbols[cell] = cost;
        this.#best[cell] = index;
        improved = true;
      }
    }
    return improved;
  }
}
