import { LAYOUT } from "../../program/tree.js";
import type { Kinds } from "./kinds.js";

const { BRANCH, ENTRY, VALUED } = LAYOUT;

/**
 * Puts fields on the children that a group, a repetition or a hidden rule stands for. It remembers the last stretch
 * that it went over: a hidden rule with a field on its own recursion would otherwise cost that much again at every level.
 */
export class Covering {
  readonly #kinds: Kinds;
  /** The children among the entries `[from, to)` have the fields `bits`. */
  #from = 0;
  #to = 0;
  #bits = 0;

  constructor(kinds: Kinds) {
    this.#kinds = kinds;
  }

  /** Adds the fields `bits` to the children that have values among the entries `[from, to)`. */
  cover(entries: Int32Array, from: number, to: number, bits: number): void {
    const doneTo = this.#bits === bits && this.#from >= from ? this.#to : 0;
    for (let end = to; end > from; ) {
      if (end === doneTo && this.#from < end) {
        end = this.#from;
        continue;
      }
      const tag = entries[end - ENTRY];
      if (tag & VALUED) entries[end - ENTRY] = this.#kinds.cover(tag, bits);
      end = tag & BRANCH ? entries[end - ENTRY + 1] : end - ENTRY;
    }
    this.#from = from;
    this.#to = to;
    this.#bits = bits;
  }

  /** To be called when entries from `first` on are replaced, or lose their fields. */
  forget(first: number): void {
    if (first < this.#to) this.#to = 0;
  }
}
