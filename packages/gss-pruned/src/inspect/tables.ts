import { limitError } from "@cfg/core/internal/runtime";
import { holds, NOT_NULLABLE } from "../run/corners.js";
import type { Projections } from "../run/projections.js";
import type { ItemNames } from "./item-names.js";

/** The rules that the parser starts when it waits for `goal` and has just recognised `symbol`. */
export interface GssPrunedProjection {
  /** A rule, group or repetition. */
  readonly goal: string;
  /** One of those, or a token. */
  readonly symbol: string;
  /** Each has its dot just after `symbol`, such as `sum = sum • "+" term`. */
  readonly items: readonly string[];
}

/** The parser's tables in the grammar's own names, before any look-ahead or filter narrows them. */
export interface GssPrunedTables {
  /** The rules, groups and repetitions that can be empty. */
  readonly nullable: readonly string[];
  /** For every goal that the parser can wait for, in the order of the grammar. */
  readonly projections: readonly GssPrunedProjection[];
}

/** Works out every projection, where parsing needs only those that its input meets. */
export function describeTables(source: Projections, naming: ItemNames): GssPrunedTables {
  const { items } = source;
  const { bnf, tokenCount, symbolCount } = items;
  const { names } = naming;
  const corners = source.corners(0);
  const goals = new Set([bnf.start, ...bnf.productions.flatMap(({ rhs }) => rhs.slice(1))]);
  const projections: GssPrunedProjection[] = [];
  let size = 0;
  for (let goal = tokenCount; goal < symbolCount; goal++) {
    if (!goals.has(goal)) continue;
    const reach = corners.reach(goal);
    size += reach.length >> 3;
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      if (reach[symbol >> 5] === 0) symbol |= 31;
      if (!holds(reach, symbol)) continue;
      const uses = corners.uses[symbol].filter((use) => holds(reach, items.lhs(use)));
      if (uses.length === 0) continue;
      size += uses.length;
      if (size > bnf.limits.tableSize) throw limitError("the table of all projections", bnf.limits, "tableSize");
      projections.push({
        goal: names[goal],
        symbol: names[symbol],
        items: uses.map((use) => naming.describe(use + 1)),
      });
    }
  }
  return { nullable: names.filter((_, symbol) => corners.empty[symbol] !== NOT_NULLABLE), projections };
}
