import {
  type ConflictReport,
  conflictError,
  conflictInContext,
  distinctNames,
  installedName,
  listOf,
  MOST_CONFLICTS,
  quoteGrammar,
  symbolName,
  type TopDownConflict,
} from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import { ANY, admits, collectEntries, type Entries, type Entry } from "./entries.js";

const SHOWN_TAGS = 3;

/** Two productions in one cell of T' that the symbol below does not tell apart. */
interface Clash extends TopDownConflict {
  readonly tags: readonly number[];
  /** One and the same input leads to both, so full LL(2) has the conflict too. */
  readonly inherent: boolean;
}

/** Throws a `GrammarError` unless the grammar is semi-LL(2). An excerpt cannot show that the whole is full LL(2). */
export function refuseConflicts(entries: Entries, scope: "whole" | "excerpt"): void {
  const clashes = findClashes(entries).filter(({ inherent }) => inherent || scope === "whole");
  if (clashes.length === 0) return;
  const { syntax } = entries.items;
  const names = distinctNames(syntax);
  const nameOf = (tag: number): string => {
    if (tag < syntax.tokens.length) return names[tag];
    return `${/'\d*$/.test(names[tag]) ? "a part of " : ""}${quoteGrammar(symbolName(syntax, tag))}`;
  };
  const remedy = clashes.some(({ inherent }) => inherent)
    ? `full LL(2) tells these two apart: fix the other conflicts, and use ${installedName("ll-k")}`
    : `the grammar is full LL(2): use ${installedName("ll-k")}, which takes all of the context into account`;
  const reports = clashes.map(({ productions, lookahead, tags, inherent }): ConflictReport => {
    const below = listOf([...new Set(tags.filter((tag) => tag !== ANY).map(nameOf))], "or", SHOWN_TAGS);
    const method = `by looking 2 tokens ahead${below && ` where the choice is followed by ${below}`}`;
    return { productions, lookahead, method, code: "semi-ll2-conflict", remedy: inherent ? undefined : remedy };
  });
  throw conflictError(entries.items, reports, (edited) => findClashes(collectEntries(edited)));
}

/** One clash for each pair of productions that has any, and an inherent one if there is such. */
function findClashes({ items, rows, budget }: Entries): Clash[] {
  const clashes = new Map<string, Clash>();
  for (const row of rows.values()) {
    for (const [a, cells] of row) {
      for (const [b, cell] of cells) {
        for (let second = 1; second < cell.length; second++) {
          for (let first = 0; first < second; first++) {
            const productions = [cell[first].production, cell[second].production] as const;
            budget.spend(1);
            if (clashes.get(productions.join())?.inherent) continue;
            const tags = sharedTags(cell[first], cell[second]);
            if (tags.length === 0) continue;
            const conflict = { productions, lookahead: a === END ? [END] : [a, b] };
            const inherent = conflictInContext(items, conflict, budget);
            if (inherent || !clashes.has(productions.join())) {
              clashes.set(productions.join(), { ...conflict, tags, inherent });
            }
            if (inherent && clashes.size >= MOST_CONFLICTS) return [...clashes.values()];
          }
        }
      }
    }
  }
  return [...clashes.values()];
}

function sharedTags(left: Entry, right: Entry): readonly number[] {
  return left.tags[0] === ANY ? right.tags : left.tags.filter((tag) => admits(right, tag));
}
