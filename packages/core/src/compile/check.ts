import { once } from "../base/once.js";
import type { Limits } from "../program/limits.js";
import { isError, locateProblems, type Problem } from "./diagnostics/diagnostic.js";
import { grammarError } from "./diagnostics/grammar-error.js";
import { checkTokens } from "./lexer/check.js";
import { tokenFollows } from "./lexer/follows.js";
import { checkAlignment } from "./lowering/alignment.js";
import { ANY_START } from "./lowering/desugar.js";
import { lower } from "./lowering/lower.js";
import { applyAllowances } from "./notation/allowances.js";
import type { Grammar } from "./notation/grammar.js";
import { validateGrammar } from "./notation/validate.js";
import { checkCycles } from "./order/cycles.js";
import { checkNeverChosen } from "./order/never-chosen.js";
import { checkOrderedOperators } from "./order/operators.js";
import type { Rules } from "./rules.js";

/** The rules that checking a grammar made on its way, which most engines can use as they are. */
export const checkedRules = new WeakMap<Grammar, Rules>();

/**
 * Runs every check on a grammar that a reader has made, given the problems that the reader found. A reader of another
 * notation may `reword` each problem, or drop a warning.
 * @beta
 */
export function checkGrammar(
  draft: Grammar,
  found: readonly Problem[],
  limits: Limits,
  reword?: (problem: Problem) => Problem | undefined,
): Grammar {
  const early = [...found, ...validateGrammar(draft)];
  // Lowering needs sound names. The tokens can be checked without it, though not for which of them ever win.
  const start = draft.starts ? ANY_START : draft.start;
  const lowered = early.some(isError) ? undefined : lower(draft, start, limits, "left");
  const cycles = lowered && draft.ordered ? checkCycles(lowered.rules) : [];
  const tokens = checkTokens(draft, limits, lowered && tokenFollows(lowered.rules));
  const known = [...early, ...(lowered?.problems ?? []), ...cycles, ...tokens.problems];

  // The other checks only ever warn, and some take a long search. They run when somebody wants to see their results.
  const findWarnings = (): Problem[] => {
    if (!lowered) return tokens.findWarnings();
    return [
      // The guards of a grammar in another notation are its reader's, so there the user could do nothing about a loss.
      ...(reword ? [] : lowered.findLosses()),
      ...checkAlignment(lowered.rules),
      ...(draft.ordered ? checkOrderedOperators(draft) : []),
      // With a cycle no tree comes first, so there is no telling which alternative is chosen.
      ...(draft.ordered && cycles.length === 0 ? checkNeverChosen(lowered.rules) : []),
      ...tokens.findWarnings(),
    ];
  };
  const shown = (problems: readonly Problem[]) =>
    applyAllowances(draft, withoutRepeats(draft, problems)).flatMap(
      (problem) => (reword ? reword(problem) : problem) ?? [],
    );
  const all = () => shown([...known, ...findWarnings()]);
  if (!lowered || shown(known).some(isError)) throw grammarError(draft.sources, all());

  const warnings = once(() => locateProblems(draft.sources, all()));
  const grammar = {
    ...draft,
    get warnings() {
      return warnings();
    },
  };
  // With several start rules, those were the rules of all at once.
  if (!grammar.starts) checkedRules.set(grammar, { ...lowered.rules, grammar });
  return grammar;
}

/** A fault in a template shows in each of its instances, but is one fault to its author. */
function withoutRepeats({ written }: Grammar, problems: readonly Problem[]): readonly Problem[] {
  if (!written) return problems;
  const keyOf = ({ code, place }: Problem) => `${code} ${place.source} ${place.start} ${place.end}`;
  return [...new Map(problems.toReversed().map((problem) => [keyOf(problem), problem])).values()].reverse();
}
