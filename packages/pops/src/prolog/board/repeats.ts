import { ENDLESS, type Proofs } from "./proofs.js";
import type { Run } from "./run.js";

/** More copies of one answer than anyone can read. */
const MOST_COPIES = BigInt(Number.MAX_SAFE_INTEGER);

/**
 * Gives each answer once more for each of its proofs beyond the first. Proofs are counted in the forest whenever the
 * work has doubled, so the copies arrive even if the query never ends, at a constant factor of its cost.
 */
export class Repeats {
  readonly #answers: number[] = [];
  readonly #given: number[] = [];
  #counts: number[] = [];
  /** Indexes of the answers that are owed a copy. They take turns, since one may be owed copies without end. */
  #owed: number[] = [];
  #turn = 0;
  #countedAt = 0;
  #final = false;

  constructor(
    readonly run: Run,
    readonly proofs: Proofs,
  ) {}

  /** Notes that an answer has been given for the first time. */
  add(answer: number): void {
    this.#answers.push(answer);
    this.#given.push(1);
  }

  /** An answer that is owed a copy, or 0. Every answer so far must have been added. */
  take(): number {
    const { meter, finished } = this.run;
    if (!this.#final && (finished || meter.work > 2 * this.#countedAt)) {
      const counts = this.proofs.count(this.#answers, MOST_COPIES, meter);
      this.#counts = counts.map((count) => (count === ENDLESS ? Number.POSITIVE_INFINITY : Number(count)));
      this.#owed = [...counts.keys()];
      this.#turn = this.#owed.length;
      this.#countedAt = meter.work;
      this.#final = finished;
    }
    if (this.#turn === this.#owed.length) {
      this.#owed = this.#owed.filter((index) => this.#given[index] < this.#counts[index]);
      this.#turn = 0;
    }
    if (this.#owed.length === 0) return 0;
    meter.spend(1);
    const index = this.#owed[this.#turn++];
    this.#given[index]++;
    return this.#answers[index];
  }
}
