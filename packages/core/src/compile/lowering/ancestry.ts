import type { Production } from "../../program/bnf.js";
import type { Syntax } from "../rules.js";

/** For a symbol, itself and the nonterminals that derive it through a chain of productions. */
export type Ancestry = (symbol: number) => ReadonlySet<number>;

/** Follows only the symbols that `children` picks from each production. */
export function ancestry(syntax: Syntax, children: (production: Production) => readonly number[]): Ancestry {
  const parents = new Map<number, Set<number>>();
  for (const production of syntax.productions) {
    for (const child of children(production))
      parents.set(child, (parents.get(child) ?? new Set<number>()).add(production.lhs));
  }
  const known = new Map<number, Set<number>>();
  return (symbol) => {
    let found = known.get(symbol);
    if (!found) {
      found = new Set([symbol]);
      for (const one of found) for (const parent of parents.get(one) ?? []) found.add(parent);
      known.set(symbol, found);
    }
    return found;
  };
}

/** The nonterminals that can be a given symbol and nothing more: with `E = add | N`, `E` can be `add`. */
export const unitAncestry = (syntax: Syntax): Ancestry => ancestry(syntax, ({ rhs }) => (rhs.length === 1 ? rhs : []));
