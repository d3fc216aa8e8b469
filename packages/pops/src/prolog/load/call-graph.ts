import type { Place } from "@cfg/core";
import { isVariable, type Store } from "../terms/store.js";
import { type Clause, Commit, type Database, type Goal, indicator, OPAQUE, Op, type Predicate } from "./database.js";

/** A compiled program, as its analysis sees it. */
export interface Compiled extends Pick<Database, "predicates" | "numbers"> {
  readonly store: Store;
  readonly library: Database | undefined;
}

/** What some clauses do, as far as their text shows. */
export interface Uses {
  /** The numbers of the program's predicates that they call. */
  readonly callees: Set<number>;
  /** Those of the callees that are negated somewhere, and where. */
  readonly negated: Map<number, Place>;
  /** The first thing in them that needs an order, as in "uses the cut". */
  order: string | undefined;
  /** A predicate of the library that they call writes or changes clauses. */
  effects: boolean;
}

/** A goal that is handed down through more predicates than this is not followed. It still runs as it should. */
const MOST_PASSES = 8;
/** Terms that only hold goals together. */
const CONNECTIVES = ["','/2", ";/2", "'|'/2", "^/2", ":/2"];

/** Every goal of a body, those in disjunctions too. */
export const goalsIn = (body: readonly Goal[]): Goal[] =>
  body.flatMap((goal) => [goal, ...goal.branches.flatMap((branch) => goalsIn(branch.body))]);

export const isNegation = ({ op, target }: Goal): boolean => op === Op.commit && target === Commit.negation;

/** The arguments of a goal that it calls, if any. See `Predicate`. */
export function goalArgumentsOf({ predicates, library }: Compiled, { op, target, args }: Goal) {
  if (op === Op.meta) return new Map([[0, args.length - 1]]);
  return (op === Op.call ? predicates[target] : op === Op.library ? library?.predicates[target] : undefined)
    ?.goalArguments;
}

/** Fills in the `goalArguments` that are not declared: those that a clause calls, or hands on to be called. */
export function inferGoalArguments(program: Compiled): void {
  const rules = program.predicates.flatMap((predicate) =>
    predicate.clauses
      .filter(({ body }) => body.length > 0)
      .map(({ head, body }) => ({ predicate, head, goals: goalsIn(body) })),
  );
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (const { predicate, head, goals } of rules) {
      for (const goal of goals) {
        for (const [at, extra] of goalArgumentsOf(program, goal) ?? []) {
          const index = isVariable(goal.args[at]) ? head.indexOf(goal.args[at]) : -1;
          if (index < 0 || predicate.goalArguments?.has(index)) continue;
          predicate.goalArguments = (predicate.goalArguments ?? new Map()).set(index, extra);
          changed = true;
        }
      }
    }
  }
}

/** Finds what clauses call, in their goals and in the terms that they pass to be called. */
export function usesOf(program: Compiled, clauses: readonly Clause[]): Uses {
  const { store, predicates, numbers, library } = program;
  const uses: Uses = { callees: new Set(), negated: new Map(), order: undefined, effects: false };

  function useOwn(number: number, negation: Place | undefined): void {
    uses.callees.add(number);
    if (negation) uses.negated.set(number, negation);
  }

  function useLibrary({ name, arity, ordered, effects }: Predicate): void {
    if (ordered) uses.order ??= `uses ${indicator(name, arity)}`;
    uses.effects ||= effects;
  }

  /** Follows a term that will be called with `more` arguments added. */
  function follow(root: number, more: number, negation: Place | undefined): void {
    const pending = new Map([[root, more]]);
    for (const [term, extra] of pending) {
      const name = store.nameOf(term);
      if (name === undefined) continue;
      const args = store.args(term);
      const written = indicator(name, args.length);
      const key = indicator(name, args.length + extra);
      const own = numbers.get(key);
      const provided = library?.numbers.get(key) ?? (extra === 2 ? library?.numbers.get(written) : undefined);
      let inner: Iterable<[number, number]> | undefined;
      if (own !== undefined) {
        useOwn(own, negation);
        inner = predicates[own].goalArguments;
      } else if (CONNECTIVES.includes(written)) inner = args.map((_, at) => [at, extra]);
      else if (written === "{}/1" || (written === ">>/2" && extra > 0)) inner = [[args.length - 1, 0]];
      else if (name === "call") inner = [[0, args.length - 1 + extra]];
      else if (library && provided !== undefined) {
        useLibrary(library.predicates[provided]);
        inner = library.predicates[provided].goalArguments;
      }
      for (const [at, added] of inner ?? []) if (at < args.length) pending.set(args[at], added);
    }
  }

  function walk(body: readonly Goal[], outer: Place | undefined): void {
    const negation = body.find(isNegation)?.place ?? outer;
    for (const goal of body) {
      if (goal.op === Op.call) useOwn(goal.target, negation);
      else if (goal.op === Op.library && library) useLibrary(library.predicates[goal.target]);
      else if (goal.op === Op.cut || (goal.op === Op.choose && goal.target === OPAQUE)) uses.order ??= "uses the cut";
      else if (goal.op === Op.commit) uses.order ??= isNegation(goal) ? "uses negation" : "uses if-then-else or once/1";
      for (const [at, extra] of goalArgumentsOf(program, goal) ?? []) follow(goal.args[at], extra, negation);
      for (const branch of goal.branches) walk(branch.body, negation);
    }
  }

  for (const { body } of clauses) if (body.length > 0) walk(body, undefined);
  return uses;
}
