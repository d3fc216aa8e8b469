import { grown } from "@cfg/core/internal/runtime";

/** The most reductions that a script lists itself. */
export const FLAT_SIZE = 32;
/** Sizes stop here, so that the sum of two is still a 32-bit integer. */
const HUGE = 2 ** 30 - 1;

/**
 * A script is a run of reductions that all end at one position and that the grammar alone decides: an empty tree, a
 * chain of unit rules. Script 0 is empty. Scripts share their parts, since an empty tree can be exponentially large.
 */
export class Scripts {
  /** At a script's address: `n` and then `n` origins; or `-n` and then two scripts that have `n` between them. */
  data = new Int32Array(256);
  length = 1;

  /** The script of one reduction. */
  single(origin: number): number {
    const script = this.#allocate(2);
    this.data[script] = 1;
    this.data[script + 1] = origin;
    return script;
  }

  /** One script after another. */
  join(first: number, second: number): number {
    if (first === 0 || second === 0) return first + second;
    const script = this.#allocate(3);
    const data = this.data;
    data[script] = -Math.min(HUGE, Math.abs(data[first]) + Math.abs(data[second]));
    data[script + 1] = first;
    data[script + 2] = second;
    return script;
  }

  /** The same reductions, in the form that is quickest to copy if they are few. */
  flatten(script: number): number {
    const size = -this.data[script];
    if (size <= 0 || size > FLAT_SIZE) return script;
    const flat = this.#allocate(size + 1);
    const data = this.data;
    data[flat] = size;
    let at = flat + 1;
    const pending = [script];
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

/** Appends a flat script that ends at `end` to some reductions, and returns their new length. */
export function play(scripts: Int32Array, script: number, end: number, out: Int32Array, length: number): number {
  let top = length;
  for (let at = script + 1, last = script + scripts[script]; at <= last; at++) {
    out[top++] = scripts[at];
    out[top++] = end;
  }
  return top;
}
