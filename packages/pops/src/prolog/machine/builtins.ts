import { isCompound, isGround, isVariable, NIL, type Store } from "../terms/store.js";
import type { Call, Relation, Row } from "./call.js";
import { characterType } from "./characters.js";
import { nth, sorted } from "./lists.js";
import { compareTerms } from "./order.js";
import { arg, compare, functor } from "./structure.js";
import { atomConcat, spelt, textOf } from "./text.js";

const successor = (value: number | bigint) =>
  typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : BigInt(value) + 1n;

function* counting(low: number | bigint, high: number | bigint, row: (value: number | bigint) => Row): Iterator<Row> {
  for (let value = low; value <= high; value = successor(value)) yield row(value);
}

const between: Relation = ([from, to, item], call) => {
  const low = call.integer(from);
  const endless = !isCompound(to) && ["inf", "infinite"].includes(call.store.nameOf(to) ?? "");
  const high = endless ? Number.POSITIVE_INFINITY : call.integer(to);
  if (isVariable(item)) return counting(low, high, (value) => [from, to, call.store.integer(value)]);
  return low <= call.integer(item) && call.integer(item) <= high;
};

const succ: Relation = ([before, after], call) => {
  if (!isVariable(before)) return [before, call.store.integer(successor(call.natural(before)))];
  const next = call.natural(after);
  return next > 0 && [call.store.integer(BigInt(next) - 1n), after];
};

const length: Relation = ([list, count], call) => {
  const { store } = call;
  const { items, tail } = call.unlist(list);
  if (tail !== NIL && !isVariable(tail)) throw call.wrong(list, "a list");
  const wanted = isVariable(count) ? undefined : Number(call.integer(count));
  if (tail === NIL) return [list, store.integer(items.length)];
  const { variables } = call;
  const row = (size: number | bigint) => {
    call.variables = variables;
    return [call.list(Number(size), (index) => items[index] ?? call.fresh()), store.integer(size)];
  };
  if (wanted !== undefined) return wanted >= items.length && row(wanted);
  return tail !== count && counting(items.length, Number.POSITIVE_INFINITY, row);
};

const numlist: Relation = ([from, to], call) => {
  const low = BigInt(call.integer(from));
  const size = Number(BigInt(call.integer(to)) - low) + 1;
  return size > 0 && [from, to, call.list(size, (index) => call.store.integer(low + BigInt(index)))];
};

const reverse: Relation = (lists, call) => {
  const known = call.unlist(lists[0]).tail === NIL ? 0 : 1;
  return lists.with(1 - known, call.store.list(call.items(lists[known]).reverse()));
};

/** `Term =.. [Name | Arguments]`. */
const univ: Relation = ([term, list], call) => {
  const { store } = call;
  if (!isVariable(term)) return [term, store.list([store.functor(term), ...store.args(term)])];
  const [name, ...args] = call.items(list);
  if (name === undefined) throw call.wrong(list, "a list that starts with a name");
  if (isVariable(name) || isCompound(name) || (args.length > 0 && store.nameOf(name) === undefined)) {
    throw call.wrong(name, "an atom");
  }
  return [args.length > 0 ? store.compound(name, args) : name, list];
};

/** What `phrase` was given, as a list: a string stands for its codes. */
function input([given]: readonly number[], call: Call): Row {
  const { store } = call;
  if (store.constantOf(given)?.type === "string") return [given, store.spell(textOf(given, call), "codes")];
  if (given !== NIL && !isVariable(given) && !store.isCons(given)) throw call.wrong(given, "a list or a string");
  return [given, given];
}

const test =
  (holds: (term: number, store: Store) => boolean): Relation =>
  ([term], { store }) =>
    holds(term, store);

const ordered =
  (holds: (order: number) => boolean): Relation =>
  ([a, b], { store }) =>
    holds(compareTerms(store, a, b));

const NAMED: Readonly<Record<string, Relation>> = {
  "fail/0": () => false,
  "false/0": () => false,
  "==/2": ([a, b]) => a === b,
  "\\==/2": ([a, b]) => a !== b,
  "@</2": ordered((order) => order < 0),
  "@>/2": ordered((order) => order > 0),
  "@=</2": ordered((order) => order <= 0),
  "@>=/2": ordered((order) => order >= 0),
  "var/1": test(isVariable),
  "nonvar/1": test((term) => !isVariable(term)),
  "ground/1": test(isGround),
  "compound/1": test(isCompound),
  "atomic/1": test((term) => !isVariable(term) && !isCompound(term)),
  "atom/1": test((term, store) => store.constantOf(term)?.type === "atom"),
  "string/1": test((term, store) => store.constantOf(term)?.type === "string"),
  "float/1": test((term, store) => store.constantOf(term)?.type === "float"),
  "integer/1": test((term, store) => store.integerOf(term) !== undefined),
  "number/1": test((term, store) => store.integerOf(term) !== undefined || store.constantOf(term)?.type === "float"),
  "is_list/1": ([term], call) => call.unlist(term).tail === NIL,
  "callable/1": test((term, store) => isCompound(term) || store.nameOf(term) !== undefined),
  "succ/2": succ,
  "between/3": between,
  "length/2": length,
  "numlist/3": numlist,
  "reverse/2": reverse,
  "nth0/3": nth(0),
  "nth1/3": nth(1),
  "msort/2": sorted(false),
  "sort/2": sorted(true),
  "=../2": univ,
  "functor/3": functor,
  "arg/3": arg,
  "compare/3": compare,
  "atom_concat/3": atomConcat,
  "code_type/2": characterType("codes"),
  "char_type/2": characterType("chars"),
  "atom_codes/2": spelt("atom", "codes"),
  "atom_chars/2": spelt("atom", "chars"),
  "string_codes/2": spelt("string", "codes"),
  "string_chars/2": spelt("string", "chars"),
  "number_codes/2": spelt("number", "codes"),
  "atom_length/2": ([atom], call) => [atom, call.store.integer([...textOf(atom, call)].length)],
};

/** The built-ins that are written in TypeScript. They are not on the board. */
export const BUILTINS: readonly Relation[] = [...Object.values(NAMED), input];
export const BUILTIN_NUMBERS: ReadonlyMap<string, number> = new Map(Object.keys(NAMED).map((key, at) => [key, at]));
export const INPUT = BUILTINS.length - 1;
