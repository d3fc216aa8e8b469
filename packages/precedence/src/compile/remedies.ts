import { type FilterSite, LEVELS_AS_RULES, type Nonterminal, type Rules } from "@cfg/core/internal/compile";
import type { Production } from "@cfg/core/internal/runtime";
import type { Approach } from "./approach.js";

/* In all of these, `a` and `b` are the two sides of a clash, and `a` ends its alternative if either does. */

const DIFFER = "change one of them so that they differ by then, or let both use one rule for the text they share";

/** Where a guard against the next token could leave only the side that goes on. */
export function endingsOf(rules: Rules, a: Approach, b: Approach): FilterSite[] {
  if (!a.ends || b.ends) return [];
  const { lhs, rhs } = productionOf(rules, a.origin);
  const owner = nonterminalOf(rules, lhs);
  if (!isOptional(owner)) return [rules.origins[a.origin]];
  return [nonterminalOf(rules, rhs.at(-1)), owner].filter(isOptional).map((part) => asWritten(rules, part));
}

/** What to do about a clash that no small edit settles. */
export function generalRemedy(rules: Rules, a: Approach, b: Approach): string {
  if (!a.ends) return DIFFER;
  const [ending, other] = [a, b].map(({ origin }) => productionOf(rules, origin));
  if (!b.ends) {
    // One ends with a rule, and the other is an operator that begins with that rule.
    const [last, first] = [ending.rhs.at(-1), other.rhs[0]].map((symbol) => nonterminalOf(rules, symbol));
    return first?.kind === "rule" && first.text === last?.text && ending.rhs.length > 1 ? LEVELS_AS_RULES : DIFFER;
  }
  const [first, second] = [a, b].map(({ origin }) => rules.origins[origin]);
  if (first !== second) {
    // Only two alternatives of one rule or group can be told to be twins by their text.
    const [one, two] = [ending, other].map(({ lhs }) => nonterminalOf(rules, lhs));
    const siblings = one?.text === two?.text && first.place.start !== second.place.start;
    return siblings && first.text === second.text ? "remove one of the two" : DIFFER;
  }
  // One alternative ends in two ways: as two of the copies that precedence makes, or with different parts left out.
  if (rules.productions.filter(({ origin }) => origin === a.origin).length > 1) return LEVELS_AS_RULES;
  const varies = ending.rhs.some((symbol) => isOptional(nonterminalOf(rules, symbol)));
  return varies ? "let only one of its optional or repeated parts match this text" : DIFFER;
}

const isOptional = (part: Nonterminal | undefined): part is Nonterminal =>
  part?.kind === "option" || part?.kind === "repetition";

function nonterminalOf({ nonterminals, tokens }: Rules, symbol = 0): Nonterminal | undefined {
  return symbol < tokens.length ? undefined : nonterminals[symbol - tokens.length];
}

/** A list written with `**` is made of one with `++`, which has the same place. */
export function asWritten({ nonterminals }: Rules, part: Nonterminal): Nonterminal {
  if (part.kind !== "repetition") return part;
  const lists = nonterminals.filter(({ kind, place }) => kind === part.kind && place === part.place);
  // In the order of characters, `**` comes before `++`.
  return lists.reduce((first, list) => (list.text < first.text ? list : first), part);
}

/** The first production that stands for an origin. */
export function productionOf({ productions }: Rules, origin: number): Production {
  return productions.find((production) => production.origin === origin) ?? productions[0];
}
