import type { TopDownProduction } from "@cfg/core/engine";
import { describeProductions, distinctNames, tokensOf } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import { compactRows } from "../compile/compact-table.js";
import { ANY, type Entries, type Entry } from "../compile/entries.js";

/** `"direct"` is the paper's table T', with one look-up a step. `"compact"` is its T, with two and an intersection. */
export type SemiLl2Layout = "direct" | "compact";

/** A parser's table as plain data in the grammar's own names, fit for `JSON.stringify`. */
export interface SemiLl2Tables {
  readonly layout: SemiLl2Layout;
  readonly bytes: number;
  /** The grammar after rewriting, in which `E'`, `E'2` and so on are parts or copies of `E`. */
  readonly productions: readonly TopDownProduction[];
  readonly contexts: readonly SemiLl2Context[];
  /** One for each nonterminal, and in the compact layout then one for each token that has entries. */
  readonly rows: readonly SemiLl2Row[];
}

/** A nonterminal, and a symbol that can lie directly below it on the stack. */
export interface SemiLl2Context {
  readonly symbol: string;
  readonly below: string;
  /** The partial follow set: the pairs of tokens that can then come after the nonterminal. */
  readonly follow: readonly (readonly string[])[];
}

/** The cells of one symbol that have entries. */
export interface SemiLl2Row {
  readonly symbol: string;
  readonly cells: readonly SemiLl2Cell[];
}

/** The entries for one column. */
export interface SemiLl2Cell {
  /** Two tokens in the direct layout, and one in the compact. */
  readonly lookahead: readonly string[];
  readonly entries: readonly SemiLl2Entry[];
}

/** The paper's `[below]production`. */
export interface SemiLl2Entry {
  readonly production: number;
  /** The symbol that must be directly below; if absent, any may be. */
  readonly below?: string;
}

const rising = <T>(map: ReadonlyMap<number, T>): [number, T][] => [...map].sort(([a], [b]) => a - b);

export function describeTables(entries: Entries, layout: SemiLl2Layout, bytes: number): SemiLl2Tables {
  const { syntax } = entries.items;
  const names = distinctNames(syntax);
  const spell = (tokens: readonly number[]) => tokens.map((token) => names[token]);
  const cellOf = (lookahead: readonly number[], cell: readonly Entry[]): SemiLl2Cell => ({
    lookahead: spell(lookahead),
    entries: cell.flatMap(({ production, tags }) =>
      tags
        .toSorted((a, b) => a - b)
        .map((tag) => ({ production: production + 1, ...(tag !== ANY && { below: names[tag] }) })),
    ),
  });

  const direct = (): SemiLl2Row[] =>
    rising(entries.rows).map(([symbol, row]) => ({
      symbol: names[symbol],
      cells: rising(row).flatMap(([a, cells]) => rising(cells).map(([b, cell]) => cellOf([a, b], cell))),
    }));
  const compact = (): SemiLl2Row[] => {
    const rows = compactRows(entries).map((row, symbol) => ({
      symbol: names[symbol],
      cells: rising(row).map(([token, cell]) => cellOf([token], cell)),
    }));
    const tokenRows = rows.splice(0, syntax.tokens.length);
    return [...rows, ...tokenRows.filter(({ cells }) => cells.length > 0)];
  };
  const contexts = rising(entries.contexts).flatMap(([symbol, follows]) =>
    rising(follows).map(([tag, follow]) => ({
      symbol: names[symbol],
      below: names[tag],
      follow: [...follow].sort().map((word) => spell([...tokensOf(word), END].slice(0, 2))),
    })),
  );
  const productions = describeProductions(syntax, names);
  return { layout, bytes, productions, contexts, rows: layout === "direct" ? direct() : compact() };
}
