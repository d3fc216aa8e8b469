import {
  Advisor,
  blameSecondUses,
  type ConflictSpot,
  describeApproach,
  describeOrigin,
  describeOwners,
  type ExplainedConflict,
  type FindConflicts,
  GENERAL_ENGINE,
  grammarError,
  listOf,
  type Problem,
  quoteGrammar,
  type Rules,
  remedyOf,
  shortestYields,
} from "@cfg/core/internal/compile";
import { END, Heap, once, productionsByLhs } from "@cfg/core/internal/runtime";
import { type Approach, Approaches } from "./approach.js";
import { type Attempt, bestAttempt, isAmbiguous, succeeds } from "./attempts.js";
import { members } from "./bit-set.js";
import type { Clash } from "./contexts.js";
import type { EmptyAmbiguity } from "./empty-derivations.js";
import type { ProperProduction } from "./proper-grammar.js";
import { asWritten, endingsOf, generalRemedy, productionOf } from "./remedies.js";

const OTHER_ENGINE = `or ${GENERAL_ENGINE}`;
/** Each example takes a search through the whole grammar, so only so many are looked for. */
const MOST_PROBLEMS = 20;
const CONTEXTS_TRIED = 8;

/** Why an attempt gives no parser; nothing if it does. */
export function problemsOf(attempt: Attempt): Problem[] {
  const { rules, empty, unitCycle } = attempt;
  // An ambiguity also shows as clashes, which would say the same less plainly.
  if (!isAmbiguous(attempt)) return attempt.rewriting.clashes.length > 0 ? clashProblems(attempt) : [];
  const problems = [
    ...empty.ambiguities.slice(0, MOST_PROBLEMS).map((ambiguity) => emptyProblem(rules, ambiguity)),
    ...(unitCycle ? [cycleProblem(attempt, unitCycle)] : []),
  ];
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
}

function emptyProblem(rules: Rules, { rivals }: EmptyAmbiguity): Problem {
  const { kind, rule, text, place } = rules.nonterminals[rivals[0].lhs - rules.tokens.length];
  const example = tokensBefore(rules, rivals[0].lhs);
  const [a, b] = rivals.map(({ origin }) => quoteGrammar(describeOrigin(rules.origins[origin])));
  const subject = kind === "rule" ? quoteGrammar(rule) : `${quoteGrammar(text)} in ${quoteGrammar(rule)}`;
  const how = kind === "rule" ? `, by ${a} and by ${b}` : "";
  const wrapsEmpty = kind === "option" || kind === "repetition";
  return {
    code: "ambiguous-empty",
    message: `${subject} can match nothing in two ways${how}\n${describeApproach(example)}, the parser cannot tell which is meant`,
    remedy: `${wrapsEmpty ? "make what is inside it match at least one token" : "let only one of its alternatives be empty"}\n${OTHER_ENGINE}`,
    example,
    place: kind === "rule" ? rules.origins[rivals[1].origin].place : place,
  };
}

function cycleProblem({ rules, proper }: Attempt, cycle: readonly ProperProduction[]): Problem {
  const origins = cycle.map(({ origin }) => rules.origins[origin]);
  const steps = [...new Set(cycle.map(({ origin }) => describe(rules, origin)))];
  const { lhs } = productionOf(rules, cycle[0].origin);
  const { yields } = new Approaches(rules, proper);
  const text = yields.tokens([cycle[0].lhs]).map((token) => rules.tokens[token].name);
  const example = [...tokensBefore(rules, lhs), ...text];
  const loop = `${quoteGrammar(origins[0].rule)} can lead back to itself without reading anything, through ${listOf(steps, "and")}`;
  return {
    code: "rule-cycle",
    message: `${loop}\n${describeApproach(example)}, the parser cannot tell how often to go round`,
    remedy: `make one of these read a token of its own, and repeat nothing that can be empty\n${OTHER_ENGINE}`,
    example,
    place: origins[0].place,
  };
}

/** The names of the fewest tokens that come before a symbol in the user's grammar. */
function tokensBefore(rules: Rules, wanted: number): string[] {
  interface Visit {
    readonly symbol: number;
    readonly length: number;
    readonly via?: { readonly parent: Visit; readonly rhs: readonly number[]; readonly at: number };
  }
  const yields = shortestYields(rules);
  const byLhs = productionsByLhs(rules);
  const queue = new Heap<Visit>();
  const done = new Set<number>();
  let parent: Visit | undefined = { symbol: rules.start, length: 0 };
  for (; parent && parent.symbol !== wanted; parent = queue.pop()) {
    if (done.has(parent.symbol)) continue;
    done.add(parent.symbol);
    for (const { rhs } of byLhs[parent.symbol].map((index) => rules.productions[index])) {
      let length: number = parent.length;
      for (const [at, symbol] of rhs.entries()) {
        if (symbol >= rules.tokens.length) queue.push(length, { symbol, length, via: { parent, rhs, at } });
        length += yields.length(symbol);
      }
    }
  }
  const pieces: number[][] = [];
  for (let via = parent?.via; via; via = via.parent.via) pieces.push(via.rhs.slice(0, via.at));
  return yields.tokens(pieces.reverse().flat()).map((token) => rules.tokens[token].name);
}

/** A clash in one context, and how each of its sides is reached. */
interface Witness extends ConflictSpot {
  /** The first ends its alternative if either does. */
  readonly sides: readonly Approach[];
  readonly next: number;
}

