import { productionsByLhs } from "../../analysis/symbols.js";
import { components } from "../../base/components.js";
import type { Production } from "../../program/bnf.js";
import type { Alternative, Expression, Grammar } from "../notation/grammar.js";
import { printRuleName } from "../notation/print.js";
import type { Rules } from "../rules.js";

/*
 * An alternative *begins with* its first item after any guards, and with whatever a group or option there begins with.
 * Rules that begin with each other, directly or not, are a *family*, and a chain of them down the left edge of a tree is
 * a spine. Recursion that starts inside a repetition, or after something that is empty, makes no spine.
 */

/**
 * Gives the place in a production's right side of the symbol that carries on the spine of a rule, or -1. The production
 * is one of the rule's own, or of a group that the rule begins with.
 */
export function findSpines(rules: Rules): (production: Production, rule: string) => number {
  const { grammar, tokens, nonterminals, productions, origins } = rules;
  const families = familiesOf(grammar);
  const byLhs = productionsByLhs(rules).map((own) => own.map((index) => productions[index]));
  const nonterminalOf = (symbol: number) => nonterminals[symbol - tokens.length];
  const isGuard = (symbol: number) =>
    nonterminalOf(symbol)?.kind === "group" && byLhs[symbol].every(({ rhs }) => rhs.length === 0);

  const spineOf = ({ lhs, rhs, origin }: Production, rule: string): number => {
    const { place, combines = [] } = origins[origin];
    // Lowering adds productions that only lead to a rule, such as around a hidden start rule. They are no alternatives.
    if (nonterminalOf(lhs).kind === "rule" && place === nonterminalOf(lhs).place) return -1;
    const at = rhs.findIndex((symbol) => !isGuard(symbol));
    if (combines.some((one) => one.at <= at && origins[one.origin].slots.length === 0)) return -1;
    const corner = nonterminalOf(rhs[at]);
    if (corner?.kind === "rule") return families.get(corner.rule) === families.get(rule) ? at : -1;
    const isChoice = corner?.kind === "group" || corner?.kind === "option";
    return isChoice && byLhs[rhs[at]].some((inner) => spineOf(inner, rule) >= 0) ? at : -1;
  };
  return spineOf;
}

/** By rule, as printed: a number for its family. This reads the grammar as written, whatever lowering has dropped. */
function familiesOf({ rules }: Grammar): Map<string, number> {
  const numbers = new Map(rules.map(({ name }, index) => [name, index]));
  const cornersOf = ({ items }: Alternative): number[] => corners(items.find((item) => !isBlank(item)));
  const corners = (item: Expression | undefined): number[] => {
    if (!item || item.kind === "literal") return [];
    if (item.kind === "name") return numbers.has(item.name) ? [numbers.get(item.name) as number] : [];
    if (item.kind === "group") return item.alternatives.flatMap(cornersOf);
    // The rounds that `x{2}` must have are written out.
    return item.kind === "repetition" && !item.count?.min ? [] : corners(item.body);
  };
  const families = components(rules.map(({ alternatives }) => alternatives.flatMap(cornersOf)));
  return new Map(families.flatMap((members, family) => members.map((one) => [printRuleName(rules[one]), family])));
}

/** Whether an item is a group of nothing but guards. */
function isBlank(item: Expression): boolean {
  if (item.kind === "field") return isBlank(item.body);
  return item.kind === "group" && item.alternatives.every(({ items }) => items.length === 0);
}
