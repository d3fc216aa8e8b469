import { grown } from "../../base/arrays.js";
import { IntMap } from "../../base/int-map.js";
import type { OrderTables } from "../../program/order.js";
import { firstDifference } from "./ranks.js";

/**
 * The layout of a record in `Derivations`. A *row* is some derivations side by side: 0 for none, the derivation itself
 * for one, else a record whose `CHOICE` is `ROW`.
 *
 * - `CHOICE` is the choice at the root of a derivation.
 * - `LAST` is its last child, or the row's last member, and `REST` the row of those before.
 * - `BELOW` is the child on its spine or 0, and `HEIGHT` the number of such steps down to the seed.
 * - `JUMP` is a derivation further down the spine, so placed that any is reached in logarithmic time (Myers, 1983).
 */
const DERIVATION = { CHOICE: 0, REST: 1, LAST: 2, BELOW: 3, HEIGHT: 4, JUMP: 5, SIZE: 6 } as const;
const { CHOICE, REST, LAST, BELOW, HEIGHT, JUMP, SIZE } = DERIVATION;
const ROW = -1;
/** The first record. It stands for the children that an unfinished production has yet to get. */
export const UNKNOWN = SIZE;
/** The steps that a record counts for: the numbers that it takes, in the map too. */
const RECORD_COST = 16;
/** The pairs this close to the first difference are cheap to compare again. */
const SHORT_PATH = 4;
/** Added to a verdict of -1, 0 or 1, since a map holds no 0. */
const BIAS = 2;

/** In place of a choice: the rows to compare are one whole derivation each. */
export const WHOLE = -1;

/** Counts an engine's work, and throws once it passes `limits.work`. */
export interface Meter {
  spend(steps: number): void;
}

/**
 * The derivations that `%ordered` has had to compare during one parse, and the comparison itself. An engine builds one
 * with `begin`, `push`, `reduce` and `end`, in postorder.
 *
 * Equal derivations are stored once, and hold no positions. So two that differ as numbers differ in some choice, and a
 * comparison goes straight down to the first such choice, past whatever they have in common.
 */
export class Derivations {
  readonly #order: OrderTables;
  readonly #meter: Meter;
  #records = new Int32Array(64 * SIZE);
  #top = UNKNOWN + SIZE;
  readonly #known = new IntMap();
  /** The row being built: `#base`, then the first `#depth` members of `#stack`. */
  #base = 0;
  #stack = new Int32Array(64);
  #depth = 0;
  /** The two derivations that a comparison has come down to, and the pairs on its way there. */
  #first = 0;
  #second = 0;
  readonly #path: number[] = [];
  readonly #verdicts = new IntMap();

  constructor(order: OrderTables, meter: Meter) {
    this.#order = order;
    this.#meter = meter;
  }

  /** Forgets every derivation. */
  reset(): void {
    this.#known.clear();
    this.#verdicts.clear();
    this.#top = UNKNOWN + SIZE;
  }

  /** Starts a row with the members of another. */
  begin(row: number): void {
    this.#base = row;
    this.#depth = 0;
  }

