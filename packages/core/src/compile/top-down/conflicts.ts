import { EMPTY_YIELD } from "../../analysis/filtered-yields.js";
import { TableBudget } from "../../base/budget.js";
import { END } from "../../program/tokens.js";
import { describeApproach, GENERAL_ENGINE, quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { type GrammarError, grammarError } from "../diagnostics/grammar-error.js";
import { FilterTrials } from "../remedies/filter-trials.js";
import { blameSecondUses, type ExplainedConflict } from "../remedies/operators.js";
import { describeOrigin } from "../symbols.js";
import { adviceFor } from "./advice.js";
import { type Approach, shortestApproach, type TopDownConflict } from "./contexts.js";
import type { TopDownItems } from "./items.js";
import { type Reading, readingsOf } from "./readings.js";
import { yieldsOf } from "./yields.js";

/** An engine's search stops at this many conflicts; by then the grammar needs another engine. @beta */
export const MOST_CONFLICTS = 100;
/** Tokens of an example that a diagnostic holds. */
const KEPT_TOKENS = 10_000;
/** Steps that the search for examples may take even under a small `limits.tableSize`. */
const LEAST_SEARCH = 5_000_000;

/** A conflict, and what the engine that found it has to add. @beta */
export interface ConflictReport extends TopDownConflict {
  /** The diagnostic's code. */
  readonly code: string;
  /** How far the engine looks, to follow "cannot choose between A and B": `by looking 2 tokens ahead`. */
  readonly method: string;
  /** A remedy that is known to work, such as a larger k. It replaces the general advice. */
  readonly remedy?: string;
}

/**
 * The error for some conflicts. Each names the user's two alternatives, a shortest input that leads to them and a
 * remedy. Those between the same two alternatives are reported once.
 * @beta
 */
export function conflictError(items: TopDownItems, reports: readonly ConflictReport[]): GrammarError {
  const { limits, rules } = items.syntax;
  const tableSize = Math.max(limits.tableSize, LEAST_SEARCH);
  const problems = new Map<string, Problem>();
  const filters = new FilterTrials(rules);
  const explained = reports.map((report) => {
    const budget = new TableBudget("the search for an example", { ...limits, tableSize });
    return explain(items, report, filters, budget);
  });
  for (const problem of blameSecondUses(rules, explained)) {
    const key = `${problem.place.start} ${problem.message.split("\n")[0]}`;
    const known = problems.get(key);
    if (!known || (problem.example?.length ?? 0) < (known.example?.length ?? 0)) problems.set(key, problem);
  }
  return grammarError(rules.grammar.sources, [...problems.values()]);
}

function explain(
  items: TopDownItems,
  report: ConflictReport,
  filters: FilterTrials,
  budget: TableBudget,
): ExplainedConflict {
  const { lookahead } = report;
  const { tokens, nonterminals, productions, rules } = items.syntax;
  const shared = shortestApproach(items, report, budget);
  const { input, taker } = shared ?? approachToEither(items, report, budget);
  const before = yieldsOf(items)
    .spell(input, KEPT_TOKENS)
    .map((token) => tokens[token].name);
  const ahead = lookahead.filter((token) => token !== END).map((token) => tokens[token].name);
  const readings = readingsOf(items, report, taker, budget);

  const where = describeApproach(before);
  const ends = lookahead.at(-1) === END;
  const when =
    ahead.length === 0 ? "the input ends" : `${ends ? "all that is left is" : "next comes"} ${ahead.join(" ")}`;
  const evidence = shared
    ? `${where}, both fit when ${when}`
    : `${where}, one fits when ${when}, and elsewhere in the grammar the other does`;

  const finished = [
    ...new Set(readings.flatMap(({ finished }) => (finished ? quoteGrammar(describeOrigin(finished)) : []))),
  ];
  const other = finished.length > 1 ? finished[1] : "has not";
  const cause =
    finished.length === 0 ? "" : `\nthere, one has just read a whole ${finished[0]}, and the other ${other}`;

  const [next] = lookahead;
  const problemWith = (choice: string, remedy: string, detail = ""): Problem => ({
    code: report.code,
    message: `cannot choose between ${choice} ${report.method}\n${evidence}${detail}`,
    remedy: report.remedy ?? `${remedy}; or ${GENERAL_ENGINE}`,
    example: [...before, ...ahead],
    place: (readings.find(({ origin }) => origin) ?? readings[0]).place,
  });
  const situation = { rules, filters, readings, next, token: ahead[0], ambiguous: ends && !!shared };
  const problem = () => problemWith(describeChoice(readings), report.remedy ?? adviceFor(situation), cause);
  const owner = nonterminals[productions[report.productions[0]].lhs - tokens.length];
  const [a, b] = readings.map(({ origin }) => origin?.rule ?? owner.rule);
  return {
    problem,
    rule: a === b ? a : owner.rule,
    settled: report.remedy !== undefined,
    before,
    next,
    reworded: problemWith,
  };
}

/** Precedence can split one alternative into several, which all have its text. */
function describeChoice([a, b]: readonly Reading[]): string {
  if (a.text !== b.text || a.place.start !== b.place.start || !a.origin || a.part) return `${a.text} and ${b.text}`;
  return a.passes === b.passes ? `two ways of reading ${a.text}` : `ending ${a.text} and going on with it`;
}

/** For a conflict that no one input has: the way to a place where one of its productions fits. */
function approachToEither(items: TopDownItems, conflict: TopDownConflict, budget: TableBudget): Approach {
  const [a, b] = conflict.productions;
  const approachTo = (one: number) => shortestApproach(items, { ...conflict, productions: [one, one] }, budget);
  const [input = EMPTY_YIELD] = yieldsOf(items).leadingTo(items.owner(items.starts[a]));
  return approachTo(a) ?? approachTo(b) ?? { input, taker: -1 };
}
