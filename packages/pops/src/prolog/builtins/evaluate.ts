import { Fault } from "../fault.js";
import { indicator } from "../load/database.js";
import {
  type Cell,
  CONS,
  EMPTY,
  Float,
  integerCell,
  isInteger,
  isStruct,
  resolve,
  Struct,
  struct,
  Text,
  Var,
} from "../terms/cell.js";
import { type Folder, fold } from "../terms/fold.js";
import { codeOf } from "./characters.js";
import type { Context } from "./context.js";
import { bitsOf, FUNCTIONS, finite, type Value } from "./functions.js";

/** The outcomes of comparing two numbers, as bits. A comparison is the set of those for which it succeeds. */
export const Outcome = { less: 1, equal: 2, greater: 4, unordered: 8 } as const;

export const outcomeOf = (a: Value, b: Value): number =>
  a < b ? Outcome.less : a > b ? Outcome.greater : a >= b ? Outcome.equal : Outcome.unordered;

/** The commonest functions of two safe integers. It gives NaN for everything else, mistakes included. */
export function quickly(name: string, a: number, b: number): number {
  let value = Number.NaN;
  if (name === "+") value = a + b;
  else if (name === "-") value = a - b;
  else if (name === "*") value = a * b + 0;
  else if (!(a >= 0 && b > 0)) return value;
  else if (name === "mod") value = a % b;
  else if (name === "//") value = (a - (a % b)) / b;
  else if (name === ">>") value = Math.floor(a / 2 ** b);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : Number.NaN;
}

/** The steps that a number costs: one, or for a huge integer its length in words of 64 bits. */
const wordsOf = (value: Value) =>
  typeof value === "bigint" && !Number.isFinite(Number(value)) ? bitsOf(value) >> 6 : 1;

/** Evaluates any expression, with integers of any size. */
class Evaluator implements Folder<Cell, Value> {
  constructor(readonly context: Context) {}

  children(cell: Cell): Cell[] | undefined {
    if (!(cell instanceof Struct) || cell.name === CONS) return undefined;
    this.#operation(cell);
    return cell.args.map(resolve);
  }

  leaf(cell: Cell): Value {
    if (isInteger(cell)) return BigInt(cell);
    if (cell instanceof Float) return cell.value;
    if (cell instanceof Var) {
      const remedy = "bind it in an earlier goal; to solve for it, try each value with between/3";
      throw new Fault("unbound-argument", "arithmetic met a variable that has no value", remedy).as(
        "instantiation_error",
      );
    }
    // A string or a list of one character stands for its code.
    if (cell instanceof Text && /^.$/su.test(cell.value)) return BigInt(codeOf(cell, this.context));
    if (isStruct(cell, CONS, 2) && resolve(cell.args[1]) === EMPTY) {
      return BigInt(codeOf(resolve(cell.args[0]), this.context));
    }
    return this.#operation(cell)(0, 0);
  }

  branch(cell: Cell, operands: Value[]): Value {
    // Euclid's algorithm is quadratic, and may take hours to give a small result. So it is paid for beforehand.
    if (isStruct(cell, "gcd", 2) || isStruct(cell, "lcm", 2))
      this.context.meter.spend(Math.min(...operands.map(wordsOf)) ** 2);
    const value = finite(this.#operation(cell)(operands[0], operands[1]), operands);
    this.context.meter.spend(Math.max(wordsOf(value), ...operands.map(wordsOf)));
    return value;
  }

  #operation(cell: Cell) {
    const name = cell instanceof Struct ? cell.name : cell;
    const arity = cell instanceof Struct ? cell.args.length : 0;
    const operation = typeof name === "string" ? FUNCTIONS.at(arity)?.get(name) : undefined;
    if (operation) return operation;
    const message =
      typeof name !== "string" || arity === 0 || name === CONS
        ? `${this.context.show(cell)} is not a number`
        : `${indicator(name, arity)} is not an arithmetic function`;
    const fault = new Fault("wrong-type", message, "arithmetic is for numbers; use = or == to compare other terms");
    throw fault.as(struct("type_error", ["evaluable", struct("/", [name, arity])]));
  }
}

export const evaluate = (expression: Cell, context: Context): Value =>
  fold(resolve(expression), new Evaluator(context));

export const numberCell = (value: Value): Cell => (typeof value === "number" ? new Float(value) : integerCell(value));
