import type { Stepper } from "../analysis/stepper.js";
import { grown } from "../base/arrays.js";

/**
 * What a parsing method supplies; `assembleParser` makes the rest of a `Parser` from it. No method runs user code, so
 * an engine may keep scratch space between calls.
 * @beta
 */
export interface Engine {
  /**
   * Says whether `types[0..count)` is a sentence; `END` stands at `count` and `count + 1`. If it is, and `out` is
   * given, appends one derivation to `out`, which starts empty.
   */
  run(types: Int32Array, count: number, out?: Reductions): boolean;
  /** A stepper at the start of the input. Without this, core steps through a chart, which suits any grammar. */
  stepper?(): Stepper;
  /** Gives the result of feeding `types[0..count)` to a stepper, by a faster way. `END` follows as for `run`. */
  diagnose?(types: Int32Array, count: number): Diagnosis;
}

/** How far some tokens can be the start of a sentence. @beta */
export interface Diagnosis {
  /** The index of the first token that no sentence can continue with, or their count if there is none. */
  readonly index: number;
  /** Exactly the tokens that could stand at `index`, `END` among them after a whole sentence. */
  readonly expected: readonly number[];
}

/** A derivation: which origin ends where, children before parents and left before right. @beta */
export class Reductions {
  /**
   * Pairs of an origin and the number of tokens read when it ends. A hot loop may write here itself, growing the array
   * with `grown` and setting `length` when it is done.
   */
  data = new Int32Array(512);
  /** The numbers in use in `data`: twice the reductions. */
  length = 0;

  push(origin: number, end: number): void {
    if (this.length === this.data.length) this.data = grown(this.data, this.length + 2);
    this.data[this.length++] = origin;
    this.data[this.length++] = end;
  }
}
