import { LimitError } from "../base/errors.js";
import { resolveLimits } from "../base/limits.js";
import { once } from "../base/once.js";
import { type Diagnostic, locateProblems } from "./diagnostics/diagnostic.js";
import { GrammarError } from "./diagnostics/grammar-error.js";
import { type ParserOptions, parseGrammar } from "./load.js";
import { lower } from "./lowering/lower.js";
import type { Grammar } from "./notation/grammar.js";
import { startRulesOf } from "./notation/walk.js";
import { strictLoss } from "./precedence/strict-loss.js";
import type { Rules } from "./rules.js";

/**
 * Runs a deterministic engine's `build` on a grammar. If that refuses it, the cause may be the trees that precedence
 * spares so that no sentence is lost. So it is run once more with strict precedence, on a grammar that has a warning
 * to say so. If that is refused too, the first refusal stands.
 */
export function orStrictly<Built>(
  source: string | Grammar,
  options: ParserOptions | undefined,
  build: (grammar: Grammar) => Built,
): Built {
  const { limits, resolve } = options ?? {};
  const grammar = typeof source === "string" ? parseGrammar(source, { limits, resolve }) : source;
  try {
    return build(grammar);
  } catch (refusal) {
    if (!isRefusal(refusal)) throw refusal;
    try {
      const strict = strictGrammar(grammar, options);
      if (strict) return build(strict);
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    throw refusal;
  }
}

const isRefusal = (error: unknown) =>
  error instanceof LimitError || (error instanceof GrammarError && error.diagnostics[0].code !== "unknown-start");

/** The grammar with strict precedence and its warning; nothing if that makes no difference to its rules. */
export function strictGrammar(grammar: Grammar, options: ParserOptions | undefined): Grammar | undefined {
  if (grammar.precedence.length === 0 || grammar.strictPrecedence !== undefined) return undefined;
  const limits = resolveLimits(options?.limits);
  const strict = { ...grammar, strictPrecedence: true };
  const changed = (options?.start === undefined ? startRulesOf(grammar) : [options.start])
    .map((start) => [grammar, strict].map((one) => lower(one, start, limits, "left")))
    .filter(([whole, narrowed]) => spelledOut(whole.rules) !== spelledOut(narrowed.rules));
  if (changed.length === 0) return undefined;

  const warnings = once(() => {
    const losses = changed.map(([whole, narrowed]) => strictLoss(whole, narrowed.rules));
    const loss = losses.find(({ example }) => example) ?? losses[0];
    return [...locateProblems(grammar.sources, [loss]), ...grammar.warnings];
  });
  return {
    ...strict,
    get warnings() {
      return warnings();
    },
  };
}

/** Those of the warnings of a parser's grammar that its engine has added. */
export const engineWarnings = (grammar: Grammar): readonly Diagnostic[] =>
  grammar.strictPrecedence ? grammar.warnings.slice(0, 1) : [];

const spelledOut = ({ productions }: Rules) =>
  productions.map(({ lhs, rhs, notBefore }) => `${lhs}=${rhs}!${notBefore}`).join();
