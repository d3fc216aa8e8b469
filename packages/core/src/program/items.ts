import type { Bnf } from "./bnf.js";

/**
 * A grammar without left recursion, arranged for following all its leftmost derivations at once. An item is the rest of
 * a production from some symbol on, its markers left out; those of one production have consecutive numbers.
 */
export interface ItemTable {
  readonly bnf: Bnf;
  /** By item: its first symbol, or -1 if only the filter is left. */
  readonly symbols: readonly number[];
  /** By item: its production, or -1 for those of `root`. */
  readonly productions: readonly number[];
  /** By production: the item that is all of it. */
  readonly starts: readonly number[];
  /** The item that is the start symbol and then `END`. */
  readonly root: number;
  /** By symbol: each token that can begin it, with the productions through which it can. Empty for a token. */
  readonly first: readonly ReadonlyMap<number, readonly number[]>[];
  /** By symbol: the tokens before which it cannot be empty; nothing if it never can. */
  readonly blocked: readonly (ReadonlySet<number> | undefined)[];
}