function clashProblems(attempt: Attempt): Problem[] {
  const { rules } = attempt;
  const advisor = new Advisor(rules, findConflicts);
  const explained = witnessesOf(attempt).map((witness) => explainClash(rules, witness, advisor));
  const problems = blameSecondUses(rules, explained);
  // Clashes that one edit fixes are one problem to the user.
  const keyOf = ({ place, remedy }: Problem) => `${place.start} ${remedy}`;
  return problems
    .filter((problem, at) => problems.findIndex((first) => keyOf(first) === keyOf(problem)) === at)
    .sort((a, b) => a.place.start - b.place.start);
}

/** The clashes that are left in a grammar once a remedy has been followed. */
const findConflicts: FindConflicts = (grammar, options) => {
  const attempt = bestAttempt(grammar, options);
  if (isAmbiguous(attempt)) throw grammarError(grammar.sources, problemsOf(attempt));
  return succeeds(attempt) ? [] : witnessesOf(attempt);
};

/** One witness for each pair of the user's alternatives that clash, the shortest first. */
function witnessesOf({ rules, rewriting: { grammar, clashes } }: Attempt): Witness[] {
  const approaches = new Approaches(rules, grammar);
  const byRivals = new Map<string, Clash[]>();
  for (const clash of clashes) {
    const key = clash.rivals.map(({ lhs, origin }) => (origin < 0 ? `wrapper ${lhs}` : origin)).join();
    const group = byRivals.get(key) ?? [];
    group.push(clash);
    byRivals.set(key, group);
  }
  const witnesses = new Map<string, Witness>();
  for (const group of [...byRivals.values()].slice(0, MOST_PROBLEMS)) {
    const witness = shortestWitness(rules, group, approaches);
    const key = witness.sides
      .map(({ origin, ends }) => `${rules.origins[origin].place.start} ${ends}`)
      .sort()
      .join();
    const known = witnesses.get(key);
    if (!known || witness.before.length < known.before.length) witnesses.set(key, witness);
  }
  return [...witnesses.values()].sort((a, b) => a.before.length - b.before.length);
}

/** The shortest witness among the first few contexts in which two productions clash. */
function shortestWitness(rules: Rules, group: readonly Clash[], approaches: Approaches): Witness {
  const contexts = group
    .toSorted((a, b) => approaches.yields.length(a.left) - approaches.yields.length(b.left))
    .slice(0, CONTEXTS_TRIED)
    .flatMap((clash) => members(clash.tokens).map((next, rank) => ({ ...clash, next, rank })))
    .sort((a, b) => a.rank - b.rank);
  const found = contexts.slice(0, CONTEXTS_TRIED).map(({ rivals, left, next }) => {
    const sides = rivals.flatMap((production) => approaches.to(production, left, next) ?? []);
    return { sides, shortest: sides.reduce((a, b) => (b.length < a.length ? b : a)), next };
  });
  const { sides, shortest, next } = found.reduce((a, b) => (b.shortest.length < a.shortest.length ? b : a));
  sides.sort((a, b) => Number(b.ends) - Number(a.ends));
  return {
    sides,
    next,
    place: rules.origins[sides[0].origin].place,
    before: approaches.yields.tokens(shortest.symbols).map((token) => rules.tokens[token].name),
    ahead: next === END ? [] : [rules.tokens[next].name],
  };
}

function explainClash(rules: Rules, witness: Witness, advisor: Advisor): ExplainedConflict {
  const { sides, next, place, before, ahead } = witness;
  const [a, b] = sides;
  const [first, second] = sides.map(
    ({ origin, ends }) => `${ends ? "ending" : "going on with"} ${describe(rules, origin)}`,
  );
  const rival = describe(rules, a.origin) === describe(rules, b.origin) ? "going on with it" : second;
  const choice = first === second ? `two ways of ${first}` : `${first} and ${rival}`;
  const when = next === END ? "the input ends" : `${ahead[0]} comes next`;
  const fit =
    a.symbols.join() === b.symbols.join()
      ? `both fit when ${when}`
      : `one fits when ${when}, and the symbol before it does not rule out the other`;
  const problemWith = (between: string, remedy: string): Problem => ({
    code: "precedence-clash",
    message: `cannot choose between ${between}\n${describeApproach(before)}, ${fit}`,
    remedy: `${remedy}\n${OTHER_ENGINE}`,
    example: [...before, ...ahead],
    place,
  });
  const names = sides.map(({ origin }) => rules.origins[origin].rule);
  const advice = once(() => advisor.advise({ place, before, ahead, rules: names, endings: endingsOf(rules, a, b) }));
  return {
    problem: () => problemWith(choice, remedyOf(advice(), generalRemedy(rules, a, b))),
    rule: names[0],
    get settled() {
      return advice().remedy !== undefined;
    },
    before,
    next,
    reworded: problemWith,
  };
}

function describe(rules: Rules, origin: number): string {
  const { lhs } = productionOf(rules, origin);
  const part = asWritten(rules, rules.nonterminals[lhs - rules.tokens.length]);
  if (part.kind === "rule") return quoteGrammar(describeOrigin(rules.origins[origin]));
  return `${quoteGrammar(part.text)} in ${describeOwners(rules, part)}`;
}
