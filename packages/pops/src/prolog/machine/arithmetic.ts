import { Fault } from "../fault.js";
import { indicator } from "../load/database.js";
import { type Folder, fold } from "../terms/fold.js";
import { isCompound, isVariable, MINUS, PLUS, SMALL, type Store, TIMES } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";
import type { Bindings } from "./bindings.js";
import { bitsOf, FUNCTIONS, finite, type Value } from "./functions.js";

/** The quick path gives up below this depth, so it neither runs out of stack nor repeats much work. */
const QUICK_DEPTH = 8;

/** Evaluates expressions in frame 0. */
export class Arithmetic implements Folder<number, Value> {
  readonly #store: Store;

  constructor(
    readonly bindings: Bindings,
    readonly exporter: Exporter,
  ) {
    this.#store = bindings.store;
  }

  /** The value, as a term. */
  evaluate(expression: number): number {
    const quick = this.#quick(expression, 0, QUICK_DEPTH);
    const value = Number.isNaN(quick) ? this.#exact(expression) : undefined;
    if (typeof value === "number") return this.#store.constant({ type: "float", value });
    return this.#store.integer(value ?? quick);
  }

  /** 1 if the left is less, 2 if the two are equal, 4 if it is greater. */
  compare(left: number, right: number): number {
    const gap = this.#quick(left, 0, QUICK_DEPTH) - this.#quick(right, 0, QUICK_DEPTH);
    if (!Number.isNaN(gap)) return gap < 0 ? 1 : gap === 0 ? 2 : 4;
    const a = this.#exact(left);
    const b = this.#exact(right);
    return a < b ? 1 : a > b ? 4 : 2;
  }

  /** The commonest functions on safe integers. It gives NaN for everything else, mistakes included. */
  #quick(expression: number, frame: number, depth: number): number {
    const store = this.#store;
    const term = this.bindings.resolve(expression, frame);
    if ((term & 7) === SMALL) return term >> 3;
    if (!isCompound(term) || depth === 0) {
      const value = store.integerOf(term);
      return typeof value === "number" ? value : Number.NaN;
    }
    const home = this.bindings.frame;
    const name = store.functor(term);
    const arity = store.arity(term);
    const a = this.#quick(store.arg(term, 0), home, depth - 1);
    if (arity === 1) return name === MINUS ? 0 - a : store.nameOf(term) === "abs" ? Math.abs(a) : Number.NaN;
    const b = arity === 2 ? this.#quick(store.arg(term, 1), home, depth - 1) : Number.NaN;
    let value = Number.NaN;
    if (name === PLUS) value = a + b;
    else if (name === MINUS) value = a - b;
    else if (name === TIMES) value = a * b;
    else if (a >= 0 && b > 0) {
      const text = store.nameOf(term);
      if (text === "mod") value = a % b;
      else if (text === "//") value = (a - (a % b)) / b;
    }
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : Number.NaN;
  }

  #exact(expression: number): Value {
    this.bindings.startFreezing();
    return fold(this.bindings.freeze(expression, 0), this);
  }

  children(term: number): number[] | undefined {
    if (!isCompound(term)) return undefined;
    this.#operation(term);
    return this.#store.args(term);
  }

  leaf(term: number): Value {
    if (isVariable(term)) {
      const remedy = "bind it in an earlier goal; to solve for it, try each value with between/3";
      throw new Fault("unbound-argument", "arithmetic met a variable that has no value", remedy);
    }
    const integer = this.#store.integerOf(term);
    if (integer !== undefined) return BigInt(integer);
    const constant = this.#store.constantOf(term);
    return constant?.type === "float" ? constant.value : this.branch(term, []);
  }

  branch(term: number, [a, b]: Value[]): Value {
    const value = finite(this.#operation(term)(a, b));
    const huge = typeof value === "bigint" && !Number.isFinite(Number(value));
    this.bindings.meter.spend(huge ? bitsOf(value) >> 6 : 1);
    return value;
  }

  #operation(term: number) {
    const name = this.#store.nameOf(term);
    const arity = this.#store.arity(term);
    const operation = name === undefined ? undefined : FUNCTIONS.at(arity)?.get(name);
    if (operation) return operation;
    const message =
      name === undefined || arity === 0 || this.#store.isCons(term)
        ? `${this.exporter.show(term)} is not a number`
        : `${indicator(name, arity)} is not an arithmetic function`;
    throw new Fault("wrong-type", message, "arithmetic is for numbers; use = or == to compare other terms");
  }
}
