import { LimitError } from "../../base/errors.js";
import { once } from "../../base/once.js";
import type { Limits } from "../../program/limits.js";
import { END } from "../../program/tokens.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { GrammarError } from "../diagnostics/grammar-error.js";
import { type Lowered, lower } from "../lowering/lower.js";
import type { Atom, Grammar } from "../notation/grammar.js";
import { printExpression, printRuleName } from "../notation/print.js";
import { accepts } from "../rewriting/dead-ends.js";
import type { Rules } from "../rules.js";
import { trialSentences } from "../trial-sentences.js";

/** A grammar with a change made, and the words that tell its author to make the same. */
export interface Edit {
  readonly grammar: Grammar;
  readonly words: string;
}

/** Where a conflict lies, in terms that stay the same when the grammar is edited. */
export interface ConflictSpot {
  readonly place: Place;
  /** The names of the tokens before the choice, and of those after it that the engine looked at, without `END`. */
  readonly before: readonly string[];
  readonly ahead: readonly string[];
}

/** Runs an engine's search for conflicts on another grammar. It throws a `GrammarError` if it refuses that outright. */
export type FindConflicts = (grammar: Grammar, options: { start: string; limits: Limits }) => readonly ConflictSpot[];

/** What an edit does to the language. With neither field, too little is known to advise it. */
export interface Effect {
  /** It only chooses between the trees of ambiguous sentences. */
  readonly harmless?: boolean;
  /** The names of the tokens of a sentence that it takes out of the language. */
  readonly lost?: readonly string[];
}

/** Sentences that one guard is tried on. */
const SENTENCES_PER_GUARD = 400;
/** Productions lowered and tokens read for all the edits of one grammar. After that, none is advised. */
const WORK_IN_ALL = 60_000;
/** Productions that the engine may be run on again, in all, where a run counts for at least so many. */
const RERUNS_IN_ALL = 2500;
const LEAST_RERUN = 40;
/** `limits.tableSize` for one such run. */
const RERUN_TABLE_SIZE = 1_000_000;

/**
 * Tries edits before they are advised: whether one keeps the language, and whether the engine is then rid of the
 * conflict. Whether two grammars have one language cannot be decided, so the first is a search and no proof. All the
 * trials for one refusal share a bounded amount of work.
 */
export class Trials {
  readonly #rules: Rules;
  readonly #start: string;
  readonly #findConflicts: FindConflicts | undefined;
  /** `#rules` may be only an excerpt. */
  readonly #whole = once(() => this.#lower(this.#rules.grammar));
  /** By the words of an edit, as is the next. */
  readonly #effects = new Map<string, Effect>();
  /** The conflicts that it leaves, or `null` if the engine then refuses the grammar for another reason. */
  readonly #conflicts = new Map<string, readonly ConflictSpot[] | null>();
  #workLeft: number;
  #rerunsLeft = RERUNS_IN_ALL;

  constructor(rules: Rules, findConflicts?: FindConflicts) {
    const { grammar, nonterminals, tokens, start } = rules;
    const { rule } = nonterminals[start - tokens.length];
    this.#rules = rules;
    this.#start = grammar.rules.find((one) => printRuleName(one) === rule)?.name ?? grammar.start;
    this.#findConflicts = findConflicts;
    // Strict precedence is an engine's second try, whose refusal is not shown: see `orStrictly`.
    this.#workLeft = grammar.strictPrecedence ? 0 : WORK_IN_ALL;
  }

  /** Whether there is work left to try anything. */
  get canTry(): boolean {
    return this.#workLeft > 0;
  }

  /** The number of productions in the whole grammar; infinite once the work has run out. */
  get size(): number {
    return this.#withinLimits(() => this.#whole().rules.productions.length) ?? Infinity;
  }

  /** The operators between which precedence does not always decide; none once the work has run out. */
  get spared(): Lowered["spared"] {
    return this.#withinLimits(() => this.#whole().spared) ?? [];
  }

  /** Whether the engine can still be asked about an edit. */
  get canRerun(): boolean {
    return this.#findConflicts !== undefined && this.size <= this.#rerunsLeft;
  }

