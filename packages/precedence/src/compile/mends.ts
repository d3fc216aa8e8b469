import {
  type FilterTrials,
  LEVELS_AS_RULES,
  type Nonterminal,
  quoteGrammar,
  type Rules,
  vocabularyOf,
} from "@cfg/core/internal/compile";
import type { Production } from "@cfg/core/internal/runtime";
import type { Approach } from "./approach.js";

const DIFFER = "change one of them so that they differ by then, or let both use one rule for the text they share";

/** How to mend a clash before `token` between two readings, of which `a` ends its alternative if either does. */
export function mendFor(rules: Rules, filters: FilterTrials, a: Approach, b: Approach, next: number): string {
  const token = rules.tokens[next].name;
  const [ending, other] = [a, b].map(({ origin }) => productionOf(rules, origin));
  const last = nonterminalOf(rules, ending.rhs.at(-1));
  if (!a.ends) return DIFFER;
  if (b.ends) {
    const [first, second] = [a, b].map(({ origin }) => rules.origins[origin]);
    if (first !== second) {
      // Only two alternatives of one rule or group can be told to be twins by their text.
      const [one, two] = [ending, other].map(({ lhs }) => nonterminalOf(rules, lhs));
      const siblings = one?.text === two?.text && first.place.start !== second.place.start;
      return siblings && first.text === second.text ? "remove one of the two" : DIFFER;
    }
    // One alternative ends in two ways before an operator when precedence has made copies of its rule.
    if (declaredNames(rules).has(token)) return LEVELS_AS_RULES;
    const parts = ending.rhs.map((symbol) => nonterminalOf(rules, symbol)?.kind);
    const varies = parts.some((kind) => kind === "option" || kind === "repetition");
    return varies ? "let only one of its optional or repeated parts match this text" : DIFFER;
  }

  const recursion = nonterminalOf(rules, other.rhs[0]);
  if (recursion?.kind === "rule" && recursion.text === last?.text && ending.rhs.length > 1) {
    const operator = operatorMend(rules, ending, other, token);
    if (operator) return operator;
  }
  const owner = nonterminalOf(rules, ending.lhs);
  if (owner?.kind !== "repetition" && owner?.kind !== "option") {
    return filters.remedy([rules.origins[a.origin]], next, DIFFER);
  }
  const parts = [last, owner].flatMap((part) =>
    part?.kind === "option" || part?.kind === "repetition" ? asWritten(rules, part) : [],
  );
  return filters.remedy(parts, next, DIFFER);
}

/** For an alternative that ends with its own rule, and one that starts with it. */
function operatorMend(rules: Rules, ending: Production, other: Production, token: string): string | undefined {
  const declared = declaredNames(rules);
  if (!declared.has(token)) {
    const isOperator = tokensIn(rules, other).includes(token);
    return isOperator
      ? `say how ${token} groups, with ${quoteGrammar(`%left ${token} ;`)} or ${quoteGrammar(`%right ${token} ;`)}`
      : undefined;
  }
  const { text } = rules.origins[ending.origin];
  if (text.includes("%prec") || tokensIn(rules, ending).some((name) => declared.has(name))) {
    return LEVELS_AS_RULES;
  }
  return `give ${quoteGrammar(text)} a level: name its operator in a %left or %right line, or end it with %prec`;
}

function declaredNames({ grammar, tokens }: Rules): Set<string | undefined> {
  const vocabulary = vocabularyOf(grammar);
  return new Set(
    grammar.precedence.flatMap(({ operators }) => operators.map((one) => tokens[vocabulary.find(one) ?? -1]?.name)),
  );
}

/** The names of the tokens that stand in a production, or directly in one of its groups. */
function tokensIn(rules: Rules, { rhs }: Production): string[] {
  const groups = new Set(rhs.filter((symbol) => nonterminalOf(rules, symbol)?.kind === "group"));
  const symbols = [...rhs, ...rules.productions.flatMap((inner) => (groups.has(inner.lhs) ? inner.rhs : []))];
  return symbols.flatMap((symbol) => rules.tokens[symbol]?.name ?? []);
}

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
