import type { Alternative, Expression, Grammar, Name } from "./grammar.js";
import { guardsOf } from "./guards.js";

/** Calls `visit` for each expression in the alternatives, outer before inner and left to right. @beta */
export function walkExpressions(alternatives: readonly Alternative[], visit: (expression: Expression) => void): void {
  const walk = (expression: Expression): void => {
    visit(expression);
    if (expression.kind === "group") walkExpressions(expression.alternatives, visit);
    else if ("body" in expression) walk(expression.body);
    else if (expression.kind === "name") expression.arguments?.forEach(walk);
    if (expression.kind === "repetition" && expression.separator) walk(expression.separator);
  };
  for (const alternative of alternatives) for (const item of alternative.items) walk(item);
}

/** Every use of a name in the alternatives: as an item, in an argument, or in a guard. */
export function namesIn(alternatives: readonly Alternative[]): Name[] {
  const names: Name[] = [];
  const addGuards = (some: readonly Alternative[]): void => {
    for (const { condition } of some.flatMap(guardsOf)) if (condition.kind === "name") names.push(condition);
  };
  walkExpressions(alternatives, (expression) => {
    if (expression.kind === "name") names.push(expression);
    else if (expression.kind === "group") addGuards(expression.alternatives);
  });
  addGuards(alternatives);
  return names;
}

/** The names of a grammar's start rules, the default first. @beta */
export function startRulesOf({ start, starts = [] }: Grammar): string[] {
  return [...new Set([start, ...starts.map(({ name }) => name)])];
}
