import { Overrun } from "./fault.js";

/** Bounds on one query. Passing one gives a `LimitError`. */
export interface QueryLimits {
  /** Steps: a goal that is run, or a part of a term that is visited. 200,000,000 by default. */
  readonly work: number;
  /** An estimate of the bytes that its terms, board and processes take. 1,000,000,000 by default. */
  readonly memory: number;
}

/** The steps between two looks at the limits. */
const STRIDE = 4096;

/** Counts the work of a query, and stops it at its limits, even in the middle of one goal. */
export class Meter {
  work = 0;
  /** The work at which the machine hands back control. */
  sliceEnd = 0;
  /** The time by which it should, where the work is no measure of that. */
  wakeAt = Number.POSITIVE_INFINITY;
  #due: number;

  /** @param deadline - In milliseconds, as `Date.now` counts them. */
  constructor(
    readonly limits: QueryLimits,
    readonly deadline: number,
    readonly bytes: () => number,
  ) {
    this.#due = Math.min(STRIDE, limits.work);
  }

  spend(steps: number): void {
    this.work += steps;
    if (this.work > this.#due) this.check();
  }

  /** Looks at the clock, after a step that may have taken any time. */
  notice(): void {
    const now = Date.now();
    if (now > this.deadline) throw new Overrun("timeout");
    if (now > this.wakeAt) this.sliceEnd = 0;
  }

  /** Throws an `Overrun` if a limit is passed, or will be once `more` bytes are taken. */
  check(more = 0): void {
    if (this.work > this.limits.work) throw new Overrun("work");
    if (this.bytes() + more > this.limits.memory) throw new Overrun("memory");
    if (Date.now() > this.deadline) throw new Overrun("timeout");
    this.#due = Math.min(this.work + STRIDE, this.limits.work);
  }
}
