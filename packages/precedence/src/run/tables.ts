import type { Bnf } from "@cfg/core/internal/runtime";

export type Column = Uint8Array | Uint16Array | Uint32Array;

/** All that the drivers read. Productions are numbered from 1, and 0 is none. */
export interface Tables {
  readonly start: number;
  readonly f: Column;
  readonly g: Column;

  /**
   * A packed trie of right-hand sides, read from the last symbol, which is also the number of its node. Where several
   * productions share a node, it may go on by the symbol left of the handle, and then by `f.length` plus the next token.
   */
  readonly base: Column;
  readonly parent: Column;
  /** By node: twice the production to take unless the context leads further, plus 1 if it may. */
  readonly action: Column;

  readonly lhs: Column;
  /** By production: how many symbols it had before wrapping, less one. 0 for a wrapper's. */
  readonly joins: Column;
  /** By production: 1 plus the origin that ends with it, or 0. */
  readonly origin: Column;
  /** By production: its place in `filters`, or 0. */
  readonly filter: Column;
  /** Rows of one bit for each token, set if it is forbidden. */
  readonly filters: Uint8Array;
  /** By production: its place in `scripts` if it has more to report than `origin`, or 0. */
  readonly script: Column;
  /**
   * Each script is a count and then so many pairs: an origin, and twice the boundary at which it ends, plus 1 if it is
   * overdue. It is overdue if reductions that come after it in postorder may have been reported already, or ones that
   * come before it may be still to come. Overdue pairs stand in reverse order.
   */
  readonly scripts: Column;
  /** The origins to report for the empty input, if that is a sentence. */
  readonly empty: Column | undefined;
}

/** What this engine puts in a `Program`. */
export interface PrecedenceEngineTables {
  readonly tables: Tables;
  /** The tables rest on free pairs. */
  readonly total: boolean;
  /** The productions without dead ends. The method notices errors late, so these find where they are. */
  readonly exact: Bnf;
}
