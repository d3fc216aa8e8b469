import type { Diagnostic, Grammar, ParserOptions } from "@cfg/core";
import { locateProblems, strictGrammar } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import { type Attempt, bestAttempt, succeeds } from "../compile/attempts.js";
import { members } from "../compile/bit-set.js";
import { problemsOf } from "../compile/refusals.js";
import { functionsOf } from "../compile/rewriting.js";
import { grammarText } from "./grammar-text.js";
import { namesOf } from "./names.js";
import { type PrecedenceStage, productionText, type Shown, stageOf } from "./stage.js";

/** What the method makes of a grammar, as plain data. */
export interface PrecedenceAnalysis {
  /** The grammar as plain rules, none of them empty, before any rewriting. */
  readonly original: PrecedenceStage;
  /** The way from `original` to `rewritten`; none if the grammar has functions as it is. */
  readonly steps: readonly PrecedenceStep[];
  /** An equivalent grammar that has functions. */
  readonly rewritten: PrecedenceStage;
  /** Which relations of `rewritten` have the functions that the parser uses. */
  readonly signs: "wirthWeber" | "total";
  /** Those functions, in the order of `rewritten.symbols`. For the ends of the input both are 0. */
  readonly f: readonly number[];
  /** The function of the right symbol, as `f` is of the left. */
  readonly g: readonly number[];
  /** How the parser chooses among the rules of `rewritten` that share a right-hand side. */
  readonly contexts: readonly PrecedenceContext[];
  /** `rewritten` as a `.cfg` grammar that has the same sentences as the user's. */
  readonly grammarText: string;
  /** Why `createParser` refuses the grammar; empty if it takes it. */
  readonly diagnostics: readonly Diagnostic[];
}

/** One step of the rewriting: a new symbol is put around part of some rules. */
export interface PrecedenceStep {
  /** The pair had two signs, lay on a monotone cycle, or left two rules with the same context. */
  readonly reason: "conflict" | "cycle" | "clash";
  readonly left: string;
  readonly right: string;
  /** Whether the new symbol ends with `left`, or comes just after it. */
  readonly side: "left" | "right";
  /** The rules that go. */
  readonly removed: readonly string[];
  /** The rules that come in their place, and that of the new symbol. */
  readonly added: readonly string[];
}

/** A rule applies when `left` is the symbol before its right-hand side and one of `next` comes after. */
export interface PrecedenceContext {
  readonly rule: string;
  /** A symbol, or `start of input`. */
  readonly left: string;
  readonly next: readonly string[];
}

/**
 * The relations, functions and rewriting of a grammar, also of one that `createParser` refuses. Throws a
 * `GrammarError` only for a grammar that is wrong in itself, and a `LimitError` for one that is too large.
 */
export function analyze(grammar: string | Grammar, options?: ParserOptions): PrecedenceAnalysis {
  const attempt = bestAttempt(grammar, options);
  const strict = succeeds(attempt) ? undefined : strictGrammar(attempt.rules.grammar, options);
  const second = strict && bestAttempt(strict, options);
  return analysisOf(second && succeeds(second) ? second : attempt);
}

export function analysisOf(attempt: Attempt): PrecedenceAnalysis {
  const { rules, proper, rewriting } = attempt;
  const { grammar, history, choices } = rewriting;
  const { f, g } = functionsOf(rewriting);
  const allNames = namesOf(history.grammar);
  const names = history.survivors.map((symbol) => allNames[symbol]);
  const rewritten = stageOf(rules, grammar, names);
  const signs = rewriting.total ? "total" : "wirthWeber";
  const numbers = new Map(names.map((name, symbol) => [name, symbol]));
  const values = (all: Int32Array) => rewritten.symbols.map(({ name }) => all[numbers.get(name) ?? 0]);
  return {
    original: stageOf(rules, proper, allNames),
    steps: stepsOf(attempt, allNames),
    rewritten,
    signs,
    f: values(f),
    g: values(g),
    contexts: choices.flatMap(({ contexts }) =>
      [...contexts].flatMap(([left, candidates]) =>
        candidates.map(({ production, tokens }) => ({
          rule: productionText(production, names),
          left: left === END ? "start of input" : names[left],
          next: members(tokens).map((token) => names[token]),
        })),
      ),
    ),
    grammarText: grammarText(attempt, names),
    diagnostics: locateProblems(rules.grammar.sources, problemsOf(attempt)),
  };
}

/** Replays the steps, counting the uses of each wrapper to see when its rule comes and goes. */
function stepsOf({ rewriting: { history } }: Attempt, names: readonly string[]): PrecedenceStep[] {
  const { symbols } = history.grammar;
  const uses = new Int32Array(symbols.length);
  const count = (productions: readonly Shown[], change: 1 | -1): string[] => {
    const affected = [...productions];
    for (const { rhs } of affected) {
      for (const lhs of rhs) {
        const { wraps } = symbols[lhs];
        uses[lhs] += change;
        if (wraps && uses[lhs] === (change > 0 ? 1 : 0)) affected.push({ lhs, rhs: wraps, notBefore: 0n });
      }
    }
    return affected.map((production) => productionText(production, names));
  };
  return history.steps.map(({ reason, left, right, wrapping, changes }) => {
    const added = count(
      changes.map(({ after }) => after),
      1,
    );
    const removed = count(
      changes.map(({ before }) => before),
      -1,
    );
    const side = wrapping === "primed" || wrapping === "tail" ? "right" : "left";
    return { reason, left: names[left], right: names[right], side, removed, added };
  });
}
