import { Fault } from "../fault.js";

/** While an expression is evaluated, an integer is a bigint and a float is a number. */
export type Value = bigint | number;

/** Integers stop at about a million digits, where one multiplication still takes well under a second. */
const MOST_BITS = 2 ** 22;

const undefinedResult = (message: string) => new Fault("arithmetic", message, "test the operands first");

/** The length of an integer, to the next four bits. */
export const bitsOf = (value: bigint): number => 4 * value.toString(16).length;

function fitting(bits: number): void {
  if (bits > MOST_BITS) throw new Fault("arithmetic", "an integer would have over a million digits", "use floats");
}

function integer(value: Value): bigint {
  if (typeof value === "bigint") return value;
  const remedy = "convert it with truncate/1, round/1, floor/1 or ceiling/1";
  throw new Fault("wrong-type", `this operation needs an integer, not the float ${value}`, remedy);
}

function divisor<T extends Value>(value: T): T {
  if (Number(value) === 0) throw undefinedResult("division by zero");
  return value;
}

/** A float that came out of a function, if it is a real one. */
export function finite(value: Value): Value {
  if (typeof value === "bigint" || Number.isFinite(value)) return value;
  throw undefinedResult(Number.isNaN(value) ? "the result is undefined" : "the result is too large for a float");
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
    typeof a === "bigint" ? a : BigInt(round(a));

const isLess = (a: Value, b: Value) => a < b;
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

const REAL = ["sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp"] as const;

/** The functions of arithmetic: for each arity, by name. */
export const FUNCTIONS: readonly ReadonlyMap<string, Operation>[] = [
  new Map([
    ["pi", () => Math.PI],
    ["e", () => Math.E],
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
    ["log", (a) => (a > 0 ? Math.log(Number(a)) : Number.NaN)],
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
    ["min", (a, b) => (isLess(b, a) ? b : a)],
    ["max", (a, b) => (isLess(a, b) ? b : a)],
    ["**", mixed(power, Math.pow)],
    ["^", mixed(power, Math.pow)],
    ["<<", onIntegers(shift)],
    [">>", onIntegers((a, b) => shift(a, -b))],
    ["/\\", onIntegers((a, b) => a & b)],
    ["\\/", onIntegers((a, b) => a | b)],
    ["xor", onIntegers((a, b) => a ^ b)],
    ["atan2", onFloats(Math.atan2)],
  ]),
];
