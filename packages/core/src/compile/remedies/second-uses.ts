import { productionsByUse } from "../../analysis/symbols.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { vocabularyOf } from "../notation/vocabulary.js";
import type { Origin, Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";

/** The tokens that have a precedence. */
function declaredTokens({ grammar }: Rules): Set<number> {
  const vocabulary = vocabularyOf(grammar);
  return new Set(grammar.precedence.flatMap(({ operators }) => operators.flatMap((one) => vocabulary.find(one) ?? [])));
}

/** The nonterminals whose last symbol can be a rule, at any depth, and the rule itself. */
export function endingWith(rules: Rules, rule: string): Set<number> {
  const uses = productionsByUse(rules);
  const found = new Set(rules.nonterminals.flatMap(({ text }, at) => (text === rule ? rules.tokens.length + at : [])));
  for (const symbol of found) {
    for (const { lhs, rhs } of uses[symbol].map((index) => rules.productions[index])) {
      if (rhs.at(-1) === symbol) found.add(lhs);
    }
  }
  return found;
}

/** The remedy for an alternative in which an operator's token follows an operand for another purpose. */
export function narrowerRule(around: Origin, token: string): string {
  return `in ${quoteGrammar(describeOrigin(around))}, put a narrower rule before ${token}, one that has ${token} only in brackets`;
}

/** A conflict that an engine has explained as it met it. @beta */
export interface ExplainedConflict {
  /** Worked out only if it is reported, since a remedy may take a search. */
  problem(): Problem;
  /** The user's rule in which the choice is made. */
  readonly rule: string;
  /** Its remedy is known to work, so no other alternative is to be blamed for it. */
  readonly settled?: boolean;
  /** The names of the tokens before the choice, and the token after it. */
  readonly before: readonly string[];
  readonly next: number;
  /** The problem with another account of the two sides, and another remedy. */
  reworded(choice: string, remedy: string): Problem;
}

/**
 * A declared operator may also follow an operand for another purpose, as "and" does in `e "between" e "and" e`. Then
 * the copies of the rule that precedence makes conflict all over, in alternatives that are not at fault. This blames
 * the one that is, and holds back that rule's other conflicts until it is fixed.
 * @beta
 */
export function blameSecondUses(rules: Rules, conflicts: readonly ExplainedConflict[]): Problem[] {
  const declared = declaredTokens(rules);
  const blamed = conflicts.map((one) => (declared.has(one.next) ? blameSecondUse(rules, one) : undefined));
  const explained = new Set(conflicts.flatMap(({ rule }, at) => (blamed[at] ? rule : [])));
  return conflicts.flatMap(({ problem, rule }, at) => blamed[at] ?? (explained.has(rule) ? [] : problem()));
}

function blameSecondUse(rules: Rules, conflict: ExplainedConflict): Problem | undefined {
  const { rule, before, next, reworded } = conflict;
  const { tokens, nonterminals, productions, origins } = rules;
  const isRule = (symbol: number) => nonterminals[symbol - tokens.length]?.text === rule;
  const operator = productions.find(({ lhs, rhs }) => isRule(lhs) && isRule(rhs[0]) && rhs[1] === next);
  if (!operator) return undefined;
  const enders = endingWith(rules, rule);
  const wasRead = (symbol: number) => symbol >= tokens.length || before.includes(tokens[symbol].name);
  const use = productions.find(({ lhs, rhs }) =>
    rhs.some(
      (symbol, at) =>
        enders.has(symbol) && rhs[at + 1] === next && (at > 0 || !isRule(lhs)) && rhs.slice(0, at).every(wasRead),
    ),
  );
  // To find out whether it is settled may take a search, so that is asked last.
  if (!use || conflict.settled) return undefined;
  const around = origins[use.origin];
  const [taking, outer] = [origins[operator.origin], around].map((one) => quoteGrammar(describeOrigin(one)));
  const choice = `${taking} and ending ${quoteGrammar(rule)} to go on with the ${outer} around it`;
  return { ...reworded(choice, narrowerRule(around, tokens[next].name)), place: around.place };
}
