import { type Cell, CONS, EMPTY, integerCell, isStruct, listCell, resolve, Struct, Var } from "../terms/cell.js";
import type { Attempts, Builtin, Context } from "./context.js";

const successor = (value: number | bigint) =>
  typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : integerCell(BigInt(value) + 1n);

/** One attempt for each integer from `low` to `high`. */
function* counting(
  low: number | bigint,
  high: number | bigint,
  attempt: (value: number | bigint) => boolean,
): Attempts {
  let value = low;
  for (; value < high; value = successor(value)) yield attempt(value);
  return value <= high && attempt(value);
}

const between: Builtin = ([from, to, item], context) => {
  const low = context.integer(from);
  const high = to === "inf" || to === "infinite" ? Number.POSITIVE_INFINITY : context.integer(to);
  if (item instanceof Var) return counting(low, high, (value) => context.unify(item, value));
  return low <= context.integer(item) && context.integer(item) <= high;
};

const succ: Builtin = ([before, after], context) => {
  if (!(before instanceof Var)) return context.unify(after, successor(context.natural(before)));
  const next = context.natural(after);
  return next > 0 && context.unify(before, integerCell(BigInt(next) - 1n));
};

const length: Builtin = ([list, count], context) => {
  let known = 0;
  let tail = list;
  for (; isStruct(tail, CONS, 2); tail = resolve(tail.second)) known++;
  context.meter.spend(known);
  if (tail !== EMPTY && !(tail instanceof Var)) throw context.wrong(list, "list");
  const wanted = count instanceof Var ? undefined : context.integer(count);
  if (tail === EMPTY) return context.unify(count, known);
  const grow = (size: number | bigint) =>
    context.unify(tail, listCell(context.variables(Number(size) - known))) && context.unify(count, size);
  if (wanted !== undefined && wanted < 0) throw context.outside(count, "not_less_than_zero", "a length");
  if (wanted !== undefined) return wanted >= known && grow(wanted);
  return tail !== count && counting(known, Number.POSITIVE_INFINITY, grow);
};

const numlist: Builtin = ([from, to, list], context) => {
  const low = context.integer(from);
  const high = context.integer(to);
  if (high < low) return false;
  context.reserve(Number(BigInt(high) - BigInt(low)) + 1);
  const items: Cell[] = [];
  for (let value = low; value <= high; value = successor(value)) items.push(value);
  return context.unify(list, listCell(items));
};

const reverse: Builtin = (lists, context) => {
  const known = context.unlist(lists[0]).tail === EMPTY ? 0 : 1;
  return context.unify(lists[1 - known], listCell(context.items(lists[known]).reverse()));
};

/** `nth0/3` or `nth1/3`. A list whose end is open grows to hold the item. */
function nth(base: 0 | 1): Builtin {
  return ([index, list, item], context) => {
    // The search has come to `rest`, which is so many items into the list.
    let rest = list;
    let passed = 0;
    const attempt = (place: number): boolean => {
      for (; passed < place && isStruct(rest, CONS, 2); passed++) rest = resolve(rest.args[1]);
      if (isStruct(rest, CONS, 2)) return context.unify(item, rest.args[0]);
      if (!(rest instanceof Var)) return false;
      return context.unify(rest, listCell([...context.variables(place - passed), item], context.trail.fresh()));
    };
    if (!(index instanceof Var)) {
      const place = Number(context.integer(index)) - base;
      const found = place >= 0 && attempt(place);
      context.meter.spend(passed);
      return found;
    }
    return (function* () {
      for (let place = 0; isStruct(rest, CONS, 2) || rest instanceof Var; place++) {
        yield attempt(place) && context.unify(index, place + base);
      }
      return false;
    })();
  };
}

/** A stable sort by a key of each item. `order` is that of `sort/4`: without an equals sign it drops repeated keys. */
function sorted(list: Cell, order: string, keyOf: (item: Cell) => Cell, context: Context): Cell {
  const sign = order.includes("<") ? 1 : -1;
  const entries = context.items(list).map((item) => ({ item, key: keyOf(item) }));
  entries.sort((a, b) => {
    context.meter.spend(1);
    return sign * context.compare(a.key, b.key);
  });
  const kept = entries.filter(
    ({ key }, at) => at === 0 || order.includes("=") || !context.same(key, entries[at - 1].key),
  );
  return listCell(kept.map(({ item }) => item));
}

const sortBy: Builtin = ([key, order, list, result], context) => {
  const place = Number(context.natural(key));
  if (typeof order !== "string" || !["@<", "@=<", "@>", "@>="].includes(order)) {
    throw context.outside(order, "order", "@<, @=<, @> or @>=");
  }
  const keyOf = (item: Cell) => {
    if (place === 0) return item;
    if (item instanceof Struct && place <= item.args.length) return item.args[place - 1];
    throw context.wrong(item, "compound", `a compound term with an argument ${place}`);
  };
  return context.unify(result, sorted(list, order, keyOf, context));
};

const keysort: Builtin = ([list, result], context) => {
  const keyOf = (item: Cell) => {
    if (!isStruct(item, "-", 2)) throw context.wrong(item, "pair");
    return item.args[0];
  };
  return context.unify(result, sorted(list, "@=<", keyOf, context));
};

export const SORT_BUILTINS: Readonly<Record<string, Builtin>> = {
  "msort/2": (args, context) => sortBy([0, "@=<", ...args], context),
  "sort/2": (args, context) => sortBy([0, "@<", ...args], context),
  "sort/4": sortBy,
  "keysort/2": keysort,
};

/** The built-ins that count, and those for lists that need not be walked goal by goal. */
export const LIST_BUILTINS: Readonly<Record<string, Builtin>> = {
  "succ/2": succ,
  "between/3": between,
  "length/2": length,
  "numlist/3": numlist,
  "reverse/2": reverse,
  "nth0/3": nth(0),
  "nth1/3": nth(1),
};
