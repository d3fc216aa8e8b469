import { components } from "@cfg/core/internal/compile";
import { ordersTerms } from "../builtins/table.js";
import { Fault } from "../fault.js";
import { isCompound, type Store } from "../terms/store.js";
import { type Compiled, goalArgumentsOf, goalsIn, inferGoalArguments, usesOf } from "./call-graph.js";
import { type Clause, indicator, Op, type Predicate } from "./database.js";
import { isInline } from "./liveness.js";
import { cyclesOf, tableCyclicWalks, tableLeftRecursion } from "./loops.js";
import { haveControl, selectionOf } from "./selection.js";

/*
 * Decides which machine runs each predicate.
 *
 * A predicate is *tabled* if it is declared so, or if depth-first search could never finish it: see `loops.ts`.
 * It is *ordered* if it is not tabled and needs an order: it cuts, negates, collects, has effects, or calls an ordered
 * predicate. All others are *pure*, and run on the machine of their caller.
 */

/** How a goal is run. */
export interface Plan {
  /** Why it runs depth-first, if it does. */
  readonly ordered: string | undefined;
  /** It writes or changes clauses, so it cannot be spread over workers. */
  readonly effects: boolean;
  /** For a pure goal: whether a depth-first search runs beside the board. See `Scout`. */
  readonly scouting: "at once" | "late" | undefined;
  /** The numbers of the predicates that it calls. */
  readonly callees: readonly number[];
}

const nameOf = ({ name, arity }: Predicate) => indicator(name, arity);

/** Why a caller of these predicates is ordered, if it is. */
function inheritedOrder(callees: readonly Predicate[]): string | undefined {
  const callee = callees.find(({ ordered, effects }) => ordered || effects);
  return callee && `calls ${nameOf(callee)}`;
}

/** Fills in how each predicate runs, and gives the faults of a program that cannot. */
export function analyse(program: Compiled): Fault[] {
  const { store, predicates } = program;
  inferGoalArguments(program);
  if (program.library) tableLeftRecursion(predicates);
  const uses = predicates.map(({ clauses }) => usesOf(program, clauses));
  const callers = predicates.map((): Predicate[] => []);
  for (const [number, predicate] of predicates.entries()) {
    const { callees, order, effects } = uses[number];
    predicate.callees = [...callees];
    predicate.effects ||= effects;
    if (!predicate.tabled) predicate.ordered ??= order;
    for (const callee of callees) callers[callee].push(predicate);
  }

  // Order spreads from callee to caller until it meets a table. Effects spread through tables too.
  const pending = predicates.filter(({ ordered, effects }) => ordered || effects);
  for (const callee of pending) {
    for (const caller of callers[program.numbers.get(nameOf(callee)) ?? 0]) {
      if ((caller.effects || !callee.effects) && (caller.ordered || caller.tabled)) continue;
      caller.effects ||= callee.effects;
      if (!caller.tabled) caller.ordered ??= inheritedOrder([callee]);
      pending.push(caller);
    }
  }

  if (program.library) tableCyclicWalks(predicates);

  // What is in one recursion with a table must stay on the board as far as it can, to share that table's answers.
  const faults: Fault[] = [];
  const calls = predicates.map(({ callees }) => callees);
  for (const number of cyclesOf(calls).flat()) predicates[number].recursive = true;
  for (const members of components(calls)) {
    const table = members.map((number) => predicates[number]).find(({ tabled }) => tabled);
    if (!table) continue;
    const recursion = new Set(members);
    for (const number of members) {
      const predicate = predicates[number];
      if (haveControl(predicate.clauses)) predicate.selection = selectionOf(store, predicate.clauses);
      else if (predicate.ordered) predicate.selection = predicate.clauses;
      for (const [callee, place] of uses[number].negated) {
        if (!recursion.has(callee)) continue;
        const message = `the negation is not stratified: ${nameOf(predicates[callee])} depends on it, through the tabled ${nameOf(table)}`;
        faults.push(new Fault("negation", message, "negate only predicates that do not call this one back", place));
      }
    }
  }
  return faults;
}

/** Whether a pure goal, which calls the predicates `roots`, gets a scout, and when. */
function scoutingOf(program: Compiled & { own: number }, goal: Clause, roots: Iterable<number>): Plan["scouting"] {
  const { predicates, own } = program;
  const numbers = new Set(roots);
  for (const number of numbers) for (const callee of predicates[number].callees) numbers.add(callee);
  const reached = Array.from(numbers, (number) => predicates[number]);
  const shared = reached.filter(({ recursive, boardless }) => recursive && !boardless);
  const declared = [...numbers].some((number) => number < own && predicates[number].boardless);
  if (shared.length > 0 ? !shared.some(({ grammar }) => grammar) : !declared) return undefined;
  // A scout would wait for the board at each table, and would call a JavaScript predicate a second time.
  if (reached.some(({ tabled, foreign }) => tabled || foreign)) return undefined;
  // A goal that is known only when it is called may turn out to write. Then the scout gives up, as only a late one can.
  const callsGoals = ({ body }: Clause) =>
    body.length > 0 && goalsIn(body).some((one) => one.op !== Op.call && goalArgumentsOf(program, one));
  const unsure = callsGoals(goal) || reached.some(({ clauses }) => clauses.some(callsGoals));
  return shared.length > 0 || unsure ? "late" : "at once";
}

/** How to run the goal of a query. */
export function planOf(program: Compiled & { own: number }, clause: Clause): Plan {
  const uses = usesOf(program, [clause]);
  const callees = Array.from(uses.callees, (number) => program.predicates[number]);
  // Only depth-first search gives variables a lasting order, and a goal of built-ins alone loses nothing by it.
  const compares =
    clause.body.every((goal) => isInline(goal) || goal.op === Op.builtin) &&
    clause.body.some(({ op, target }) => op === Op.builtin && ordersTerms(target));
  const ordered = uses.order ?? inheritedOrder(callees) ?? (compares ? "only compares terms" : undefined);
  const effects = uses.effects || callees.some((callee) => callee.effects);
  return {
    ordered,
    effects,
    scouting: ordered || effects ? undefined : scoutingOf(program, clause, uses.callees),
    callees: [...uses.callees],
  };
}

/** The predicates of which some goals assert or retract clauses, by indicator. They need no declaration. */
export function assertedIn(store: Store, goals: readonly number[]): Map<string, { name: string; arity: number }> {
  const asserted = new Map<string, { name: string; arity: number }>();
  const terms = new Set(goals);
  for (const term of terms) {
    if (store.isCons(term)) continue;
    const args = store.args(term);
    for (const arg of args) if (isCompound(arg)) terms.add(arg);
    if (args.length !== 1 || !["assert", "asserta", "assertz", "retractall"].includes(store.nameOf(term) ?? ""))
      continue;
    const head = store.nameOf(args[0]) === ":-" && store.arity(args[0]) === 2 ? store.arg(args[0], 0) : args[0];
    const name = store.nameOf(head);
    if (name !== undefined) asserted.set(indicator(name, store.arity(head)), { name, arity: store.arity(head) });
  }
  return asserted;
}
