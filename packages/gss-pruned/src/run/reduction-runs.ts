import { grown } from "@cfg/core/internal/runtime";

/** The most reductions that a flat run lists. */
export const FLAT_SIZE = 32;
/** Sizes stop here, so that the sum of two is still a 32-bit integer. */
const HUGE = 2 ** 30 - 1;

/**
 * A *reduction run* is some reductions that all end at one position and that the grammar alone decides: an empty tree,
 * or a chain of unit rules. It is worked out once, and known by its address; run 0 is empty. Runs share their parts,
 * since an empty tree can be exponentially large.
 */
export class ReductionRuns {
  /**
   * A run has one of two layouts:
   *
   * - *flat*: a count `n`, then `n` origins;
   * - *joined*: `-n`, then the addresses of two runs that have `n` reductions between them.
   */
  data = new Int32Array(256);
  /** The numbers in use in `data`. */
  length = 1;

  /** The run of one reduction. */
  single(origin: number): number {
    const run = this.#allocate(2);
    this.data[run] = 1;
    this.data[run + 1] = origin;
    return run;
  }

  /** One run after another. */
  join(first: number, second: number): number {
    if (first === 0 || second === 0) return first + second;
    const run = this.#allocate(3);
    const data = this.data;
    data[run] = -Math.min(HUGE, Math.abs(data[first]) + Math.abs(data[second]));
    data[run + 1] = first;
    data[run + 2] = second;
    return run;
  }

  /** The same reductions, in the form that is quickest to copy if they are few. */
  flatten(run: number): number {
    const size = -this.data[run];
    if (size <= 0 || size > FLAT_SIZE) return run;
    const flat = this.#allocate(size + 1);
    const data = this.data;
    data[flat] = size;
    let at = flat + 1;
    const pending = [run];
    for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
      if (data[part] < 0) pending.push(data[part + 2], data[part + 1]);
      for (let index = 1; index <= data[part]; index++) data[at++] = data[part + index];
    }
    return flat;
  }

  #allocate(size: number): number {
    this.length += size;
    this.data = grown(this.data, this.length);
    return this.length - size;
  }
}

/** Appends a flat run that ends at `end` to some reductions, and returns their new length. */
export function play(runs: Int32Array, run: number, end: number, out: Int32Array, length: number): number {
  let top = length;
  for (let at = run + 1, last = run + runs[run]; at <= last; at++) {
    out[top++] = runs[at];
    out[top++] = end;
  }
  return top;
}
