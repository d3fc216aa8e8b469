import { IntMap } from "@cfg/core/internal/runtime";
import { Process } from "./records.js";

const { OUTPUT } = Process;

/**
 * The duplicate check: it finds a process of the current round by its item and output channel. Records are made in
 * rising order, so whatever lies below `fresh`, the round's first record, counts as absent.
 */
export class ProcessSet {
  /** By item, its first process of the round. Most items have no second. */
  readonly #firsts: Int32Array;
  /** The further ones, by item and output, of the round that began at `#fresh`. */
  readonly #others = new IntMap();
  #fresh = 0;

  constructor(items: number) {
    this.#firsts = new Int32Array(items);
  }

  /** To be called whenever records start again from a lower address. */
  clear(): void {
    this.#firsts.fill(0);
    this.#fresh = 0;
  }

  /** Gives the process if there is one. If not, gives 0 and enters `next`, which the caller must make at once. */
  findOrAdd(records: Int32Array, fresh: number, item: number, output: number, next: number): number {
    const first = this.#firsts[item];
    if (first < fresh) {
      this.#firsts[item] = next;
      return 0;
    }
    if (records[first + OUTPUT] === output) return first;
    if (this.#fresh !== fresh) this.#others.clear();
    this.#fresh = fresh;
    return this.#others.claim(item, output, 0, next);
  }

  get bytes(): number {
    return this.#others.bytes;
  }
}
