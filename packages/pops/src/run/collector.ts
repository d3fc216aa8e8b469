import { grown } from "@cfg/core/internal/runtime";
import { DONE, type Items } from "./items.js";
import * as layout from "./records.js";

const { RECORD, BLANK, Proof } = layout;
const { ITEM, OUTPUT, NEXT, WAITER, RECEIVED, PROOFS } = layout.Process;
const { WAITERS, TOPMOST } = layout.Channel;

/** A record that has been copied has `MOVED`, which is no item or position, in its first field, and its new address in `FORWARD`. */
const MOVED = ~layout.LONGEST;
const FORWARD = 3;
/** If more than this share of a generation survives, copying does not pay, and the next `RESPITE` are kept whole. */
const POOR_YIELD = 0.3;
const RESPITE = 15;

/**
 * Drops the records that no later step can use: most predictions come to nothing within a token or two. It is a copying
 * collector (Cheney, 1970) with two generations. Records below `boundary` are old and stay where they are; of the young
 * ones above it, those survive that the *arrivals*, the processes that have just read a token, can reach:
 *
 * - as *context*: a channel that may yet get an answer, with its waiters and their output channels;
 * - as *proof*, if a tree is wanted: what any survivor was derived from. Its other fields are left stale.
 *
 * No old record points to a young one, because only an arrival can still be linked to anything new. So the arrivals
 * are put last, and stay young.
 */
export class Collector {
  /** The first young record. */
  boundary = 0;
  readonly #items: Items;
  #records: Int32Array = new Int32Array(0);
  /** The survivors, in the order in which they will stand from `boundary` on. */
  #copies = new Int32Array(0);
  /** The numbers in use in `#copies`. */
  #length = 0;
  /** The channels that have been copied and whose waiters have not. */
  readonly #pending: number[] = [];
  /** How many more generations are to be kept whole. */
  #respite = 0;

  constructor(items: Items) {
    this.#items = items;
  }

  /** Starts a parse. */
  reset(): void {
    this.boundary = BLANK + RECORD;
    this.#respite = 0;
  }

  /**
   * Compacts the young records, which end at `top`, updates the arrivals, and gives the new top. Proofs survive only if
   * `proofs`, the chart's array of further ones, is given. There must be room for the arrivals above `top`.
   */
  collect(records: Int32Array, top: number, arrivals: Int32Array, count: number, proofs?: Int32Array): number {
    if (this.#respite > 0) return this.#keepAll(records, top, arrivals, count);
    this.#records = records;
    this.#copies = grown(this.#copies, top - this.boundary);
    this.#length = 0;
    for (let at = 0; at < count; at++) {
      records[arrivals[at] + OUTPUT] = this.#keepContext(records[arrivals[at] + OUTPUT], true);
    }
    if (proofs) {
      for (let at = 0; at < count; at++) this.#keepProofs(records, arrivals[at], proofs);
      // Each copy may add more behind it.
      const copies = this.#copies;
      for (let copy = 0; copy < this.#length; copy += RECORD) {
        if (copies[copy + ITEM] >= 0) this.#keepProofs(copies, copy, proofs);
      }
    }
    const old = this.#length;
    for (let at = 0; at < count; at++) arrivals[at] = this.#move(arrivals[at]);
    records.set(this.#copies.subarray(0, this.#length), this.boundary);
    if (old > POOR_YIELD * (top - this.boundary)) this.#respite = RESPITE;
    const newTop = this.boundary + this.#length;
    this.boundary += old;
    return newTop;
  }

  get bytes(): number {
    return this.#copies.byteLength;
  }

  /** Makes all the records old where they stand, but for the arrivals. */
  #keepAll(records: Int32Array, top: number, arrivals: Int32Array, count: number): number {
    this.#respite--;
    this.boundary = top;
    for (let at = 0; at < count; at++) {
      records.copyWithin(top + at * RECORD, arrivals[at], arrivals[at] + RECORD);
      arrivals[at] = top + at * RECORD;
    }
    return top + count * RECORD;
  }

  /** The new address of a record. It is copied, if that has not happened yet. */
  #move(record: number): number {
    const records = this.#records;
    if (record < this.boundary) return record;
    if (records[record] === MOVED) return records[record + FORWARD];
    const copies = this.#copies;
    const copy = this.#length;
    for (let field = 0; field < RECORD; field++) copies[copy + field] = records[record + field];
    this.#length = copy + RECORD;
    records[record] = MOVED;
    records[record + FORWARD] = this.boundary + copy;
    return this.boundary + copy;
  }

  /**
   * Moves a channel with all that its answers can reach, and gives its new address. For one that is not `live`, but only
   * the start of a Leo item in a proof, that ends at the topmost waiter.
   */
  #keepContext(start: number, live: boolean): number {
    const records = this.#records;
    const copies = this.#copies;
    const { boundary } = this;
    const moved = this.#moveChannel(start);
    for (let channel = this.#pending.pop(); channel !== undefined; channel = this.#pending.pop()) {
      const topmost = records[channel + TOPMOST];
      const copy = records[channel + FORWARD] - boundary;
      copies[copy + TOPMOST] = this.#move(topmost);
      copies[copy + WAITERS] = this.#move(records[channel + WAITERS]);
      for (let waiter = records[channel + WAITERS]; waiter >= boundary; waiter = records[waiter + NEXT]) {
        const waiterCopy = this.#move(waiter) - boundary;
        copies[waiterCopy + NEXT] = this.#move(records[waiter + NEXT]);
        if (live || waiter !== topmost) copies[waiterCopy + OUTPUT] = this.#moveChannel(records[waiter + OUTPUT]);
      }
    }
    return moved;
  }

  #moveChannel(channel: number): number {
    if (channel >= this.boundary && this.#records[channel] !== MOVED) this.#pending.push(channel);
    return this.#move(channel);
  }

  /** Moves what a process rests on, and points it to the new addresses. It stands at `process` in the array `home`. */
  #keepProofs(home: Int32Array, process: number, proofs: Int32Array): void {
    const waiter = home[process + WAITER];
    const received = home[process + RECEIVED];
    if (waiter !== 0) {
      home[process + WAITER] = received > 0 && this.#isBlank(waiter) ? BLANK : this.#move(waiter);
      home[process + RECEIVED] = this.#keepAnswer(received);
    }
    for (let proof = home[process + PROOFS]; proof > 0; proof = proofs[proof + Proof.NEXT]) {
      proofs[proof + Proof.WAITER] = this.#move(proofs[proof + Proof.WAITER]);
      proofs[proof + Proof.RECEIVED] = this.#keepAnswer(proofs[proof + Proof.RECEIVED]);
    }
    if (home[process + NEXT] !== 0 && this.#items.goals[home[process + ITEM]] === DONE) {
      home[process + NEXT] = this.#move(home[process + NEXT]);
    }
  }

  /** Whether a young waiter has read nothing. To a proof all those are alike, so `BLANK` can stand in for them. */
  #isBlank(waiter: number): boolean {
    const item = this.#records[waiter + ITEM];
    return waiter >= this.boundary && item !== MOVED && this.#items.starts[item] !== 0;
  }

  /** Moves what a `RECEIVED` field holds, and gives its new value. */
  #keepAnswer(received: number): number {
    if (received > 0) return this.#move(received);
    // The processes that a Leo item skipped are made later, from the channels on its way.
    const answer = this.#move(~received);
    if (answer >= this.boundary) {
      this.#copies[answer - this.boundary + OUTPUT] = this.#keepContext(this.#records[~received + OUTPUT], false);
    }
    return ~answer;
  }
}