  /** Appends the members of a row. */
  push(row: number): void {
    let count = 0;
    for (let rest = row; rest !== 0; rest = this.#restOf(rest)) count++;
    if (count > 1) this.#meter.spend(count);
    this.#depth += count;
    this.#stack = grown(this.#stack, this.#depth);
    let at = this.#depth;
    for (let rest = row; rest !== 0; rest = this.#restOf(rest)) this.#stack[--at] = this.#lastOf(rest);
  }

  /** Replaces the last members, as many as the choice has children, with the derivation that it makes of them. */
  reduce(choice: number): void {
    const arity = this.#order.arities[choice];
    while (this.#depth < arity) {
      this.#place(0);
      for (let at = this.#depth - 1; at > 0; at--) this.#stack[at] = this.#stack[at - 1];
      this.#stack[0] = this.#lastOf(this.#base);
      this.#base = this.#restOf(this.#base);
    }
    this.#place(this.#derive(choice, arity));
  }

  /** The row that has been built. */
  end(): number {
    return this.#rowOf(this.#base, 0, this.#depth);
  }

  /**
   * Compares two ways to derive the first children of a choice from one position, or with `WHOLE` two derivations of one
   * symbol. The result is negative if `first` comes first, and positive if `second` does. It is 0 if they are the same,
   * or if that depends on the children to come, which it can only where the two end at different positions.
   */
  compare(choice: number, first: number, second: number): number {
    this.#first = choice === WHOLE ? first : this.#unfinished(choice, first);
    this.#second = choice === WHOLE ? second : this.#unfinished(choice, second);
    const path = this.#path;
    this.#meter.spend(1);
    let length = 0;
    let verdict = this.#compareRoots();
    while (verdict === undefined) {
      const known = this.#verdicts.get(this.#first, this.#second, 0);
      if (known === 0) {
        path[length++] = this.#first;
        path[length++] = this.#second;
      }
      verdict = known === 0 ? this.#compareRoots() : known - BIAS;
    }
    // Remembering long ways down keeps the work for a comparison constant on average.
    for (let at = 0; at < length - 2 * SHORT_PATH; at += 2) {
      this.#meter.spend(RECORD_COST);
      this.#verdicts.claim(path[at], path[at + 1], 0, verdict + BIAS);
    }
    return verdict;
  }

  /**
   * The start of a derivation: a choice, the row of its finished children, and the start of the next child or `UNKNOWN`.
   * Two of these can be compared as `WHOLE`. It is `UNKNOWN` while the spine is, since that counts first.
   */
  start(choice: number, children: number, next: number): number {
    this.begin(0);
    this.push(children);
    const spine = this.#order.spines[choice];
    if (spine > this.#depth || (spine === this.#depth && next === UNKNOWN)) return UNKNOWN;
    this.#place(next);
    return this.#derive(choice, this.#depth);
  }

  get bytes(): number {
    return this.#records.byteLength + this.#known.bytes + this.#verdicts.bytes + this.#stack.byteLength;
  }

  /** Compares `#first` with `#second`, or gives nothing and replaces them with the two children that decide. */
  #compareRoots(): number | undefined {
    const records = this.#records;
    let a = this.#first;
    let b = this.#second;
    if (a === b || a === UNKNOWN || b === UNKNOWN) return 0;

    // The choices along a spine count from the seed outward. If one spine is the start of the other, it stops there.
    const excess = Math.sign(records[a + HEIGHT] - records[b + HEIGHT]);
    if (excess !== 0) {
      const shorter = excess < 0 ? a : b;
      const grows = this.#descend(excess < 0 ? b : a, records[shorter + HEIGHT] + 1);
      if (records[grows + BELOW] === shorter) return this.#order.lazy.has(records[grows + CHOICE]) ? excess : -excess;
      if (excess < 0) b = records[grows + BELOW];
      else a = records[grows + BELOW];
    }
    // Go down both to where they part.
    while (records[a + BELOW] !== records[b + BELOW]) {
      const field = records[a + JUMP] === records[b + JUMP] ? BELOW : JUMP;
      a = records[a + field];
      b = records[b + field];
    }

    // There the first difference is in a rank, unless it is in a child that comes before that rank.
    const { rank, after } = firstDifference(this.#order, records[a + CHOICE], records[b + CHOICE]);
    if (after === 0) return Math.sign(rank);
    const aCount = this.#childrenOf(a, 0);
    const bCount = this.#childrenOf(b, aCount);
    const children = this.#stack;
    for (let child = 0; child < Math.min(after, aCount, bCount); child++) {
      this.#first = children[child];
      this.#second = children[aCount + child];
      if (this.#first !== this.#second || this.#first === UNKNOWN) return undefined;
    }
    return Math.sign(rank);
  }

  /** The derivation at some height on a spine. */
  #descend(from: number, height: number): number {
    const records = this.#records;
    let derivation = from;
    while (records[derivation + HEIGHT] > height) {
      const jump = records[derivation + JUMP];
      derivation = records[jump + HEIGHT] >= height ? jump : records[derivation + BELOW];
    }
    return derivation;
  }

  /** Writes a derivation's children into the stack from `at` on, and returns their number. */
  #childrenOf(derivation: number, at: number): number {
    this.#depth = at;
    this.push(this.#records[derivation + REST]);
    this.push(this.#records[derivation + LAST]);
    return this.#depth - at;
  }

  #unfinished(choice: number, children: number): number {
    this.begin(0);
    this.push(children);
    this.#place(UNKNOWN);
    return this.#derive(choice, this.#depth);
  }

  /** Takes children off the stack, and gives their derivation. */
  #derive(choice: number, count: number): number {
    const from = this.#depth - count;
    this.#depth = from;
    if (count === 0) return this.#intern(choice, 0, 0, 0);
    const spine = this.#order.spines[choice];
    const below = spine >= 0 && spine < count ? this.#stack[from + spine] : 0;
    const rest = this.#rowOf(0, from, from + count - 1);
    return this.#intern(choice, rest, this.#stack[from + count - 1], below === UNKNOWN ? 0 : below);
  }

  /** A row followed by a part of the stack. */
  #rowOf(start: number, from: number, to: number): number {
    let row = start;
    for (let at = from; at < to; at++) row = row === 0 ? this.#stack[at] : this.#intern(ROW, row, this.#stack[at], 0);
    return row;
  }

  #intern(choice: number, rest: number, last: number, below: number): number {
    const record = this.#top;
    const known = this.#known.claim(choice, rest, last, record);
    if (known !== 0) return known;
    this.#meter.spend(RECORD_COST);
    this.#top += SIZE;
    const records = grown(this.#records, this.#top);
    this.#records = records;
    records[record + CHOICE] = choice;
    records[record + REST] = rest;
    records[record + LAST] = last;
    records[record + BELOW] = below;
    records[record + HEIGHT] = below === 0 ? 0 : records[below + HEIGHT] + 1;
    records[record + JUMP] = below === 0 ? record : this.#jumpOver(below);
    return record;
  }

  /** Where to jump from just above `below`: two jumps of one length are joined into one. */
  #jumpOver(below: number): number {
    const records = this.#records;
    const once = records[below + JUMP];
    const twice = records[once + JUMP];
    return records[below + HEIGHT] + records[twice + HEIGHT] === 2 * records[once + HEIGHT] ? twice : below;
  }

  #place(derivation: number): void {
    if (this.#depth === this.#stack.length) this.#stack = grown(this.#stack, this.#depth + 1);
    this.#stack[this.#depth++] = derivation;
  }

  #lastOf(row: number): number {
    return this.#records[row + CHOICE] === ROW ? this.#records[row + LAST] : row;
  }

  #restOf(row: number): number {
    return this.#records[row + CHOICE] === ROW ? this.#records[row + REST] : 0;
  }
}
