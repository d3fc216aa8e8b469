import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import type { Condition, EndGuards } from "../../program/end-guards.js";
import { END } from "../../program/tokens.js";
import type { Rules } from "../rules.js";
import { sharedBnf } from "../syntax.js";

/** The layout of `Rules.guardConditions`. */
type ByOrigin = EndGuards["conditions"];

/** The conditions of a grammar whose only guards are trailing `!`, before precedence has added to its filters. */
export function conditionsOfFilters({ productions }: Rules): ByOrigin {
  const filtered = productions.filter(({ notBefore }) => notBefore.length > 0);
  return new Map(
    filtered.map(({ origin, notBefore }) => [origin, [[{ forbidden: new Set(notBefore), answers: new Map() }]]]),
  );
}

const canFail = (condition: Condition) =>
  condition.every(({ forbidden, answers }) => forbidden.size + answers.size > 0);

/** The guards that can stand at the end of a sentence, if there are any. */
export function compileEndGuards(rules: Rules): EndGuards | undefined {
  const all = rules.guardConditions as ByOrigin | undefined;
  const conditions = new Map<number, Condition[]>();
  for (const origin of all?.size ? lastOrigins(rules) : []) {
    const parts = rules.origins[origin].combines ?? [{ origin }];
    const own = parts.flatMap((part) => all?.get(part.origin) ?? []).filter(canFail);
    if (own.length > 0) conditions.set(origin, own);
  }
  return conditions.size > 0 ? { bnf: sharedBnf(rules), conditions } : undefined;
}

/** The origins that can end where the whole input does. */
function lastOrigins(rules: Rules): Set<number> {
  const { productions, tokens } = rules;
  const byLhs = productionsByLhs(rules);
  const nullable = nullableSymbols(rules);
  const isEnd = (symbol: number) => tokens[symbol]?.variant?.of === END;
  const coversNoText = (symbol: number) =>
    nullable[symbol] || isEnd(symbol) || byLhs[symbol].some((index) => isEnd(productions[index].rhs[0]));
  const origins = new Set<number>();
  const symbols = new Set([rules.start]);
  for (const symbol of symbols) {
    for (const index of byLhs[symbol]) {
      origins.add(productions[index].origin);
      for (const last of productions[index].rhs.toReversed()) {
        symbols.add(last);
        if (!coversNoText(last)) break;
      }
    }
  }
  return origins;
}
