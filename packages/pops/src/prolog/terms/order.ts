import { type Cell, EMPTY, Float, isNumber, type Payer, resolve, Struct, Text, Var } from "./cell.js";

/** After this many compounds, a comparison starts to remember them, in case the terms share their parts. */
const FORGETFUL_STEPS = 1000;

function rankOf(cell: Cell): number {
  if (cell instanceof Var) return 0;
  if (isNumber(cell)) return 1;
  return cell instanceof Text ? 2 : cell === EMPTY ? 3 : typeof cell === "string" ? 4 : 5;
}

/** By code points, where `<` would go by UTF-16 units. */
function compareTexts(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** By value. Of equal ones -0.0 comes first, then a float, then an integer; NaN comes before all. */
function compareNumbers(a: number | bigint | Float, b: number | bigint | Float): number {
  const x = a instanceof Float ? a.value : a;
  const y = b instanceof Float ? b.value : b;
  if (x < y || x > y) return x < y ? -1 : 1;
  const rank = (one: typeof a) =>
    !(one instanceof Float) ? 3 : Number.isNaN(one.value) ? 0 : Object.is(one.value, -0) ? 1 : 2;
  return rank(a) - rank(b);
}

/** The order of two resolved terms as far as it does not depend on their arguments. */
function compareTops(a: Cell, b: Cell, byAge: (a: Var, b: Var) => number): number {
  if (a instanceof Struct && b instanceof Struct) return a.args.length - b.args.length || compareTexts(a.name, b.name);
  if (typeof a === "string" && typeof b === "string") return compareTexts(a, b);
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (a instanceof Text && b instanceof Text) return compareTexts(a.value, b.value);
  return a instanceof Var && b instanceof Var ? byAge(a, b) : rankOf(a) - rankOf(b);
}

/**
 * Negative, 0 or positive, by the standard order: variables, numbers, strings, `[]`, atoms, compounds.
 * @param byAge - Orders two different variables.
 */
export function compareCells(left: Cell, right: Cell, payer: Payer, byAge: (a: Var, b: Var) => number): number {
  let pending: Cell[] | undefined;
  let paired: Map<Struct, Struct> | undefined;
  for (let steps = 0; ; ) {
    const a = resolve(left);
    const b = resolve(right);
    const order = a === b ? 0 : compareTops(a, b, byAge);
    if (order !== 0) return order;
    if (a !== b && a instanceof Struct && b instanceof Struct && paired?.get(a) !== b) {
      pending ??= [];
      if (++steps > FORGETFUL_STEPS && pending.length > 0) paired = (paired ?? new Map()).set(a, b);
      payer.spend(1);
      for (let at = a.args.length - 1; at >= 0; at--) pending.push(a.args[at], b.args[at]);
    }
    if (!pending?.length) return 0;
    right = pending.pop() as Cell;
    left = pending.pop() as Cell;
  }
}
