import type { Tree } from "@cfg/core";
import { Locator, type Rules, standInCode } from "@cfg/core/internal/compile";
import { ENGINES, type EngineName } from "../engines.js";
import type { LoadedGrammar } from "../grammar/load.js";
import { AmbiguitySearch, type Witness } from "./ambiguity-search.js";
import type { Budget } from "./budget.js";
import { isProvedLr1 } from "./lr-proof.js";
import { type OrderAdvice, orderAdvice } from "./order-advice.js";
import { type Verdict, whyUndecided } from "./verdicts.js";

/** Ambiguity cannot be decided for every grammar, so there are three verdicts. */
export type Ambiguity = Unambiguous | Ambiguous | Undecided;

export interface Unambiguous {
  readonly verdict: "unambiguous";
  /** A deterministic engine that takes the grammar, or else an LR(1) automaton without conflicts. */
  readonly provedBy: EngineName | "LR(1)";
}

export interface Ambiguous extends OrderAdvice {
  readonly verdict: "ambiguous";
  /** The rule that the sentence is one of, if there are several start rules. */
  readonly start?: string;
  readonly sentence: string;
  /** The number of its derivations in digits, or `Infinity`. */
  readonly count: string;
  /** Two of them; different ones, unless the derivations differ only in what makes no node. */
  readonly trees: readonly [Tree, Tree];
  /** The innermost rule that reads a stretch of the sentence in two ways, and those ways. */
  readonly rule?: string;
  readonly readings: readonly { file?: string; line: number; column: number; alternative: string; text: string }[];
}

export interface Undecided {
  readonly verdict: "undecided";
  /** How many sentences were found to have one tree. */
  readonly tried: number;
  /** Among those are all of up to so many tokens. */
  readonly completeUpTo?: number | "all";
  /** Why the search ended early, if it did. */
  readonly reason?: string;
}

/** The search ends by count where it can, so that it finds the same on every machine. */
const CANDIDATES_PER_SECOND = 150;
/** Of a sentence's trees, so many are looked at for two that differ. */
const COMPARED_TREES = 50;

/** A grammar from one of its start rules. */
export type Started = LoadedGrammar & { readonly rules: Rules };

/** For a grammar that no deterministic engine takes. The canonical automaton can be huge, so it comes last. */
export async function decideAmbiguity(
  each: readonly Started[],
  verdicts: readonly Verdict[],
  budget: Budget,
): Promise<Ambiguity> {
  const starts = each.map(({ rules }) => rules);
  const proved = { verdict: "unambiguous", provedBy: "LR(1)" } as const;
  if (isProvedLr1(starts, "lalr", budget, 1 / 2)) return proved;
  const found = await searchEachStart(each, verdicts, budget);
  if (found.verdict === "ambiguous") return { ...found, ...orderAdvice(starts) };
  return isProvedLr1(starts, "canonical", budget, 1) ? proved : found;
}

/** The first ambiguous sentence of any start rule; or else what holds for all of them. */
async function searchEachStart(
  each: readonly Started[],
  verdicts: readonly Verdict[],
  budget: Budget,
): Promise<Ambiguous | Undecided> {
  const searches: Undecided[] = [];
  for (const started of each) {
    const found = await searchAmbiguity(started, verdicts, budget, 1 / (each.length - searches.length));
    if (each.length === 1) return found;
    if (found.verdict === "ambiguous") return { ...found, start: started.options.start };
    searches.push(found);
  }
  const least = Math.min(...searches.map(({ completeUpTo = 0 }) => (completeUpTo === "all" ? Infinity : completeUpTo)));
  return {
    verdict: "undecided",
    tried: searches.reduce((sum, { tried }) => sum + tried, 0),
    completeUpTo: least === Infinity ? "all" : least || undefined,
    reason: searches.find(({ reason }) => reason)?.reason,
  };
}

/** Searches from one start rule, in a share of the time that is left. */
async function searchAmbiguity(
  { grammar, options, rules, assumesGuards }: Started,
  verdicts: readonly Verdict[],
  budget: Budget,
  share: number,
): Promise<Ambiguous | Undecided> {
  const { createParser } = await ENGINES.pops();
  const examples = verdicts.flatMap(({ conflicts = [] }) =>
    conflicts.flatMap(({ example }) => (example ? [example] : [])),
  );
  // Without the code of its guards, a grammar is tried with all of them false, and then with all true.
  const codes = assumesGuards ? [{}, { guards: standInCode(grammar, true).guards }] : [{}];
  const state: { search?: AmbiguitySearch; reason?: string } = {};
  try {
    budget.spend(0.9 * share, () => {
      for (const one of codes) {
        if (state.search?.witness) break;
        state.search = new AmbiguitySearch(rules, createParser(grammar, { ...options, ...one }));
        state.search.run(examples, options.start, Math.ceil((budget.seconds * CANDIDATES_PER_SECOND) / codes.length));
      }
    });
  } catch (error) {
    state.reason = whyUndecided(error);
  }
  const { witness, tried = 0, completeUpTo = -1 } = state.search ?? {};
  try {
    // Even a short sentence can have trees that are too large to build.
    if (witness) return budget.spend(1, () => describeWitness(witness, rules));
  } catch (error) {
    return { verdict: "undecided", tried, reason: whyUndecided(error) };
  }
  const complete = completeUpTo === Infinity ? "all" : completeUpTo > 0 ? completeUpTo : undefined;
  return { verdict: "undecided", tried, completeUpTo: complete, reason: state.reason };
}

function describeWitness({ text, forest }: Witness, { grammar: { sources } }: Rules): Ambiguous {
  const trees: Tree[] = [];
  for (const tree of forest.trees()) {
    if (trees.push(tree) === COMPARED_TREES || tree.toString() !== trees[0].toString()) break;
  }
  const [innermost] = forest.ambiguities({ limit: 1, readings: 2 });
  return {
    verdict: "ambiguous",
    sentence: text,
    count: String(forest.count()),
    trees: [trees[0], trees[trees.length - 1]],
    rule: innermost?.rule,
    readings: (innermost?.readings ?? []).map(({ place: { start, source = 0 }, alternative, text }) => ({
      file: sources[source].file,
      ...new Locator(sources[source].text).position(start),
      alternative,
      text,
    })),
  };
}
