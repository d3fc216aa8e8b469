import type { Diagnostic } from "@cfg/core";
import { installedName, rulesFor } from "@cfg/core/internal/compile";
import { ENGINE_NAMES, type EngineName } from "../engines.js";
import type { LoadedGrammar } from "../grammar/load.js";
import type { Session } from "../session.js";
import { type Ambiguity, decideAmbiguity, type Started } from "./ambiguity.js";
import type { Budget } from "./budget.js";
import { DETERMINISTIC, type Verdict, verdictOf } from "./verdicts.js";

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
  readonly ambiguity?: Ambiguity;
  readonly recommendation?: { readonly engine: EngineName; readonly reason: string };
}

export interface Question {
  readonly engine?: EngineName;
  readonly k?: number;
  readonly budget: Budget;
}

/** Asks each engine whether it runs the grammar, and then whether the grammar is ambiguous. */
export async function examine(session: Session, loaded: LoadedGrammar, question: Question): Promise<Findings> {
  const { name, grammar, options } = loaded;
  const { k, budget } = question;
  // A wrong start rule is the grammar's error, not each engine's.
  const starts = options.start === undefined ? grammar.starts?.map((rule) => rule.name) : undefined;
  const each = (starts?.map(loaded.startingAt) ?? [loaded]).map((one) => ({
    ...one,
    rules: rulesFor(grammar, one.options),
  }));
  const facts = {
    file: name,
    start: options.start ?? grammar.start,
    ...(starts && { starts }),
    rules: (grammar.written ?? grammar).rules.length,
    tokens: countUsedTokens(each),
  };
  // Engines that have a warning all have the same one.
  const withVerdicts = (engines: readonly Verdict[]) => {
    const added = engines.find(({ warnings }) => warnings)?.warnings ?? [];
    return { ...facts, diagnostics: [...grammar.warnings, ...added], engines };
  };
  if (question.engine) return withVerdicts([await verdictOf(question.engine, loaded, k, budget, 1)]);

  const engines = await tryEveryEngine(session, loaded, question);
  const taker = engines.find(
    ({ engine, runs, warnings }) => runs === "yes" && !warnings && DETERMINISTIC.includes(engine),
  )?.engine;
  session.progress("looking for an ambiguous sentence");
  const ambiguity: Ambiguity = taker
    ? { verdict: "unambiguous", provedBy: taker }
    : await decideAmbiguity(each, engines, budget);
  return { ...withVerdicts(engines), ambiguity, recommendation: recommend(taker, engines, ambiguity) };
}

function countUsedTokens(each: readonly Started[]): number {
  const names = each.flatMap(({ rules }) =>
    rules.productions.flatMap(({ rhs }) => rhs.flatMap((symbol) => rules.tokens[symbol]?.name ?? [])),
  );
  return new Set(names).size;
}

/** The general engines are tried first: they are quick to build, and sure to be of use. */
async function tryEveryEngine(session: Session, loaded: LoadedGrammar, { k, budget }: Question): Promise<Verdict[]> {
  const general = ENGINE_NAMES.filter((engine) => !DETERMINISTIC.includes(engine));
  const verdicts: Verdict[] = [];
  for (const engine of [...general, ...DETERMINISTIC]) {
    session.progress(`trying ${engine}`);
    verdicts.push(await verdictOf(engine, loaded, k, budget, general.includes(engine) ? 1 / 2 : 1 / 4));
  }
  return ENGINE_NAMES.flatMap((name) => verdicts.filter(({ engine }) => engine === name));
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
  const refused = verdicts.some(({ conflicts, warnings }) => conflicts ?? warnings);
  const reason = `it runs any grammar${refused ? "; without the conflicts, a faster engine could" : ""}`;
  return { engine: "gss-pruned", reason } as const;
}
