import type { SoftKeywordTables } from "../program/soft-keywords.js";
import type { Rules } from "./rules.js";
import { sharedBnf } from "./syntax.js";

/** Nothing for a grammar without `%soft`. */
export function compileSoftKeywords(rules: Rules): SoftKeywordTables | undefined {
  const { tokens, origins, productions } = rules;
  const alsoAre = new Map<string, string[]>();
  const symbols = new Set<number>();
  for (const { lhs, origin } of productions) {
    const { becomes, slots } = origins[origin];
    if (becomes === undefined) continue;
    const keyword = tokens[slots[0].token].name;
    alsoAre.set(keyword, [...new Set(alsoAre.get(keyword)).add(tokens[becomes].name)]);
    symbols.add(lhs);
  }
  return symbols.size > 0 ? { alsoAre, symbols, bnf: sharedBnf(rules) } : undefined;
}
