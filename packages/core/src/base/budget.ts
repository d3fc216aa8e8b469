import type { Limits } from "../program/limits.js";
import { limitError } from "./limits.js";

/** Counts what goes into a table, and stops the work with a `LimitError` at `limits.tableSize`. @beta */
export class TableBudget {
  readonly #what: string;
  readonly #limits: Limits;
  #left: number;

  /** @param what - What is being built, as the subject of a sentence. */
  constructor(what: string, limits: Limits) {
    this.#what = what;
    this.#limits = limits;
    this.#left = limits.tableSize;
  }

  spend(entries: number): void {
    this.#left -= entries;
    if (this.#left < 0) throw limitError(this.#what, this.#limits, "tableSize");
  }
}
