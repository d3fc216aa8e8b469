import { evaluate, outcomeOf, quickly } from "../builtins/evaluate.js";
import type { Value } from "../builtins/functions.js";
import { isCompound, SMALL, type Store } from "../terms/store.js";
import type { Bindings } from "./bindings.js";
import type { Bridge } from "./bridge.js";

/** The quick path gives up below this depth, so it neither runs out of stack nor repeats much work. */
const QUICK_DEPTH = 8;

/** Evaluates expressions in frame 0. The commonest are read where they are, and the others are thawed first. */
export class Arithmetic {
  readonly #store: Store;

  constructor(
    readonly bindings: Bindings,
    readonly bridge: Bridge,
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

  /** The `Outcome` of comparing two expressions. */
  compare(left: number, right: number): number {
    const gap = this.#quick(left, 0, QUICK_DEPTH) - this.#quick(right, 0, QUICK_DEPTH);
    return Number.isNaN(gap) ? outcomeOf(this.#exact(left), this.#exact(right)) : outcomeOf(gap, 0);
  }

  /** The value of an expression if it needs only `quickly`, and else NaN. */
  #quick(expression: number, frame: number, depth: number): number {
    const store = this.#store;
    const term = this.bindings.resolve(expression, frame);
    if ((term & 7) === SMALL) return term >> 3;
    if (!isCompound(term) || depth === 0) {
      const value = store.integerOf(term);
      return typeof value === "number" ? value : Number.NaN;
    }
    const home = this.bindings.frame;
    const name = store.nameOf(term) ?? "";
    const arity = store.arity(term);
    const a = this.#quick(store.arg(term, 0), home, depth - 1);
    if (arity === 1) return name === "-" ? 0 - a : name === "abs" ? Math.abs(a) : Number.NaN;
    return arity === 2 ? quickly(name, a, this.#quick(store.arg(term, 1), home, depth - 1)) : Number.NaN;
  }

  #exact(expression: number): Value {
    const { bindings, bridge } = this;
    bindings.startFreezing();
    return evaluate(bridge.thaw([bindings.freeze(expression, 0)])[0], bridge.context);
  }
}