  /** The rules as they would be without precedence; nothing if the work has run out. */
  withoutPrecedence(): Rules | undefined {
    return this.#withinLimits(() => this.#lower({ ...this.#rules.grammar, precedence: [] }).rules);
  }

  /** For an edit that declares levels. It is harmless if each of them decides something, and none gets a warning. */
  effectOfLevels(edit: Edit): Effect {
    return this.#effect(edit, () => {
      const warningsOf = ({ problems, findLosses }: Lowered) => problems.length + findLosses().length;
      return { harmless: warningsOf(this.#lower(edit.grammar)) <= warningsOf(this.#whole()) };
    });
  }

  /**
   * For an edit that adds a guard against a token. It is harmless if the grammar still accepts sentences that were
   * derived against the guard, which shows that they have a second tree.
   */
  effectOfGuard(edit: Edit, token: Atom, tokenName: string): Effect {
    return this.#effect(edit, () => {
      const whole = this.#whole().rules;
      const { rules, problems } = this.#lower(edit.grammar);
      // The guard may be the first mention of its token, which changes the numbers.
      const numbers = new Map(whole.tokens.map(({ name }, number) => [name, number]));
      const forbidden = rules.tokens.findIndex(({ name }) => name === tokenName);
      const guarded = rules.productions.filter(
        ({ notBefore, origin }) =>
          notBefore.includes(forbidden) && rules.origins[origin].text.includes(`!${printExpression(token)}`),
      );
      let kept = 0;
      let left = SENTENCES_PER_GUARD;
      for (const sentence of trialSentences(rules, guarded, forbidden)) {
        this.#workLeft -= 1 + sentence.length;
        if (left-- === 0 || !this.canTry) break;
        const names = sentence.map((one) => rules.tokens[one].name);
        const original = names.map((name) => numbers.get(name) ?? END);
        if (accepts(rules, sentence)) kept++;
        else if (accepts(whole, original)) return { lost: names };
      }
      return { harmless: this.canTry && kept > 0 && problems.every(({ code }) => code !== "impossible-filter") };
    });
  }

  /** Whether the engine is rid of a conflict after an edit; nothing if it cannot be asked. */
  settles(edit: Edit, { place, before, ahead }: ConflictSpot): boolean | undefined {
    if (!this.#conflicts.has(edit.words) && this.canRerun) this.#rerun(edit);
    const left = this.#conflicts.get(edit.words);
    const isSame = (other: ConflictSpot) =>
      other.ahead[0] === ahead[0] &&
      ((other.place.start === place.start && other.place.source === place.source) || `${other.before}` === `${before}`);
    return left === undefined ? undefined : left !== null && !left.some(isSame);
  }

  #rerun({ grammar, words }: Edit): void {
    const { limits } = this.#rules;
    const options = {
      start: this.#start,
      limits: { ...limits, tableSize: Math.min(limits.tableSize, RERUN_TABLE_SIZE) },
    };
    this.#rerunsLeft -= Math.max(LEAST_RERUN, this.size);
    try {
      this.#conflicts.set(words, this.#findConflicts?.(grammar, options) ?? null);
    } catch (error) {
      if (error instanceof GrammarError) this.#conflicts.set(words, null);
      else if (error instanceof LimitError) this.#rerunsLeft = 0;
      else throw error;
    }
  }

  #effect({ words }: Edit, find: () => Effect): Effect {
    const effect = this.#effects.get(words) ?? this.#withinLimits(find) ?? {};
    this.#effects.set(words, effect);
    return effect;
  }

  /** Nothing if the work has run out, or runs into a limit. */
  #withinLimits<Result>(work: () => Result): Result | undefined {
    try {
      return this.canTry ? work() : undefined;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.#workLeft = 0;
      return undefined;
    }
  }

  #lower(grammar: Grammar): Lowered {
    const lowered = lower(grammar, this.#start, this.#rules.limits, "left");
    this.#workLeft -= lowered.rules.productions.length;
    return lowered;
  }
}
