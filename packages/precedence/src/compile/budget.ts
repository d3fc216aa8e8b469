import type { Limits } from "@cfg/core";
import { limitError } from "@cfg/core/internal/runtime";

/** Rewriting builds its sets afresh in every round. In all it may fill the largest table this many times. */
const REFILLS = 4;

/** Holds everything that is built for one grammar to its limits. */
export class Budget {
  readonly limits: Limits;
  #spent = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** Refuses a number of symbols whose matrix would be too large. */
  checkSymbols(count: number): void {
    if (count * count > this.limits.tableSize) {
      throw limitError(`the precedence matrix of ${count.toLocaleString("en-US")} symbols`, this.limits, "tableSize");
    }
  }

  checkGrammarSize(size: number): void {
    if (size > this.limits.grammarSize) throw limitError("the grammar without empty rules", this.limits, "grammarSize");
  }

  /** Counts entries that have been worked out. */
  spend(entries: number): void {
    this.#spent += entries;
    if (this.#spent > this.limits.tableSize * REFILLS) {
      throw limitError("the search for precedence functions", this.limits, "tableSize");
    }
  }
}
