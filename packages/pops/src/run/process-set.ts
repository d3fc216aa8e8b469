import { Process } from "./records.js";

const { ITEM, OUTPUT } = Process;
const INITIAL = 64;

/**
 * Finds a process of the current round by its item and output channel. Records are made in rising order, so whatever
 * lies below `fresh`, the round's first record, counts as empty, and nothing is cleared between rounds.
 */
export class ProcessSet {
  /** By item, its first process of the round. Most items have no second, and never reach the hash table. */
  readonly #firsts: Int32Array;
  #slots = new Int32Array(INITIAL);
  #size = 0;
  #fresh = 0;

  constructor(items: number) {
    this.#firsts = new Int32Array(items);
  }

  clear(): void {
    this.#firsts.fill(0);
    if (this.#slots.length > INITIAL) this.#slots = new Int32Array(INITIAL);
    else if (this.#fresh !== 0) this.#slots.fill(0);
    this.#fresh = 0;
  }

  /** Gives the process if there is one. If not, gives 0 and enters `next`, which the caller must make at once. */
  findOrAdd(records: Int32Array, fresh: number, item: number, output: number, next: number): number {
    const first = this.#firsts[item];
    if (first >= fresh)
      return records[first + OUTPUT] === output ? first : this.#search(records, fresh, item, output, next);
    this.#firsts[item] = next;
    return 0;
  }

  #search(records: Int32Array, fresh: number, item: number, output: number, next: number): number {
    if (this.#fresh !== fresh) {
      this.#fresh = fresh;
      this.#size = 0;
    }
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = hash(item, output) & mask;
    for (let process = slots[slot]; process >= fresh; process = slots[slot]) {
      if (records[process + OUTPUT] === output && records[process + ITEM] === item) return process;
      slot = (slot + 1) & mask;
    }
    if (this.#size * 3 > mask) {
      this.#slots = new Int32Array(slots.length * 2);
      this.#size = 0;
      for (const old of slots)
        if (old >= fresh) this.#search(records, fresh, records[old + ITEM], records[old + OUTPUT], old);
      return this.#search(records, fresh, item, output, next);
    }
    slots[slot] = next;
    this.#size++;
    return 0;
  }
}

function hash(item: number, output: number): number {
  const mixed = Math.imul(output + Math.imul(item, 0x2c1b3c6d), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
