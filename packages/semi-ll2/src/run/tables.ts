import type { ItemTable } from "@cfg/core/internal/runtime";

/** In place of a production: the input is wrong. */
export const NONE = -1;

/** In place of a move: the input has ended, or is wrong. */
export const STOP = 0;

/** The paper's table T', sparse, with a *move* in each cell: all the expansions and pops that its two tokens settle. */
export interface DirectTable {
  /** By symbol, the place of its row in `cells`. */
  readonly places: Int32Array;
  /**
   * Rows from `packRows`. A value is the place of a move in `moves`, or `STOP`, or the complement of the place of a
   * further row. So a look-up goes through up to three rows, whose columns are:
   *
   * 1. The next token.
   * 2. The token after it, where the first does not decide.
   * 3. The symbol below the top of the stack, where tags decide.
   */
  readonly cells: Int32Array;
  /**
   * A move starts with four numbers: how many tokens it passes, and how many numbers each of its three lists takes.
   * Then come the lists:
   *
   * 1. Reports to make at once, two numbers each: the origin, and how many of the passed tokens come before its end.
   * 2. Symbols to push, bottom first.
   * 3. Deferred steps, which are the reports and checks that lie among those symbols, two numbers each: how many of the
   *    symbols are under it, and the `Step`.
   */
  readonly moves: Int32Array;
}

/** The paper's table T, in typed arrays. */
export interface CompactTable {
  /** By symbol, the place of its row in `cells`. */
  readonly places: Int32Array;
  /** From `packRows`: by row and token, a cell's place in `lists`. */
  readonly cells: Int32Array;
  /**
   * Each list is a count and then that many numbers. Equal ones are stored once, and the empty list is at 0.
   *
   * - A cell lists the places of its entries, by rising production.
   * - An entry lists its production and then its tags. One without tags is the paper's `[]p`, which any symbol satisfies.
   */
  readonly lists: Int32Array;
}

/** What this engine puts in a `Program`. */
export interface SemiLl2EngineTables {
  readonly table: DirectTable;
  /** For errors, recovery and completion. The driver reads its productions. */
  readonly items: ItemTable;
}
