import type { Problem } from "../diagnostics/diagnostic.js";
import type { Expression, Grammar } from "../notation/grammar.js";
import { printAlternative, printExpression, printRuleName } from "../notation/print.js";
import { atomKey } from "../notation/vocabulary.js";
import { walkExpressions } from "../notation/walk.js";

const bare = (item: Expression): Expression => (item.kind === "field" ? bare(item.body) : item);

/** Warns of each binary operator without a precedence. Order alone groups `a - b - c` to the right. */
export function checkOrderedOperators({ rules, precedence }: Grammar): Problem[] {
  const byName = new Map(rules.map((rule) => [rule.name, rule]));
  const declared = new Set(precedence.flatMap(({ operators }) => operators.map(atomKey)));
  const ruleOf = (item: Expression) => (item.kind === "name" ? byName.get(item.name) : undefined);

  /** Whether an item can be the rule and nothing more: with `e = add | N`, `e` can be `add`. */
  const isOperand = (item: Expression, name: string): boolean => {
    const forms = new Set([ruleOf(bare(item))]);
    for (const form of forms) {
      for (const { items } of form?.alternatives ?? []) if (items.length === 1) forms.add(ruleOf(bare(items[0])));
    }
    return forms.has(byName.get(name));
  };
  /** Whether a declared token stands in these items, or in a rule such as `op = "+" | "-"` that they use. */
  const holdsLevel = (items: readonly Expression[], name: string): boolean => {
    const within = new Set([
      [{ items, notBefore: [], place: items[0].place }] as (typeof rules)[number]["alternatives"],
    ]);
    let found = false;
    for (const alternatives of within) {
      walkExpressions(alternatives, (one) => {
        const rule = ruleOf(one);
        if (rule && !isOperand(one, name)) within.add(rule.alternatives);
        else if (one.kind === "name" || one.kind === "literal") found ||= declared.has(atomKey(one));
      });
      if (found) break;
    }
    return found;
  };

  return rules.flatMap((rule) =>
    rule.alternatives.flatMap((alternative): Problem[] => {
      const { items, prec, place } = alternative;
      if (prec || items.length < 2 || !isOperand(items[0], rule.name)) return [];
      const between = items.slice(1, -1).map(bare);
      if (!isOperand(items[items.length - 1], rule.name)) return [];
      if (between.length > 0 && holdsLevel(between, rule.name)) return [];
      const operator = between.length === 1 && between[0].kind === "literal" && printExpression(between[0]);
      return [
        {
          severity: "warning",
          code: "ordered-operator",
          message: `${printRuleName(rule)} = ${printAlternative(alternative)} has no precedence, so %ordered groups a chain of them to the right`,
          remedy: operator
            ? `declare how it groups, with %left ${operator} ; or %right ${operator} ;`
            : "declare how it groups: list its operators in %left or %right, or give it a %prec",
          place,
        },
      ];
    }),
  );
}
