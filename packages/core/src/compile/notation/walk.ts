import type { Alternative, Expression } from "./grammar.js";

/** Calls `visit` for each expression in the alternatives, outer before inner and left to right. @beta */
export function walkExpressions(alternatives: readonly Alternative[], visit: (expression: Expression) => void): void {
  const walk = (expression: Expression): void => {
    visit(expression);
    if (expression.kind === "group") walkExpressions(expression.alternatives, visit);
    else if ("body" in expression) walk(expression.body);
    if (expression.kind === "repetition" && expression.separator) walk(expression.separator);
  };
  for (const alternative of alternatives) for (const item of alternative.items) walk(item);
}
