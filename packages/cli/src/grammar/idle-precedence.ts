import type { Grammar, Limits, Place } from "@cfg/core";
import { type Alternative, atomKey, checkGrammar, resolveLimits } from "@cfg/core/internal/compile";

/** A grammar from another notation without the precedence that decides nothing, which as `.cfg` text would get warnings. */
export function withoutIdlePrecedence(grammar: Grammar, limits?: Partial<Limits>): Grammar {
  const idle = new Set<Place>();
  checkGrammar(grammar, [], resolveLimits(limits), (problem) => {
    if (problem.code === "idle-precedence") idle.add(problem.place);
    return problem;
  });
  const precedence = grammar.precedence
    .map((level) => ({ ...level, operators: level.operators.filter(({ place }) => !idle.has(place)) }))
    .filter(({ operators }) => operators.length > 0);
  const declared = new Set(precedence.flatMap(({ operators }) => operators.map(atomKey)));
  const tidy = ({ prec, ...plain }: Alternative): Alternative =>
    prec && declared.has(atomKey(prec)) && !idle.has(prec.place) ? { ...plain, prec } : plain;
  const rules = grammar.rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(tidy) }));
  return { ...grammar, rules, precedence };
}
