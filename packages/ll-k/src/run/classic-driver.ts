import type { Production, Reductions, TableRun } from "@cfg/core/internal/runtime";
import { END, grown } from "@cfg/core/internal/runtime";

/** A cell's content if it is no expansion. */
export const MATCH = -1;
const EMPTY = -2;

/** The fields of an expansion, which the numbers that it pushes follow. */
const PRODUCTION = 0;
const COUNT = 1;
const HEADER = 2;

/** One of the paper's tables, in typed arrays. */
export interface PackedTable {
  readonly productions: readonly Production[];
  readonly k: number;
  /** A trie of the lookaheads, `tokens.length` numbers a node: a node further on, `~column`, or 0 for none. */
  readonly trie: Int32Array;
  /** By row, the token on which it pops whatever follows, or -1. */
  readonly tokens: Int32Array;
  /** By row, where its cells start in `columns`, which rise, and in `cells`. */
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;
  /** `MATCH`, or an index into `expansions`. */
  readonly cells: Int32Array;
  /**
   * For each expansion: its production, a count, and that many numbers to push. Each of those is a row,
   * `~(2 * origin)` to report, or `~(2 * production + 1)` to check a filter.
   */
  readonly expansions: Int32Array;
}

/** The one driver of the paper, which runs all of its tables. `derivation` gets the index of each production that is expanded. */
export function runClassic(table: PackedTable, types: Int32Array, out?: Reductions, derivation?: number[]): TableRun {
  const { expansions, productions } = table;
  let stack = new Int32Array(16);
  let height = 1;
  let position = 0;
  let column = columnAt(table, types, 0);
  while (height > 0) {
    const top = stack[--height];
    if (top < 0) {
      // Our additions: a marker, or a filter.
      if ((~top & 1) === 0) out?.push(~top >> 1, position);
      else if (productions[~top >> 1].notBefore.includes(types[position])) return { accepted: false, position };
      continue;
    }
    const token = table.tokens[top];
    const cell = token < 0 ? cellAt(table, top, column) : token === types[position] ? MATCH : EMPTY;
    if (cell === EMPTY) return { accepted: false, position };
    if (cell === MATCH) {
      // Pop a token, and read it.
      column = columnAt(table, types, ++position);
    } else {
      // Replace a nonterminal by the rows of a production.
      derivation?.push(expansions[cell + PRODUCTION]);
      const count = expansions[cell + COUNT];
      stack = grown(stack, height + count);
      for (let at = cell + HEADER; at < cell + HEADER + count; at++) stack[height++] = expansions[at];
    }
  }
  // Only the bottom row is left, whose one cell accepts at the end of the input.
  return { accepted: types[position] === END, position };
}

/** The column of the lookahead at a position, or -1. */
function columnAt(table: PackedTable, types: Int32Array, position: number): number {
  let node = 0;
  for (let at = position; at < position + table.k && types[at] >= 0; at++) {
    node = table.trie[node + types[at]];
    if (node <= 0) break;
  }
  return node < 0 ? ~node : -1;
}

/** The content of a cell, by binary search among those of its row that are not empty. */
function cellAt(table: PackedTable, row: number, column: number): number {
  const columns = table.columns;
  let low = table.rowStarts[row];
  let high = table.rowStarts[row + 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (columns[middle] === column) return table.cells[middle];
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return EMPTY;
}
