import { type Lookahead, LookaheadSets, type Prefixes, type TopDownItems } from "@cfg/core/internal/compile";
import { END, TableBudget } from "@cfg/core/internal/runtime";
import { NONE } from "../run/tables.js";
import { type Contexts, findContexts } from "./contexts.js";

/** The paper's empty tag `[]`: whatever is below. */
export const ANY = -1;

/** Towards `limits.tableSize`, an entry with its lists weighs as much as this many numbers. */
const ENTRY_COST = 6;

/** The entries `[X]p` of one cell that share their production. */
export interface Entry {
  readonly production: number;
  /** `ANY`, if it is there, is the first. */
  readonly tags: number[];
}

/** One nonterminal's row of T': by the next token and the one after it, the entries in the order of the productions. */
export type Row = ReadonlyMap<number, ReadonlyMap<number, readonly Entry[]>>;

/** All the entries, before they are laid out. */
export interface Entries {
  readonly items: TopDownItems;
  readonly contexts: Contexts;
  /** T', by nonterminal. */
  readonly rows: ReadonlyMap<number, Row>;
  /** By production, the tokens that it can begin with itself. In T, these have the empty tag. */
  readonly openers: readonly ReadonlySet<number>[];
  readonly budget: TableBudget;
}

/** Enters each production under every two tokens that can be next when it is expanded. */
export function collectEntries(items: TopDownItems): Entries {
  const budget = new TableBudget("the semi-LL(2) table", items.syntax.limits);
  const sets = new LookaheadSets(items, 2, budget);
  const contexts = findContexts(items, sets);
  const rows = new Map<number, Row>();
  const openers = items.syntax.productions.map(() => new Set<number>());
  for (const [symbol, follows] of contexts) {
    const row = new Map<number, Map<number, Entry[]>>();
    rows.set(symbol, row);
    for (const production of items.byLhs[symbol]) {
      forEachLookahead(sets.prefixes(items.starts[production]), follows, budget, (word, tag, own) => {
        if (own) openers[production].add(word.charCodeAt(0));
        const cell = cellFor(row, word);
        // Productions are entered one after another, and so are the tags of each. So only the last can be the same.
        const last = cell.at(-1);
        if (last?.production !== production) {
          budget.spend(ENTRY_COST);
          cell.push({ production, tags: [tag] });
        } else if (last.tags.at(-1) !== tag) {
          last.tags.push(tag);
        }
      });
    }
  }
  return { items, contexts, rows, openers, budget };
}

/** Visits the two tokens and the tag of each entry of a production, and whether the first token is the production's own. */
function forEachLookahead(
  { full, short }: Prefixes,
  follows: ReadonlyMap<number, ReadonlySet<Lookahead>>,
  budget: TableBudget,
  visit: (word: Lookahead, tag: number, own: boolean) => void,
): void {
  // `[]p`: the production gives both tokens itself, whatever lies below.
  for (const word of full) visit(word, ANY, true);
  // `[X]p`: it gives one token or none, and the rest comes from PF(A, X).
  for (const [tag, follow] of follows) {
    for (const { word, notBefore } of short.values()) {
      budget.spend(follow.size);
      for (const rest of follow) if (!notBefore.includes(rest[0])) visit(word + rest, tag, word !== "");
    }
  }
}

/** The cell for the first two tokens of a word, made if need be. */
function cellFor(row: Map<number, Map<number, Entry[]>>, word: Lookahead): Entry[] {
  const a = word.charCodeAt(0);
  const b = a === END ? END : word.charCodeAt(1);
  const cells = row.get(a) ?? new Map<number, Entry[]>();
  const cell = cells.get(b) ?? [];
  row.set(a, cells.set(b, cell));
  return cell;
}

/** Whether an entry applies with that symbol directly below. */
export function admits({ tags }: Entry, below: number): boolean {
  return tags[0] === ANY || tags.includes(below);
}

/** One look-up in T' as the paper draws it. */
export function chooseDirectly({ rows }: Entries, top: number, a: number, b: number, below: number): number {
  const cell = rows.get(top)?.get(a)?.get(b);
  return cell?.find((entry) => admits(entry, below))?.production ?? NONE;
}
