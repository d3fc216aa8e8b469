import { quote } from "@cfg/core/internal/compile";
import { type Entry, type PrecedenceSign, solve } from "../compile/functions.js";

/** The signs between pairs of symbols. */
export interface PrecedenceMatrix {
  /** The names of the rows, and of the columns in the same order. */
  readonly symbols: readonly string[];
  /**
   * For each left symbol, one character for each right symbol: `<`, `=`, `>`, `*` for a free pair (`<` or `>`, either
   * will do) or `.` for none. In the matrix of a grammar, `!` marks a conflict. Spaces are ignored.
   */
  readonly rows: readonly string[];
}

/** One cell of a matrix: f(`left`) must compare with g(`right`) as `sign` says. */
export interface PrecedenceEntry {
  readonly left: string;
  readonly sign: PrecedenceSign;
  readonly right: string;
}

/** Two numbers for each symbol, in the order of the matrix's `symbols`, or else the proof that there are none. */
export type PrecedenceFunctions =
  | { readonly f: readonly number[]; readonly g: readonly number[]; readonly cycle?: undefined }
  | {
      readonly f?: undefined;
      readonly g?: undefined;
      /**
       * A monotone cycle, in rising order: each entry starts at the value where the one before it ends, and the first
       * is strict. If the first is a free pair, all the others are `=`.
       */
      readonly cycle: readonly PrecedenceEntry[];
    };

/**
 * The least functions f and g, from 1, such that f(X) compares with g(Y) as the matrix says; or the cycle that rules
 * them out. With free pairs the values are small, but need not be least. Throws a `TypeError` for a malformed matrix.
 */
export function precedenceFunctions(matrix: PrecedenceMatrix): PrecedenceFunctions {
  const { entries, conflicts } = readMatrix(matrix);
  const { symbols } = matrix;
  if (conflicts.length > 0) {
    const pair = conflicts[0].map((symbol) => quote(symbols[symbol])).join(" and ");
    throw new TypeError(`the matrix has a conflict between ${pair}; functions need at most one sign for each pair`);
  }
  const solution = solve(symbols.length, entries);
  if (!solution.cycle) return { f: [...solution.f], g: [...solution.g] };
  return {
    cycle: solution.cycle.map(({ left, sign, right }) => ({ left: symbols[left], sign, right: symbols[right] })),
  };
}

const isStrings = (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === "string");

/** Checks a matrix that a user gave, and lists its cells. */
export function readMatrix(matrix: PrecedenceMatrix): { entries: Entry[]; conflicts: [number, number][] } {
  if (!isStrings(matrix?.symbols) || !isStrings(matrix.rows)) {
    throw new TypeError('a matrix must have two arrays of strings, as in { symbols: ["a", "b"], rows: ["<=", ".>"] }');
  }
  const { symbols, rows } = matrix;
  const size = symbols.length;
  if (rows.length !== size)
    throw new TypeError(`the matrix needs a row for each of its ${size} symbols, not ${rows.length}`);
  const seen = new Set<string>();
  for (const symbol of symbols) {
    if (seen.has(symbol)) throw new TypeError(`the matrix names ${quote(symbol)} twice; give each symbol its own name`);
    seen.add(symbol);
  }

  const entries: Entry[] = [];
  const conflicts: [number, number][] = [];
  // Most cells are blank, and a pattern passes over those much faster than a loop that has not been compiled yet.
  const filled = /[^.]/g;
  for (const [left, spaced] of rows.entries()) {
    const row = spaced.replaceAll(" ", "");
    while (filled.test(row)) {
      const right = filled.lastIndex - 1;
      const sign = row[right];
      if (sign === "<" || sign === "=" || sign === ">" || sign === "*") entries.push({ left, sign, right });
      else if (sign === "!") conflicts.push([left, right]);
      else {
        const found = quote([...row.slice(right, right + 2)][0]);
        throw new TypeError(`the row of ${quote(symbols[left])} holds ${found}; write <, =, >, * or . for each pair`);
      }
    }
    if (row.length !== size) {
      const fault = `the row of ${quote(symbols[left])} needs ${size} signs, not ${row.length}`;
      throw new TypeError(`${fault}; write . for a blank`);
    }
  }
  return { entries, conflicts };
}
