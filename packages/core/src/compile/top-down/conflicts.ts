import { EMPTY_YIELD } from "../../analysis/filtered-yields.js";
import { TableBudget } from "../../base/budget.js";
import { once } from "../../base/once.js";
import { END } from "../../program/tokens.js";
import { describeApproach, GENERAL_ENGINE, quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { type GrammarError, grammarError } from "../diagnostics/grammar-error.js";
import { rulesFor } from "../load.js";
import { Advisor, remedyOf } from "../remedies/advice.js";
import { blameSecondUses, type ExplainedConflict } from "../remedies/second-uses.js";
import type { ConflictSpot, FindConflicts } from "../remedies/trials.js";
import { describeOrigin } from "../symbols.js";
import { endingsOf, generalRemedy } from "./advice.js";
import { type Branch, branchesOf } from "./branches.js";
import { type Approach, shortestApproach, type TopDownConflict } from "./contexts.js";
import { TopDownItems } from "./items.js";
import { topDownSyntax } from "./rewrite.js";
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
 *
 * @param search - The engine's own search for conflicts, by which a remedy is tried before it is offered.
 */
export function conflictError(
  items: TopDownItems,
  reports: readonly ConflictReport[],
  search?: (edited: TopDownItems) => readonly TopDownConflict[],
): GrammarError {
  const { rules } = items.syntax;
  const findConflicts: FindConflicts = (grammar, options) => {
    const edited = new TopDownItems(topDownSyntax(rulesFor(grammar, options, { lists: "right" })));
    return (search?.(edited) ?? []).map((conflict) => exampleOf(edited, conflict));
  };
  const advisor = new Advisor(rules, search && findConflicts);
  // The work for remedies is bounded, so the conflicts that are easiest to read get theirs first.
  const explained = reports
    .map((report) => explain(items, report, advisor))
    .sort((a, b) => a.before.length - b.before.length);
  const problems = new Map<string, Problem>();
  for (const problem of blameSecondUses(rules, explained)) {
    const key = `${problem.place.start} ${problem.message.split("\n")[0]}`;
    const known = problems.get(key);
    if (!known || (problem.example?.length ?? 0) < (known.example?.length ?? 0)) problems.set(key, problem);
  }
  return grammarError(rules.grammar.sources, [...problems.values()]);
}

/** A conflict in the user's terms. */
interface Example extends ConflictSpot {
  readonly branches: readonly Branch[];
  /** One and the same input leads to both branches. */
  readonly shared: boolean;
}

function exampleOf(items: TopDownItems, conflict: TopDownConflict): Example {
  const { tokens, limits } = items.syntax;
  const tableSize = Math.max(limits.tableSize, LEAST_SEARCH);
  const budget = new TableBudget("the search for an example", { ...limits, tableSize });
  const shared = shortestApproach(items, conflict, budget);
  const { input, taker } = shared ?? approachToEither(items, conflict, budget);
  const branches = branchesOf(items, conflict, taker, budget);
  const nameOf = (token: number) => tokens[token].name;
  return {
    place: (branches.find(({ origin }) => origin) ?? branches[0]).place,
    before: yieldsOf(items).spell(input, KEPT_TOKENS).map(nameOf),
    ahead: conflict.lookahead.filter((token) => token !== END).map(nameOf),
    branches,
    shared: shared !== undefined,
  };
}

function explain(items: TopDownItems, report: ConflictReport, advisor: Advisor): ExplainedConflict {
  const { tokens, nonterminals, productions } = items.syntax;
  const example = exampleOf(items, report);
  const { place, before, ahead, branches, shared } = example;
  const [next] = report.lookahead;
  const ends = report.lookahead.at(-1) === END;
  const owner = nonterminals[productions[report.productions[0]].lhs - tokens.length];
  const [a, b] = branches.map(({ origin }) => origin?.rule ?? owner.rule);

  const advice = once(() => advisor.advise({ place, before, ahead, rules: [a, b], endings: endingsOf(branches) }));
  const problemWith = (choice: string, remedy: string, detail = ""): Problem => ({
    code: report.code,
    message: `cannot choose between ${choice} ${report.method}\n${describeEvidence(example, ends)}${detail}`,
    remedy: report.remedy ?? `${remedy}; or ${GENERAL_ENGINE}`,
    example: [...before, ...ahead],
    place,
  });
  const remedy = () => report.remedy ?? remedyOf(advice(), generalRemedy(branches, next, ahead[0], ends && shared));
  return {
    problem: () => problemWith(describeChoice(branches), remedy(), describeFinished(branches)),
    rule: a === b ? a : owner.rule,
    get settled() {
      return (report.remedy ?? advice().remedy) !== undefined;
    },
    before,
    next,
    reworded: problemWith,
  };
}

/** `ends` says that the lookahead reaches the end of the input. */
function describeEvidence({ before, ahead, shared }: Example, ends: boolean): string {
  const when =
    ahead.length === 0 ? "the input ends" : `${ends ? "all that is left is" : "next comes"} ${ahead.join(" ")}`;
  const fit = shared ? `both fit when ${when}` : `one fits when ${when}, and elsewhere in the grammar the other does`;
  return `${describeApproach(before)}, ${fit}`;
}

/** A further line, if the two branches disagree on which rule has just ended. */
function describeFinished(branches: readonly Branch[]): string {
  const [one, other = "has not"] = new Set(
    branches.flatMap(({ finished }) => (finished ? quoteGrammar(describeOrigin(finished)) : [])),
  );
  return one === undefined ? "" : `\nthere, one has just read a whole ${one}, and the other ${other}`;
}

/** Precedence can split one alternative into several, which all have its text. */
function describeChoice([a, b]: readonly Branch[]): string {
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
