import { followSets } from "../../analysis/token-sets.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { possibleOrigins } from "../rewriting/dead-ends.js";
import type { Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";

/** Reports each `!` filter that leaves its alternative no way to end. */
export function checkFilters(rules: Rules): Problem[] {
  const filtered = rules.productions.filter(({ notBefore }) => notBefore.length > 0);
  if (filtered.length === 0) return [];
  const alive = possibleOrigins(rules);
  const dead = filtered.filter(({ origin }) => !alive.has(origin));
  if (dead.length === 0) return [];

  // One impossible filter can cut off others that are sound; blame those that are impossible on their own.
  const follow = followSets(rules);
  const causes = dead.filter(({ lhs, notBefore }) => follow.list(lhs).every((token) => notBefore.includes(token)));
  return (causes.length > 0 ? causes : dead).map(({ origin }) => ({
    code: "impossible-filter",
    message: `${describeOrigin(rules.origins[origin])} can never end: its ! forbids every token that could come next`,
    remedy: "remove the filter, or let another token follow this alternative",
    place: rules.origins[origin].place,
  }));
}
