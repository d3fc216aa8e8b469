import { packRows, type SparseRow } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import type { DirectTable } from "../run/tables.js";
import type { Entries, Entry } from "./entries.js";
import { type Move, Moves, UNKNOWN } from "./moves.js";

/** In place of a move: there is none. */
const STOP = 0;

/** Until the rows have places, a value is a move, or the complement of the number of a row. */
export function buildDirectTable(entries: Entries): DirectTable {
  const { items, budget } = entries;
  const moves = new Moves(entries);
  const code = [STOP];
  const known = new Map<string, number>();
  const encode = ({ advance, reports, pushes }: Move): number => {
    const key = `${advance} ${reports} ${pushes}`;
    let at = known.get(key);
    if (at !== undefined) return at;
    at = code.length;
    known.set(key, at);
    const symbols: number[] = [];
    const marks: number[] = [];
    for (const step of pushes) {
      if (step >= 0) symbols.push(step);
      else marks.push(symbols.length, step);
    }
    for (const list of [[advance, reports.length, symbols.length, marks.length], reports, symbols, marks]) {
      for (const number of list) code.push(number);
    }
    budget.spend(code.length - at);
    return at;
  };

  const rows: SparseRow[] = [];
  const numbers = new Map<string, number>();
  const rowOf = (otherwise: number, cases: ReadonlyMap<number, number>): number => {
    const key = `${otherwise} ${[...cases]}`;
    const number = numbers.get(key) ?? rows.push({ otherwise, cases }) - 1;
    numbers.set(key, number);
    return ~number;
  };

  const bySecondToken = (symbol: number, a: number, cells: ReadonlyMap<number, readonly Entry[]>): number => {
    const blind = moves.of(symbol, a, UNKNOWN, UNKNOWN);
    if (!blind.waits) return encode(blind);
    const cases = new Map<number, number>();
    const counts = new Map([[STOP, 0]]);
    for (const [b, cell] of cells) {
      if (cell.length > 1) {
        const tags = cell.flatMap((entry) => entry.tags);
        cases.set(b, rowOf(STOP, new Map(tags.map((tag) => [tag, encode(moves.of(symbol, a, b, tag))]))));
        continue;
      }
      const move = moves.of(symbol, a, b, UNKNOWN);
      const at = encode(move);
      cases.set(b, at);
      if (!move.trusts) counts.set(at, (counts.get(at) ?? 0) + 1);
    }
    const [otherwise] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best));
    const others = new Map([...cases].filter(([, at]) => at !== otherwise));
    return others.size === 0 ? otherwise : rowOf(otherwise, others);
  };

  const pass = encode({ advance: 1, reports: [], pushes: [], trusts: false, waits: false });
  const firstRows = items.sites.map((_, symbol) => {
    if (symbol < items.syntax.tokens.length) return rowOf(STOP, new Map(symbol === END ? [] : [[symbol, pass]]));
    const row = [...(entries.rows.get(symbol) ?? [])];
    return rowOf(STOP, new Map(row.map(([a, cells]) => [a, bySecondToken(symbol, a, cells)])));
  });

  const link = (value: number, places: Int32Array) => (value < 0 ? ~places[~value] : value);
  const { cells, places } = packRows(rows, items.sites.length, budget, link);
  return { places: Int32Array.from(firstRows, (row) => places[~row]), cells, moves: Int32Array.from(code) };
}
