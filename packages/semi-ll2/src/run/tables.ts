import type { ItemTable } from "@cfg/core/internal/runtime";

/** In place of a production: the input is wrong. */
export const NONE = -1;

/** The paper's table T', sparse, with a move in each cell. */
export interface DirectTable {
  /** By symbol, the place of its row in `cells`. */
  readonly places: Int32Array;
  /**
   * Rows from `packRows`. A symbol's row goes by the next token. A value is a move, `STOP`, or the complement of the
   * place of a further row: the second goes by the token after that, and a third, where tags decide, by the symbol below.
   */
  readonly cells: Int32Array;
  /**
   * A move is how many tokens it passes; how many numbers its reports, its symbols and its marks take; then those. A
   * report is an origin, and how many of the tokens come before its end. Symbols are pushed, bottom first. A mark is a
   * report or a filter that lies among them: the number of them under it, and its step as in `Move.pushes`.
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
   * Each list is a count and that many numbers, and equal ones are stored once. A cell lists its entries by rising
   * production. An entry lists its production and then its tags, none standing for `[]`. The empty list is at 0.
   */
  readonly lists: Int32Array;
}

/** What this engine puts in a `Program`. */
export interface SemiLl2EngineTables {
  readonly table: DirectTable;
  /** For errors, recovery and completion. The driver reads its productions. */
  readonly items: ItemTable;
}
