import {
  type Alternative,
  type Expression,
  grammarError,
  productiveRules,
  type Rule,
} from "@cfg/core/internal/compile";
import { type Reading, withItems } from "./draft.js";

/**
 * Leaves out the rules that derive no text, with a warning, and all that needs them. A name that is neither
 * a rule nor a token derives nothing. Throws if the start rule has to go.
 */
export function prune(reading: Reading, rules: readonly Rule[], tokens: ReadonlySet<string>, start: string): Rule[] {
  const productive = productiveRules(rules, (name) => tokens.has(name));
  const alive = (name: string) => tokens.has(name) || productive.has(name);

  /** What is left of an expression: `undefined` if it cannot match, and nothing if it can only be absent. */
  const keep = (expression: Expression): Expression[] | undefined => {
    if (expression.kind === "literal") return [expression];
    if (expression.kind === "name") return alive(expression.name) ? [expression] : undefined;
    if (expression.kind === "group") {
      const alternatives = keepAll(expression.alternatives);
      return alternatives.length > 0 ? [{ ...expression, alternatives }] : undefined;
    }
    const body = keep(expression.body);
    return body ? body.map((one) => ({ ...expression, body: one })) : isNeeded(expression) ? undefined : [];
  };
  const isWhole = (item: Expression) => item.kind === "literal" || (item.kind === "name" && alive(item.name));
  const keepAll = (alternatives: readonly Alternative[]): Alternative[] =>
    alternatives.flatMap((alternative) => {
      if (alternative.items.every(isWhole)) return alternative;
      const items = alternative.items.map(keep);
      return items.every((item) => item !== undefined) ? withItems(alternative, items) : [];
    });

  const cause = "each of its alternatives needs itself again, or something else that can never match";
  const remedy = "give it an alternative that can match";
  const root = rules.find(({ name }) => name === start);
  if (root && !alive(start)) {
    const message = `the start rule ${start} can never match: ${cause}`;
    const problem = { code: "unproductive-rule", message, remedy, place: root.place };
    throw grammarError(reading.sources, [...reading.problems, problem]);
  }
  const [first, ...others] = rules.filter(({ name }) => !alive(name));
  if (first) {
    const more =
      others.length > 0 ? `, as ${others.length === 1 ? "is 1 more rule" : `are ${others.length} more rules`}` : "";
    const message = `${first.name} is left out${more}: ${cause}`;
    reading.problems.push({ severity: "warning", code: "dropped-rule", message, remedy, place: first.place });
  }
  return rules.filter(({ name }) => alive(name)).map((rule) => ({ ...rule, alternatives: keepAll(rule.alternatives) }));
}

const isNeeded = (expression: Expression): boolean =>
  expression.kind === "field" || (expression.kind === "repetition" && expression.min === 1);
