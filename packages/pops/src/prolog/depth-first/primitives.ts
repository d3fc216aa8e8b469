import type { Builtin } from "../builtins/context.js";
import { format } from "../builtins/format.js";
import { FORMS } from "../builtins/text.js";
import { Fault } from "../fault.js";
import type { EFFECTS, PRIMITIVES } from "../library/library.js";
import type { Style } from "../syntax/write.js";
import { type Cell, isStruct, listCell, Struct, struct, Text, unlist, Var } from "../terms/cell.js";
import type { SearchState } from "./choices.js";
import { bodyOf, splitClause } from "./clause-store.js";

type Primitive = Builtin<SearchState>;

/** Runs for its effect, and succeeds. */
const effect =
  (action: (args: readonly Cell[], state: SearchState) => unknown): Primitive =>
  (args, state) => {
    action(args, state);
    return true;
  };

const throwBall: Primitive = ([ball], state) => {
  if (ball instanceof Var) throw state.wrong(ball, "callable", "a term to throw");
  const fault = new Fault("uncaught-exception", `nothing caught ${state.show(ball)}`, "catch it with catch/3");
  fault.ball = state.trail.copy(ball);
  throw fault;
};

/** The goal of a `catch/3` has succeeded. It no longer catches, until the search backtracks into it. */
const caught: Primitive = ([left], state) => {
  const handler = state.choices.at(-1)?.handler;
  if (handler && handler.args[1] === left) state.pop();
  return state.unify(left, "left");
};

const formatTo: Primitive = ([sink, template, args], state) => {
  const text = format(template, args, 0, state);
  const form = sink instanceof Struct ? Object.entries(FORMS).find(([name]) => name === sink.name)?.[1] : undefined;
  state.reserve(text.length);
  if (form && sink instanceof Struct && sink.args.length === 1) return state.unify(sink.args[0], form(text));
  if (form && (isStruct(sink, "codes", 2) || isStruct(sink, "chars", 2))) {
    return state.unify(sink.args[0], listCell(unlist(form(text)).items, sink.args[1]));
  }
  throw state.outside(sink, "output_sink", "atom(_), string(_), codes(_) or chars(_), since there are no files");
};

function globalName(key: Cell, state: SearchState): string {
  if (typeof key !== "string") throw state.wrong(key, "atom");
  return key;
}

const getGlobal: Primitive = ([key, value], state) => {
  const stored = state.session.globals.get(globalName(key, state));
  if (stored !== undefined) return state.unify(value, state.trail.copy(stored));
  const fault = new Fault(
    "unbound-argument",
    `the global variable ${state.show(key)} has no value`,
    "set it with nb_setval/2",
  );
  throw fault.as(struct("existence_error", ["variable", key]));
};

const currentOperator: Primitive = function* (args, state) {
  for (const [place, table] of Object.entries(state.operators)) {
    for (const [name, { priority, left, right }] of table) {
      const side = (most: number, absent: string) => (place === absent ? "" : most === priority ? "y" : "x");
      yield state.unify(
        listCell(args),
        listCell([priority, `${side(left, "prefix")}f${side(right, "postfix")}`, name]),
      );
    }
  }
  return false;
};

const currentPredicate: Primitive = function* ([key], state) {
  for (const { name, arity } of state.session.clauses.defined()) yield state.unify(key, struct("/", [name, arity]));
  return false;
};

/** Times are those of the wall clock, in milliseconds. */
const statistics: Primitive = ([key, value], state) => {
  if (key === "inferences") return state.unify(value, state.meter.work);
  if (key === "runtime" || key === "walltime") return state.unify(value, listCell([Math.round(performance.now()), 0]));
  throw state.outside(key, "key", "inferences, runtime or walltime");
};

/** The library's predicates that need more than their arguments. The machine itself runs `$catch`. */
export const PRIMITIVE_BUILTINS: Record<
  Exclude<(typeof PRIMITIVES | typeof EFFECTS)[number], "$catch/3">,
  Primitive
> = {
  "$enter/3": ([goal, body, mark], state) =>
    state.unify(body, bodyOf(goal, state)) && state.unify(mark, state.choices.length),
  "$cut/1": effect(([mark], state) => state.cut(Number(state.natural(mark)), true)),
  "$caught/1": caught,
  "throw/1": throwBall,
  "dif/2": ([a, b], { trail }) => trail.differ(a, b),
  "$bag/1": ([bag], state) => state.unify(bag, state.bags.push({ items: [], height: state.choices.length }) - 1),
  "$collect/2": effect(([bag, item], { bags, trail }) => bags[bag as number].items.push(trail.copy(item))),
  "$collected/3": ([bag, list, tail], state) =>
    state.unify(list, listCell(state.bags.splice(bag as number)[0].items, tail)),
  "clause/2": ([head, body], state) => state.session.clauses.find(head, body, false, state),
  "asserta/1": ([clause], state) => state.session.clauses.assert(clause, false, state),
  "assertz/1": ([clause], state) => state.session.clauses.assert(clause, true, state),
  "retract/1": ([clause], state) => {
    const [head, body] = splitClause(clause);
    return state.session.clauses.find(head, body, true, state);
  },
  "$dynamic/1": effect(([head], state) => state.session.clauses.changing(head, state)),
  "abolish_all_tables/0": effect((_, { session }) => session.tables.abolish()),
  "nb_setval/2": effect(([key, value], state) =>
    state.session.globals.set(globalName(key, state), state.trail.copy(value)),
  ),
  "nb_getval/2": getGlobal,
  "$write/2": effect(([term, style], state) => state.session.output.write(state.write(term, style as Style))),
  "format/2": effect(([template, args], state) => {
    const { output } = state.session;
    output.write(format(template, args, output.column, state));
  }),
  "$format/3": formatTo,
  "$capture/0": effect((_, { session }) => session.output.capture()),
  "$captured/1": ([text], state) => state.unify(text, new Text(state.session.output.release())),
  "current_op/3": currentOperator,
  "current_predicate/1": currentPredicate,
  "statistics/2": statistics,
};
