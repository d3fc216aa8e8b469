import type { Prices } from "../analysis/costs.js";
import type { TokenClasses } from "../analysis/token-classes.js";
import type { Yields } from "../analysis/yields.js";
import type { Syntax } from "../compile/rules.js";

// The analyses read a `Bnf`, which is private to a release. These are the same under their public signatures.

import * as costs from "../analysis/costs.js";
import * as symbols from "../analysis/symbols.js";
import * as sets from "../analysis/token-sets.js";
import * as yields from "../analysis/yields.js";

/** For each symbol, the indices of its productions. @beta */
export function productionsByLhs(syntax: Syntax): number[][] {
  return symbols.productionsByLhs(syntax);
}

/** 1 for each symbol that can derive the empty string, filters aside. @beta */
export function nullableSymbols(syntax: Syntax): Uint8Array {
  return symbols.nullableSymbols(syntax);
}

/** The shortest runs of tokens that symbols derive, filters aside. @beta */
export function shortestYields(syntax: Syntax): Yields {
  return yields.shortestYields(syntax);
}

/** A set of tokens for each symbol. @beta */
export class TokenSets {
  /** Words in one symbol's row. */
  readonly stride: number;
  /** Token `t` is in the set of symbol `s` if bit `t & 31` of `bits[s * stride + (t >> 5)]` is set. */
  readonly bits: Int32Array;
  readonly #sets: sets.TokenSets;

  constructor(syntax: Syntax) {
    this.#sets = new sets.TokenSets(syntax);
    this.stride = this.#sets.stride;
    this.bits = this.#sets.bits;
  }

  has(symbol: number, token: number): boolean {
    return this.#sets.has(symbol, token);
  }

  /** In rising order. */
  list(symbol: number): number[] {
    return this.#sets.list(symbol);
  }
}

function published(syntax: Syntax, { bits }: sets.TokenSets): TokenSets {
  const copy = new TokenSets(syntax);
  copy.bits.set(bits);
  return copy;
}

/** The tokens that each symbol can start with, filters aside. A token starts with itself. @beta */
export function firstSets(syntax: Syntax): TokenSets {
  return published(syntax, sets.firstSets(syntax));
}

/** The tokens that can follow each symbol, tokens too, filters aside. `END` follows the start. @beta */
export function followSets(syntax: Syntax, first?: TokenSets): TokenSets {
  return published(syntax, sets.followSets(syntax, first));
}

/**
 * The cheapest derivations that obey the filters which `classes` tells apart; by default, those with the fewest tokens.
 * Each is known for every pair of classes: `first`, that of its first token, and `next`, that of the token after it.
 * @beta
 */
export class Costs {
  readonly classes: TokenClasses;
  readonly #costs: costs.Costs;

  constructor(syntax: Syntax, classes: TokenClasses, prices?: Prices) {
    this.classes = classes;
    this.#costs = new costs.Costs(syntax, classes, prices);
  }

  ofSymbol(symbol: number, first: number, next: number): number {
    return this.#costs.ofSymbol(symbol, first, next);
  }

  /** The cost of a production without its first `position` symbols. */
  ofRest(production: number, position: number, first: number, next: number): number {
    return this.#costs.ofRest(production, position, first, next);
  }

  /** Appends the tokens of that rest. */
  write(production: number, position: number, first: number, next: number, tokens: number[]): void {
    this.#costs.write(production, position, first, next, tokens);
  }
}
