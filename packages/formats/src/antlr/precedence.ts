import type { Place } from "@cfg/core";
import type { Alternative, PrecedenceLevel, Rule } from "@cfg/core/internal/compile";
import { freshName, NOWHERE, name } from "../draft.js";
import { Edges } from "../edges.js";

/**
 * In a rule that begins with itself, ANTLR lets the earlier alternatives bind tighter. Each operator gets a level of
 * its own, by `%prec`, since one token may serve several.
 *
 * @param rightAssociative - The places of the alternatives with `<assoc=right>`.
 */
export function rankOperators(rules: readonly Rule[], rightAssociative: ReadonlySet<Place>, taken: Set<string>) {
  const edges = new Edges(rules);
  const precedence: PrecedenceLevel[] = [];
  const levels = new Map<Alternative, string>();
  const greedy = freshName("GREEDY", taken);

  for (const rule of rules) {
    const takesLeft = ({ items }: Alternative) => items.length > 1 && edges.ruleOf(items[0]) === rule;
    const takesRight = ({ items }: Alternative) => items.length > 1 && edges.ruleOf(items.at(-1)) === rule;
    if (!rule.alternatives.some(takesLeft)) continue;
    for (const [index, alternative] of [...rule.alternatives.entries()].reverse()) {
      if (!takesLeft(alternative) && !takesRight(alternative)) continue;
      const { items, label, place } = alternative;
      // ANTLR sees no operand in an option or in another rule: it parses a whole expression there.
      const open = !takesRight(alternative) && edges.canEnd(items.slice(1), rule);
      const level = freshName(label ?? `${rule.name}_${index + 1}`, taken);
      levels.set(alternative, level);
      precedence.push({
        associativity: open || rightAssociative.has(place) ? "right" : "left",
        operators: [name(level, { ...place })],
      });
    }

    // Any other construct that ends with an expression, such as a lambda, takes as much as it can.
    const primaries = new Set([rule]);
    for (const { alternatives } of primaries) {
      for (const alternative of alternatives) {
        const { items } = alternative;
        const inner = items.length === 1 ? edges.ruleOf(items[0]) : undefined;
        if (inner) primaries.add(inner);
        else if (!levels.has(alternative) && edges.canEnd(items, rule)) levels.set(alternative, greedy);
      }
    }
  }
  if ([...levels.values()].includes(greedy))
    precedence.unshift({ associativity: "right", operators: [name(greedy, { ...NOWHERE })] });

  /** Of the alternatives that begin with their rule, ANTLR tries those that also end with it first. */
  const inOrderOfTrial = (rule: Rule): Alternative[] => {
    const grows = ({ items }: Alternative) => items.length > 1 && edges.ruleOf(items[0]) === rule;
    const isSuffix = ({ items }: Alternative) => Number(edges.ruleOf(items.at(-1)) !== rule);
    const growing = rule.alternatives.filter(grows).sort((a, b) => isSuffix(a) - isSuffix(b));
    return rule.alternatives.map((alternative) =>
      grows(alternative) ? (growing.shift() as Alternative) : alternative,
    );
  };
  const ranked = (alternative: Alternative): Alternative => {
    const level = levels.get(alternative);
    return level === undefined ? alternative : { ...alternative, prec: name(level, alternative.place) };
  };
  return { rules: rules.map((rule) => ({ ...rule, alternatives: inOrderOfTrial(rule).map(ranked) })), precedence };
}
