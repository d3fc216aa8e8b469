import {
  type Cell,
  EMPTY,
  Float,
  isFixed,
  isInteger,
  isNumber,
  listCell,
  Struct,
  struct,
  substitute,
  Text,
  Var,
  variablesIn,
} from "../terms/cell.js";
import type { Builtin, Context } from "./context.js";

const isAtomic = (cell: Cell) => !(cell instanceof Var || cell instanceof Struct);

/** The term with a name and arguments, which is the name itself if there are none. */
function assemble(name: Cell, args: readonly Cell[], context: Context): Cell {
  if (!isAtomic(name)) throw context.wrong(name, "atomic", "an atom");
  if (args.length === 0) return name;
  if (typeof name !== "string") throw context.wrong(name, "callable", "an atom");
  return struct(name, args);
}

const functor: Builtin = ([term, name, arity], context) => {
  if (term instanceof Struct) return context.unify(name, term.name) && context.unify(arity, term.args.length);
  if (!(term instanceof Var)) return context.unify(name, term) && context.unify(arity, 0);
  return context.unify(term, assemble(name, context.variables(Number(context.natural(arity))), context));
};

const arg: Builtin = ([index, term, value], context) => {
  if (!(term instanceof Struct)) throw context.wrong(term, "compound");
  const { args } = term;
  if (!(index instanceof Var)) {
    const at = Number(context.natural(index));
    return at >= 1 && at <= args.length && context.unify(value, args[at - 1]);
  }
  return (function* () {
    for (const [at, part] of args.entries()) yield context.unify(index, at + 1) && context.unify(value, part);
    return false;
  })();
};

/** `Term =.. [Name | Arguments]`. */
const univ: Builtin = ([term, list], context) => {
  if (term instanceof Struct) context.meter.spend(term.args.length);
  if (!(term instanceof Var)) {
    return context.unify(list, listCell(term instanceof Struct ? [term.name, ...term.args] : [term]));
  }
  const [name, ...args] = context.items(list);
  if (name === undefined) throw context.outside(list, "non_empty_list", "a list that starts with a name");
  return context.unify(term, assemble(name, args, context));
};

const ORDERS: readonly Cell[] = ["<", "=", ">"];

const compare: Builtin = ([order, a, b], context) => {
  if (!(order instanceof Var || ORDERS.includes(order))) throw context.outside(order, "order", "<, = or >");
  return context.unify(order, ORDERS[Math.sign(context.compare(a, b)) + 1]);
};

/** Whether two terms are equal up to renaming: the same once the variables of each are replaced in order. */
const variants: Builtin = ([a, b], context) => {
  const ours = variablesIn(a, context.meter);
  const theirs = new Map(variablesIn(b, context.meter).map((variable, at) => [variable, ours[at]]));
  if (ours.length !== theirs.size) return false;
  return context.same(
    a,
    substitute(b, (variable) => theirs.get(variable) as Var, context.meter),
  );
};

const numbervars: Builtin = ([term, start, end], context) => {
  let next = Number(context.integer(start));
  for (const variable of variablesIn(term, context.meter)) context.trail.bind(variable, struct("$VAR", [next++]));
  return context.unify(end, next);
};

/** The built-ins that go by the standard order of terms. */
export const ORDER_BUILTINS: Readonly<Record<string, Builtin>> = {
  "@</2": ([a, b], context) => context.compare(a, b) < 0,
  "@>/2": ([a, b], context) => context.compare(a, b) > 0,
  "@=</2": ([a, b], context) => context.compare(a, b) <= 0,
  "@>=/2": ([a, b], context) => context.compare(a, b) >= 0,
  "compare/3": compare,
};

/** The built-ins that test terms. */
export const TEST_BUILTINS: Readonly<Record<string, Builtin>> = {
  "fail/0": () => false,
  "false/0": () => false,
  "==/2": ([a, b], context) => context.same(a, b),
  "\\==/2": ([a, b], context) => !context.same(a, b),
  "=@=/2": variants,
  "\\=@=/2": (args, context) => !variants(args, context),
  "var/1": ([term]) => term instanceof Var,
  "nonvar/1": ([term]) => !(term instanceof Var),
  "ground/1": ([term], { meter }) => isFixed(term) || variablesIn(term, meter).length === 0,
  "compound/1": ([term]) => term instanceof Struct,
  "atomic/1": ([term]) => isAtomic(term),
  "atom/1": ([term]) => typeof term === "string",
  "string/1": ([term]) => term instanceof Text,
  "float/1": ([term]) => term instanceof Float,
  "integer/1": ([term]) => isInteger(term),
  "number/1": ([term]) => isNumber(term),
  "is_list/1": ([term], context) => context.unlist(term).tail === EMPTY,
  "callable/1": ([term]) => term instanceof Struct || typeof term === "string",
};

/** The built-ins that take terms apart and put them together. */
export const STRUCTURE_BUILTINS: Readonly<Record<string, Builtin>> = {
  "unify_with_occurs_check/2": ([a, b], context) => context.unify(a, b),
  "functor/3": functor,
  "arg/3": arg,
  "=../2": univ,
  "copy_term/2": ([term, copy], context) => context.unify(copy, context.trail.copy(term)),
  "term_variables/2": ([term, list], context) => context.unify(list, listCell(variablesIn(term, context.meter))),
  "numbervars/3": numbervars,
};
