import {
  type Lookahead,
  LookaheadSets,
  type TopDownConflict,
  type TopDownItems,
  tokensOf,
} from "@cfg/core/internal/compile";
import { END, TableBudget } from "@cfg/core/internal/runtime";

/** A table as Tokuda and Inoue draw it: a row for each stack symbol, tokens too, and a column for each lookahead. */
export interface ClassicTable {
  readonly k: number;
  /** The start row is the first, and the bottom row, whose symbol is `END`, the last. */
  readonly rows: readonly ClassicRow[];
}

export interface ClassicRow {
  readonly symbol: number;
  /**
   * For a nonterminal, the lookaheads that can follow it. For a token, those on which it pops; without a label it pops
   * on any that begins with it.
   */
  readonly label?: ReadonlySet<Lookahead>;
  /** Empty for a token. */
  readonly cells: ReadonlyMap<Lookahead, Expansion>;
}

export interface Expansion {
  readonly production: number;
  /** A row for each symbol. */
  readonly children: readonly number[];
}

export type Construction = "complete" | "lewis-stearns" | "wood";

/** The table, and a conflict for each nonterminal that has one. */
export function buildClassicTable(
  items: TopDownItems,
  k: number,
  construction: Construction,
): ClassicTable & { readonly conflicts: readonly TopDownConflict[] } {
  const { tokens, start, limits } = items.syntax;
  const budget = new TableBudget(`the ${construction} table`, limits);
  const sets = new LookaheadSets(items, k, budget);
  const rows: (ClassicRow & { cells: Map<Lookahead, Expansion> })[] = [];
  const numbers = new Map<string, number>();
  const rowFor = (symbol: number, label?: ReadonlySet<Lookahead>): number => {
    // A lookahead is k tokens or ends in END, so they can be joined without a separator.
    const key = `${symbol} ${label ? [...label].sort().join("") : ""}`;
    const row = numbers.get(key) ?? rows.push({ symbol, label, cells: new Map() }) - 1;
    numbers.set(key, row);
    return row;
  };
  /** Where no yield of an item is short, its lookaheads do not depend on the context. */
  const settled = new Map<number, number>();
  const childAt = (item: number, follow: ReadonlySet<Lookahead>): number => {
    const symbol = items.symbols[item];
    const isToken = symbol < tokens.length;
    if (construction === "wood" || (isToken && construction === "lewis-stearns")) return rowFor(symbol);
    const labelled = isToken ? item : item + 1;
    const row = settled.get(item) ?? rowFor(symbol, sets.first(labelled, follow));
    if (sets.prefixes(labelled).short.size === 0) settled.set(item, row);
    return row;
  };

  const conflicts = new Map<number, TopDownConflict>();
  rowFor(start, construction === "wood" ? undefined : sets.end);
  for (const { symbol, label, cells } of rows) {
    if (symbol < tokens.length) continue;
    const follow = label ?? sets.follow(symbol);
    for (const production of items.byLhs[symbol]) {
      const lookaheads = sets.first(items.starts[production], follow);
      if (lookaheads.size === 0) continue;
      const children: number[] = [];
      for (let item = items.starts[production]; items.symbols[item] >= 0; item++) children.push(childAt(item, follow));
      budget.spend(children.length);
      const expansion = { production, children };
      for (const lookahead of lookaheads) {
        const rival = cells.get(lookahead);
        if (!rival) cells.set(lookahead, expansion);
        else if (!conflicts.has(symbol)) {
          conflicts.set(symbol, { productions: [rival.production, production], lookahead: tokensOf(lookahead) });
        }
      }
    }
  }
  rowFor(END);
  return { k, rows, conflicts: [...conflicts.values()] };
}
