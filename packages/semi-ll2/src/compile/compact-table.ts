import { packRows } from "@cfg/core/internal/compile";
import type { CompactTable } from "../run/tables.js";
import { ANY, type Entries, type Entry, type Row } from "./entries.js";

/** The paper's table T, by symbol. A nonterminal's cell is for the next token, and a token's for the one after it. */
export function compactRows({ items, rows, openers }: Entries): Map<number, Entry[]>[] {
  const table = items.sites.map(() => new Map<number, Entry[]>());
  for (const [symbol, row] of rows) {
    for (const [a, cells] of row) {
      table[symbol].set(
        a,
        byFirstToken(cells, (production) => openers[production].has(a)),
      );
      for (const [b, cell] of cells) {
        const shared = table[a].get(b) ?? [];
        table[a].set(b, shared);
        for (const entry of cell) shared.push(entry);
      }
    }
  }
  for (const row of table) for (const cell of row.values()) cell.sort((x, y) => x.production - y.production);
  return table;
}

/** T(A, a), from the cells T'(A, ab). Beside `[]p`, an `[X]p` would make no difference, and is left out. */
function byFirstToken(cells: NonNullable<ReturnType<Row["get"]>>, opens: (production: number) => boolean): Entry[] {
  const merged = new Map<number, Set<number>>();
  for (const cell of cells.values()) {
    for (const { production, tags } of cell) {
      const known = merged.get(production) ?? new Set<number>();
      merged.set(production, known);
      for (const tag of opens(production) ? [ANY] : tags) known.add(tag);
    }
  }
  return [...merged].map(([production, tags]) => ({ production, tags: [...tags] }));
}

/** Lays out T as `CompactTable` describes. */
export function buildCompactTable(entries: Entries): CompactTable {
  const lists = [0];
  const known = new Map<string, number>();
  const store = (numbers: readonly number[]): number => {
    const key = numbers.join();
    let at = known.get(key);
    if (at !== undefined) return at;
    at = lists.push(numbers.length) - 1;
    known.set(key, at);
    for (const number of numbers) lists.push(number);
    return at;
  };
  const storeEntry = ({ production, tags }: Entry) => store(tags[0] === ANY ? [production] : [production, ...tags]);
  const rows = compactRows(entries).map((row) => ({
    otherwise: 0,
    cases: new Map([...row].map(([token, cell]) => [token, store(cell.map(storeEntry))])),
  }));
  const { cells, places } = packRows(rows, entries.items.syntax.tokens.length, entries.budget);
  return { places, cells, lists: Int32Array.from(lists) };
}
