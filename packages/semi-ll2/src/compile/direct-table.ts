import { packRows, type SparseRow } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import { type DirectTable, STOP } from "../run/tables.js";
import type { Entries, Entry } from "./entries.js";
import { type Move, Moves, UNKNOWN } from "./moves.js";

/** Lays out the paper's table T' as `DirectTable` describes. */
export function buildDirectTable(entries: Entries): DirectTable {
  const { items, budget } = entries;
  const builder = new Builder(entries);
  const firstRows = items.sites.map((_, symbol) => builder.byFirstToken(symbol));
  const link = (value: Value, places: Int32Array) => (value < 0 ? ~places[~value] : value);
  const { cells, places } = packRows(builder.rows, items.sites.length, budget, link);
  return { places: Int32Array.from(firstRows, (row) => places[~row]), cells, moves: Int32Array.from(builder.code) };
}

/** What a cell holds until the rows have places: the place of a move, or the complement of the index of a row. */
type Value = number;

/** Collects rows and moves, and stores equal ones once. */
class Builder {
  readonly rows: SparseRow[] = [];
  /** `DirectTable.moves`. No move stands at `STOP`. */
  readonly code = [0];
  readonly #entries: Entries;
  readonly #moves: Moves;
  readonly #rowIndices = new Map<string, number>();
  readonly #movePlaces = new Map<string, number>();
  /** The move for a token on top of the stack that is also next in the input. */
  readonly #pop: Value;

  constructor(entries: Entries) {
    this.#entries = entries;
    this.#moves = new Moves(entries);
    this.#pop = this.#move({ advance: 1, reports: [], pushes: [], trusts: false, waits: false });
  }

  /** The first row of a symbol. */
  byFirstToken(symbol: number): Value {
    const { items, rows } = this.#entries;
    if (symbol === END) return this.#row(STOP, new Map());
    if (symbol < items.syntax.tokens.length) return this.#row(STOP, new Map([[symbol, this.#pop]]));
    const row = [...(rows.get(symbol) ?? [])];
    return this.#row(STOP, new Map(row.map(([a, cells]) => [a, this.#bySecondToken(symbol, a, cells)])));
  }

  #bySecondToken(symbol: number, a: number, cells: ReadonlyMap<number, readonly Entry[]>): Value {
    const blind = this.#moves.of(symbol, a, UNKNOWN, UNKNOWN);
    if (!blind.waits) return this.#move(blind);
    const cases = new Map<number, Value>();
    // The commonest move that is safe before any second token becomes the row's default, which keeps it sparse.
    const counts = new Map([[STOP, 0]]);
    for (const [b, cell] of cells) {
      if (cell.length > 1) {
        cases.set(b, this.#byTag(symbol, a, b, cell));
        continue;
      }
      const move = this.#moves.of(symbol, a, b, UNKNOWN);
      const value = this.#move(move);
      cases.set(b, value);
      if (!move.trusts) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const [otherwise] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best));
    const others = new Map([...cases].filter(([, value]) => value !== otherwise));
    return others.size === 0 ? otherwise : this.#row(otherwise, others);
  }

  #byTag(symbol: number, a: number, b: number, cell: readonly Entry[]): Value {
    const tags = cell.flatMap((entry) => entry.tags);
    return this.#row(STOP, new Map(tags.map((tag) => [tag, this.#move(this.#moves.of(symbol, a, b, tag))])));
  }

  #row(otherwise: Value, cases: ReadonlyMap<number, Value>): Value {
    const key = `${otherwise} ${[...cases]}`;
    const index = this.#rowIndices.get(key) ?? this.rows.push({ otherwise, cases }) - 1;
    this.#rowIndices.set(key, index);
    return ~index;
  }

  #move({ advance, reports, pushes }: Move): Value {
    const key = `${advance} ${reports} ${pushes}`;
    const known = this.#movePlaces.get(key);
    if (known !== undefined) return known;
    const symbols: number[] = [];
    const deferred: number[] = [];
    for (const step of pushes) {
      if (step >= 0) symbols.push(step);
      else deferred.push(symbols.length, step);
    }
    const place = this.code.length;
    for (const list of [[advance, reports.length, symbols.length, deferred.length], reports, symbols, deferred]) {
      for (const number of list) this.code.push(number);
    }
    this.#entries.budget.spend(this.code.length - place);
    this.#movePlaces.set(key, place);
    return place;
  }
}
