import { nullableSymbols } from "../../analysis/symbols.js";
import { GENERAL_ENGINE, quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { grammarError } from "../diagnostics/grammar-error.js";
import { withoutDeadEnds } from "../rewriting/dead-ends.js";
import type { Nonterminal, Origin, Rules, Syntax } from "../rules.js";
import { describeOrigin, reduceSyntax } from "../symbols.js";
import { choiceOf, Draft, markedRhs, type TopDownChoice } from "./draft.js";
import { limitEmptyTrees } from "./empty-trees.js";
import { factorPrefixes } from "./factor.js";
import { FirstTokens } from "./first-tokens.js";
import { leftCorners } from "./left-corners.js";
import { removeLeftRecursion } from "./left-recursion.js";

/**
 * Productions for a top-down parser: reduced, free of left recursion and of dead ends, and with the derivations of
 * `rules` one to one. The parser reports the markers in their right sides and nothing else, for here a production's
 * `origin` is an index into `choices`.
 * @beta
 */
export interface TopDownSyntax extends Syntax {
  readonly rules: Rules;
  readonly choices: readonly TopDownChoice[];
}

/**
 * Prepares rules, lowered with `lists: "right"`, for a top-down parser: removes left recursion and factors common
 * prefixes, unless `rewrite` is false. Throws a `GrammarError` if left recursion remains.
 * @beta
 */
export function topDownSyntax(rules: Rules, { rewrite = true }: { readonly rewrite?: boolean } = {}): TopDownSyntax {
  limitEmptyTrees(rules);
  const { choices, ...syntax } = rewrite ? rewritten(rules) : asWritten(rules);
  const { tokens, nonterminals, productions, start, limits } = withoutDeadEnds(syntax);
  return { tokens, nonterminals, productions, start, limits, rules, choices };
}

type Prepared = Omit<TopDownSyntax, "rules">;

function rewritten(rules: Rules): Prepared {
  const draft = new Draft(rules);
  removeLeftRecursion(draft);
  const looped = draft.toSyntax();
  refuseLeftRecursion(rules, looped, true);
  factorPrefixes(draft, new FirstTokens(looped));
  const { choices, ...factored } = draft.toSyntax();
  return { ...reduceSyntax(factored), choices };
}

function asWritten(rules: Rules): Prepared {
  const { tokens, nonterminals, start, limits } = rules;
  const productions = rules.productions.map((production) => ({ ...production, rhs: markedRhs(rules, production) }));
  const choices = rules.origins.map((_, origin) => choiceOf([origin], false));
  const syntax = { tokens, nonterminals, productions, start, limits, choices };
  refuseLeftRecursion(rules, syntax, false);
  return syntax;
}

/** Throws for each cycle of rules that can begin one another. With `rewrite`, those that are left hide behind empty parts. */
function refuseLeftRecursion(rules: Rules, syntax: Prepared, rewrite: boolean): void {
  const { cycles } = leftCorners(syntax);
  if (cycles.length === 0) return;
  const nullable = nullableSymbols(syntax);
  const problems = new Map<Origin, Problem>();
  for (const cycle of cycles) {
    const productions = cycle.map((index) => syntax.productions[index]);
    const members = new Set(productions.map(({ lhs }) => lhs));
    const culprit = productions.find(({ rhs }) => !members.has(rhs[0])) ?? productions[0];
    const origin = rules.origins[syntax.choices[culprit.origin].origins[0]];
    const readsTokens = culprit.rhs.some((symbol) => symbol >= 0 && !nullable[symbol] && !members.has(symbol));
    if (!rewrite) problems.set(origin, keptRecursion(origin));
    else if (readsTokens) problems.set(origin, hiddenRecursion(origin));
    else problems.set(origin, emptyLoop(origin, syntax.nonterminals[culprit.lhs - syntax.tokens.length]));
  }
  throw grammarError(rules.grammar.sources, [...problems.values()]);
}

function keptRecursion(origin: Origin): Problem {
  return {
    code: "left-recursion",
    message: `${quoteGrammar(describeOrigin(origin))} can begin with itself, and the option rewrite: false keeps it that way`,
    remedy: "leave that option out, and the rule is turned into a loop",
    place: origin.place,
  };
}

function hiddenRecursion(origin: Origin): Problem {
  return {
    code: "hidden-left-recursion",
    message:
      `${quoteGrammar(describeOrigin(origin))} can begin with itself after a part that may be empty, ` +
      "so the start of the input does not tell how many of those empty parts there are",
    remedy: `make that part take at least one token, or move it out of the recursion; or ${GENERAL_ENGINE}`,
    place: origin.place,
  };
}

function emptyLoop(origin: Origin, { kind, text, place }: Nonterminal): Problem {
  const repeats = kind === "repetition";
  return {
    code: "empty-loop",
    message: `${quoteGrammar(repeats ? text : describeOrigin(origin))} can go round any number of times without reading a token`,
    remedy: `make ${repeats ? "what is repeated" : "each round"} take at least one token; or ${GENERAL_ENGINE}`,
    place: repeats ? place : origin.place,
  };
}
