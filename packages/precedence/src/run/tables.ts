import type { Bnf } from "@cfg/core/internal/runtime";

/** The narrowest array that holds its numbers, since small tables are the point of the method. */
export type Column = Uint8Array | Uint16Array | Uint32Array;

/** All that the drivers read. Productions are those of the rewritten grammar, numbered from 1; 0 is none. */
export interface Tables {
  readonly start: number;
  /** The precedence function of the left of two symbols, by symbol. It is 0 for `END` alone. */
  readonly f: Column;
  /** That of the right symbol. */
  readonly g: Column;

  /**
   * With `parent` and `action`, a trie that finds the production for a handle. The child of `node` under `key` is
   * `base[node] + key`, if `parent` there is `node`. A path has these keys:
   *
   * 1. The symbols of the handle, last first. The node for the last symbol alone has that symbol's number.
   * 2. Only where productions share a right side: the symbol to the left of the handle, if it makes a difference.
   * 3. Likewise: the next token, plus `f.length` to keep it apart from a symbol.
   */
  readonly base: Column;
  readonly parent: Column;
  /** By node: twice the production to take, plus 1 if keys 2 and 3 may lead to another. */
  readonly action: Column;

  /** By production: its left side. */
  readonly lhs: Column;
  /** By production: how many symbols it had before wrapping, less one. 0 for a wrapper's. */
  readonly joins: Column;
  /** By production: 1 plus the origin that ends with it, or 0. */
  readonly origin: Column;
  /** By production: the place of its row in `filters`, or 0. */
  readonly filter: Column;
  /** Rows of one bit for each token, set if the production may not end before it: bit `t & 7` of byte `t >> 3`. */
  readonly filters: Uint8Array;
  /** By production: the place of its list in `markerLists`, or 0 if it has nothing to report but `origin`. */
  readonly markers: Column;
  /**
   * A marker reports an empty part that was dropped from a production, or a part that was written out in it. A list is a
   * count, and then two numbers for each marker:
   *
   * 1. The origin to report.
   * 2. Twice the boundary at which that ends, plus 1 if it is overdue (see `Postorder`). Boundary `k` lies after `k`
   *    symbols of the production as it was before wrapping.
   *
   * The overdue markers come last, in reverse order.
   */
  readonly markerLists: Column;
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
