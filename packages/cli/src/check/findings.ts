import type { Diagnostic, Tree } from "@cfg/core";
import { installedName, Locator, type Rules, rulesFor } from "@cfg/core/internal/compile";
import { ENGINE_NAMES, ENGINES, type EngineName } from "../engines.js";
import type { LoadedGrammar } from "../grammar/load.js";
import type { Session } from "../session.js";
import { AmbiguitySearch, type Witness } from "./ambiguity.js";
import type { Budget } from "./budget.js";
import { isProvedLr1 } from "./lr-proof.js";
import { type OrderAdvice, orderAdvice } from "./order-advice.js";
import { DETERMINISTIC, type Verdict, verdictOf, whyUndecided } from "./verdicts.js";

/** All that `cfg check` finds out about a grammar that has no errors. */
export interface Findings {
  readonly file: string;
  readonly start: string;
  /** All the rules that were checked as the start, if there are several. */
  readonly starts?: readonly string[];
  readonly rules: number;
  readonly tokens: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly engines: readonly Verdict[];
  /** Absent if only one engine was asked about. */
  readonly ambiguity?: Unambiguous | Ambiguous | Undecided;
  readonly recommendation?: { readonly engine: EngineName; readonly reason: string };
}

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

export interface Question {
  readonly engine?: EngineName;
  readonly k?: number;
  readonly budget: Budget;
}

/** The search ends by count where it can, so that it finds the same on every machine. */
const CANDIDATES_PER_SECOND = 150;
/** Of a sentence's trees, so many are looked at for two that differ. */
const COMPARED_TREES = 50;

export async function examine(session: Session, loaded: LoadedGrammar, question: Question): Promise<Findings> {
  const { name, grammar, options } = loaded;
  const { k, budget } = question;
  // A wrong start rule is the grammar's error, not each engine's.
  const starts = options.start === undefined ? grammar.starts?.map((rule) => rule.name) : undefined;
  const each = (starts?.map(loaded.startingAt) ?? [loaded]).map((one) => ({
    ...one,
    rules: rulesFor(grammar, one.options),
  }));
  const used = new Set(
    each.flatMap(({ rules }) =>
      rules.productions.flatMap(({ rhs }) => rhs.flatMap((symbol) => rules.tokens[symbol]?.name ?? [])),
    ),
  );
  const facts = {
    file: name,
    start: options.start ?? grammar.start,
    ...(starts && { starts }),
    rules: (grammar.written ?? grammar).rules.length,
    tokens: used.size,
    diagnostics: grammar.warnings,
  };
  if (question.engine) return { ...facts, engines: [await verdictOf(question.engine, loaded, k, budget, 1)] };

  // The general engines go first: they are quick to build, and sure to be of use.
  const general = ENGINE_NAMES.filter((engine) => !DETERMINISTIC.includes(engine));
  const verdicts: Verdict[] = [];
  for (const engine of [...general, ...DETERMINISTIC]) {
    session.progress(`trying ${engine}`);
    verdicts.push(await verdictOf(engine, loaded, k, budget, general.includes(engine) ? 1 / 2 : 1 / 4));
  }
  const engines = ENGINE_NAMES.flatMap((name) => verdicts.filter(({ engine }) => engine === name));
  const taker = engines.find(({ engine, runs }) => runs === "yes" && DETERMINISTIC.includes(engine))?.engine;
  session.progress("looking for an ambiguous sentence");
  const ambiguity = taker
    ? ({ verdict: "unambiguous", provedBy: taker } as const)
    : await decideAmbiguity(each, engines, budget);
  return { ...facts, engines, ambiguity, recommendation: recommend(taker, engines, ambiguity) };
}

/** A grammar from one of its start rules. */
type Started = LoadedGrammar & { readonly rules: Rules };

/** For a grammar that no deterministic engine takes. The canonical automaton can be huge, so it comes last. */
async function decideAmbiguity(
  each: readonly Started[],
  verdicts: readonly Verdict[],
  budget: Budget,
): Promise<Unambiguous | Ambiguous | Undecided> {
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
  { grammar, options, rules }: Started,
  verdicts: readonly Verdict[],
  budget: Budget,
  share: number,
): Promise<Ambiguous | Undecided> {
  const { createParser } = await ENGINES.pops();
  const examples = verdicts.flatMap(({ conflicts = [] }) =>
    conflicts.flatMap(({ example }) => (example ? [example] : [])),
  );
  const state: { search?: AmbiguitySearch; reason?: string } = {};
  try {
    budget.spend(0.9 * share, () => {
      state.search = new AmbiguitySearch(rules, createParser(grammar, options));
      state.search.run(examples, options.start, budget.seconds * CANDIDATES_PER_SECOND);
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

function recommend(taker: EngineName | undefined, verdicts: readonly Verdict[], ambiguity: Findings["ambiguity"]) {
  if (taker) return { engine: taker, reason: "it is the fastest engine that runs this grammar" };
  if (ambiguity?.verdict === "ambiguous") {
    const which = ambiguity.ordered ? "the first" : "one";
    return {
      engine: "gss-pruned",
      reason: `it gives ${which} of the trees quickly, while ${installedName("pops")} gives them all`,
    } as const;
  }
  const refused = verdicts.some(({ conflicts }) => conflicts);
  const reason = `it runs any grammar${refused ? "; without the conflicts, a faster engine could" : ""}`;
  return { engine: "gss-pruned", reason } as const;
}
