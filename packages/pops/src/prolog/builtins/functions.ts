import { Fault } from "../fault.js";
import { Float, struct } from "../terms/cell.js";

/** While an expression is evaluated, an integer is a bigint and a float is a number. */
export type Value = bigint | number;

/** Integers stop at about a million digits, where one multiplication still takes well under a second. */
const MOST_BITS = 2 ** 22;

const noResult = (reason: string, message: string) =>
  new Fault("arithmetic", message, "test the operands first").as(struct("evaluation_error", [reason]));

/** The length of an integer, to the next four bits. */
export const bitsOf = (value: bigint): number => 4 * value.toString(16).length;

function fitting(bits: number): void {
  if (bits > MOST_BITS) {
    const fault = new Fault("arithmetic", "an integer would have over a million digits", "use floats");
    throw fault.as(struct("resource_error", ["memory"]));
  }
}

function integer(value: Value): bigint {
  if (typeof value === "bigint") return value;
  const remedy = "convert it with truncate/1, round/1, floor/1 or ceiling/1";
  const fault = new Fault("wrong-type", `this operation needs an integer, not the float ${value}`, remedy);
  throw fault.as(struct("type_error", ["integer", new Float(value)]));
}

function divisor<T extends Value>(value: T): T {
  if (Number(value) === 0) throw noResult("zero_divisor", "division by zero");
  return value;
}

/** The result of a function, unless it is infinite or NaN where no operand was. */
export function finite(value: Value, operands: readonly Value[]): Value {
  if (typeof value === "bigint" || Number.isFinite(value)) return value;
  const inherited = (operand: Value) => typeof operand === "number" && Object.is(Math.abs(operand), Math.abs(value));
  if (operands.some(inherited)) return value;
  if (Number.isNaN(value)) throw noResult("undefined", "the result is undefined");
  throw noResult("float_overflow", "the result is too large for a float");
}

type Operation = (a: Value, b: Value) => Value;

const onIntegers =
  (operation: (a: bigint, b: bigint) => bigint): Operation =>
  (a, b) =>
    operation(integer(a), integer(b));

const onFloats =
  (operation: (a: number, b: number) => number): Operation =>
  (a, b) =>
    operation(Number(a), Number(b));

const mixed =
  (exact: (a: bigint, b: bigint) => Value, inexact: (a: number, b: number) => number): Operation =>
  (a, b) =>
    typeof a === "bigint" && typeof b === "bigint" ? exact(a, b) : inexact(Number(a), Number(b));

const rounding =
  (round: (value: number) => number): Operation =>
  (a) =>
    typeof a === "bigint" ? a : BigInt(finite(round(a), []));

/** Of an integer and a float that are equal, `min` and `max` both give the float. */
const tie: Operation = (a, b) => (typeof a === "number" ? a : b);
const logarithm = (a: Value) => (a > 0 ? Math.log(Number(a)) : Number.NaN);
const magnitude = (a: bigint) => (a < 0n ? -a : a);
const modulo = (a: bigint, b: bigint) => ((a % divisor(b)) + b) % b;
const nearest = rounding((a) => Math.sign(a) * Math.round(Math.abs(a)));

function shift(a: bigint, by: bigint): bigint {
  if (a === 0n) return a;
  fitting(bitsOf(a) + Number(by));
  return a << by;
}

function power(a: bigint, b: bigint): Value {
  if (magnitude(a) === 1n) return b % 2n === 0n ? 1n : a;
  if (b < 0n) return Number(divisor(a)) ** Number(b);
  if (a === 0n) return b === 0n ? 1n : 0n;
  fitting(Math.min(bitsOf(a), Math.log2(Math.abs(Number(a)))) * Number(b));
  return a ** b;
}

function product(a: bigint, b: bigint): bigint {
  if (!Number.isFinite(Number(a) * Number(b))) fitting(bitsOf(a) + bitsOf(b));
  return a * b;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

const REAL = [
  "sqrt",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "exp",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
  "log2",
  "log10",
] as const;

/** The functions of arithmetic: for each arity, by name. */
export const FUNCTIONS: readonly ReadonlyMap<string, Operation>[] = [
  new Map([
    ["pi", () => Math.PI],
    ["e", () => Math.E],
    ["inf", () => Number.POSITIVE_INFINITY],
    ["nan", () => Number.NaN],
    ["epsilon", () => Number.EPSILON],
  ]),
  new Map<string, Operation>([
    ["-", (a) => -a],
    ["+", (a) => a],
    ["\\", (a) => ~integer(a)],
    ["abs", (a) => (typeof a === "bigint" ? magnitude(a) : Math.abs(a))],
    ["sign", (a) => (typeof a === "bigint" ? BigInt(Math.sign(Number(a))) : Math.sign(a))],
    ["float", (a) => Number(a)],
    ["integer", nearest],
    ["round", nearest],
    ["truncate", rounding(Math.trunc)],
    ["floor", rounding(Math.floor)],
    ["ceiling", rounding(Math.ceil)],
    ["float_integer_part", (a) => (typeof a === "bigint" ? a : Math.trunc(a))],
    ["float_fractional_part", (a) => (typeof a === "bigint" ? 0n : a - Math.trunc(a))],
    ["succ", (a) => integer(a) + 1n],
    ["msb", (a) => (integer(a) > 0n ? BigInt(a.toString(2).length - 1) : Number.NaN)],
    ["log", logarithm],
    ...REAL.map((name) => [name, onFloats(Math[name])] as const),
  ]),
  new Map<string, Operation>([
    [
      "+",
      mixed(
        (a, b) => a + b,
        (a, b) => a + b,
      ),
    ],
    [
      "-",
      mixed(
        (a, b) => a - b,
        (a, b) => a - b,
      ),
    ],
    ["*", mixed(product, (a, b) => a * b)],
    [
      "/",
      mixed(
        (a, b) => (a % divisor(b) === 0n ? a / b : Number(a) / Number(b)),
        (a, b) => a / divisor(b),
      ),
    ],
    ["//", onIntegers((a, b) => a / divisor(b))],
    ["rem", onIntegers((a, b) => a % divisor(b))],
    ["mod", onIntegers(modulo)],
    ["div", onIntegers((a, b) => (a - modulo(a, b)) / b)],
    ["gcd", onIntegers(gcd)],
    ["lcm", onIntegers((a, b) => (a === 0n ? a : magnitude(product(a / gcd(a, b), b))))],
    ["min", (a, b) => (a < b ? a : b < a ? b : tie(a, b))],
    ["max", (a, b) => (a > b ? a : b > a ? b : tie(a, b))],
    ["**", mixed(power, Math.pow)],
    ["^", mixed(power, Math.pow)],
    ["<<", onIntegers(shift)],
    [">>", onIntegers((a, b) => shift(a, -b))],
    ["/\\", onIntegers((a, b) => a & b)],
    ["\\/", onIntegers((a, b) => a | b)],
    ["xor", onIntegers((a, b) => a ^ b)],
    ["atan2", onFloats(Math.atan2)],
    ["atan", onFloats(Math.atan2)],
    ["log", (base, a) => logarithm(a) / logarithm(base)],
    ["copysign", onFloats((a, b) => (b < 0 || Object.is(b, -0) ? -Math.abs(a) : Math.abs(a)))],
  ]),
];
