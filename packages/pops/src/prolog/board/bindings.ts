import type { Meter } from "../meter.js";
import { COMPOUND, OPEN_COMPOUND, type Store, VARIABLE } from "../terms/store.js";
import { COUNT, HEAD, ITEMS, NOTE } from "../terms/tuples.js";

const UNBOUND = -1;
/** After this many compounds, a unification starts to remember them, in case the terms share their parts. */
const FORGETFUL_STEPS = 1000;
const MOST_REMEMBERED = 100_000;

/**
 * The variables of the process that is running. A stored term is never copied to be used: it is read in a frame, which
 * says where its variable 0 is. Nothing is ever undone, since every process starts from nothing.
 */
export class Bindings {
  /** The frame of the term that `resolve` last gave. */
  frame = 0;
  /** The variables that have been met since `startFreezing`, in order; `frozen` of them. */
  readonly met: number[] = [];
  frozen = 0;
  /** For each variable: its term or `UNBOUND`, that term's frame, and its index in `met` if it is there. */
  #slots = new Int32Array(96);
  #top = 0;
  readonly #pending: number[] = [];
  readonly #results: number[] = [];
  /** Triples of a compound, a frame and a result. A compound's note is its index here, if that triple bears it out. */
  readonly #memo: number[] = [];
  #memoLength = 0;

  constructor(
    readonly store: Store,
    readonly meter: Meter,
  ) {}

  /** Drops every frame, and makes frame 0 with so many variables. */
  reset(variables: number): void {
    this.#top = 0;
    this.allocate(variables);
  }

  /** Makes a frame of unbound variables. */
  allocate(variables: number): number {
    const frame = this.#top;
    const end = 3 * (frame + variables);
    if (end > this.#slots.length) {
      const larger = new Int32Array(2 * end);
      larger.set(this.#slots);
      this.#slots = larger;
    }
    const slots = this.#slots;
    for (let at = 3 * frame; at < end; at += 3) slots[at] = UNBOUND;
    this.#top = frame + variables;
    return frame;
  }

  /** Binds a variable that is unbound and does not occur in the term. */
  bind(slot: number, term: number, frame: number): void {
    this.#slots[3 * slot] = term;
    this.#slots[3 * slot + 1] = frame;
  }

  /** Follows bound variables, to an unbound one or to a term that is no variable. */
  resolve(term: number, frame: number): number {
    const slots = this.#slots;
    while ((term & 7) === VARIABLE) {
      const at = 3 * (frame + (term >> 3));
      if (slots[at] === UNBOUND) break;
      term = slots[at];
      frame = slots[at + 1];
    }
    this.frame = frame;
    return term;
  }

  /** Unifies with the occurs check. A failure leaves some variables bound. */
  unify(left: number, leftFrame: number, right: number, rightFrame: number): boolean {
    const pending = this.#pending;
    const { cells } = this.store.tuples;
    let depth = 0;
    let steps = 0;
    let visited: Set<string> | undefined;
    for (;;) {
      const a = this.resolve(left, leftFrame);
      const aFrame = this.frame;
      const b = this.resolve(right, rightFrame);
      const bFrame = this.frame;
      if ((a & 7) === VARIABLE) {
        if (!this.#link(aFrame + (a >> 3), b, bFrame, depth)) return false;
      } else if ((b & 7) === VARIABLE) {
        if (!this.#link(bFrame + (b >> 3), a, aFrame, depth)) return false;
      } else if (((a | b) & VARIABLE) === 0) {
        if (a !== b) return false;
      } else if (a !== b || aFrame !== bFrame) {
        if ((a & b & COMPOUND) === 0) return false;
        let count = cells[(a >> 3) + COUNT];
        if (cells[(a >> 3) + HEAD] !== cells[(b >> 3) + HEAD] || count !== cells[(b >> 3) + COUNT]) return false;
        this.meter.spend(count);
        // With nothing else pending, as along a list, this pair cannot come up again.
        if (depth > 0 && ++steps > FORGETFUL_STEPS) {
          visited ??= new Set();
          const pair = `${a} ${aFrame} ${b} ${bFrame}`;
          if (visited.has(pair)) count = 0;
          else if (visited.size < MOST_REMEMBERED) visited.add(pair);
        }
        while (count-- > 0) {
          pending[depth++] = cells[(a >> 3) + ITEMS + count];
          pending[depth++] = aFrame;
          pending[depth++] = cells[(b >> 3) + ITEMS + count];
          pending[depth++] = bFrame;
        }
      }
      if (depth === 0) return true;
      rightFrame = pending[--depth];
      right = pending[--depth];
      leftFrame = pending[--depth];
      left = pending[--depth];
    }
  }

  /** Whether two terms of frame 0 would unify. It binds nothing. */
  unifiable(left: number, right: number): boolean {
    const a = this.resolve(left, 0);
    const b = this.resolve(right, 0);
    if (((a | b) & VARIABLE) === 0) return a === b;
    const before = this.#slots.slice(0, 3 * this.#top);
    const unifies = this.unify(left, 0, right, 0);
    this.#slots.set(before);
    return unifies;
  }

  /** Binds an unbound variable to a resolved term, unless it occurs in it. `#pending` is in use below `base`. */
  #link(slot: number, term: number, frame: number, base: number): boolean {
    if ((term & 7) === VARIABLE) {
      // The later variable points to the earlier, which keeps chains short.
      const other = frame + (term >> 3);
      if (other < slot) this.bind(slot, VARIABLE, other);
      else if (other > slot) this.bind(other, VARIABLE, slot);
      return true;
    }
    if ((term & 7) === OPEN_COMPOUND && this.#occurs(slot, term, frame, base)) return false;
    this.bind(slot, term, frame);
    return true;
  }

  #occurs(slot: number, root: number, rootFrame: number, base: number): boolean {
    const pending = this.#pending;
    const { cells } = this.store.tuples;
    this.#memoLength = 0;
    let depth = base;
    pending[depth++] = root;
    pending[depth++] = rootFrame;
    while (depth > base) {
      const frame = pending[--depth];
      const address = pending[--depth] >> 3;
      const count = cells[address + COUNT];
      this.meter.spend(count);
      for (let at = 0; at < count; at++) {
        const part = this.resolve(cells[address + ITEMS + at], frame);
        if ((part & 7) === VARIABLE && this.frame + (part >> 3) === slot) return true;
        if ((part & 7) !== OPEN_COMPOUND || this.#recall(part, this.frame) !== UNBOUND) continue;
        this.#remember(part, this.frame, 0);
        pending[depth++] = part;
        pending[depth++] = this.frame;
      }
    }
    return false;
  }

  #recall(term: number, frame: number): number {
    const memo = this.#memo;
    const at = this.store.tuples.cells[(term >> 3) + NOTE];
    return at < this.#memoLength && memo[at] === term && memo[at + 1] === frame ? memo[at + 2] : UNBOUND;
  }

  #remember(term: number, frame: number, result: number): void {
    const at = this.#memoLength;
    this.store.tuples.cells[(term >> 3) + NOTE] = at;
    this.#memo[at] = term;
    this.#memo[at + 1] = frame;
    this.#memo[at + 2] = result;
    this.#memoLength = at + 3;
  }

  /** Starts a new numbering of variables, for the terms that are frozen next. Nothing may be unified meanwhile. */
  startFreezing(): void {
    this.frozen = 0;
    this.#memoLength = 0;
  }

  /** A term with its bindings applied, which needs no frame of this process. Its ground parts cost nothing. */
  freeze(term: number, frame: number): number {
    const value = this.resolve(term, frame);
    if ((value & VARIABLE) === 0) return value;
    return (value & COMPOUND) === 0 ? this.#number(this.frame + (value >> 3)) : this.#rebuild(value, this.frame);
  }

  freezeAll(terms: readonly number[], frame: number): number[] {
    const values = new Array<number>(terms.length);
    for (let at = 0; at < terms.length; at++) values[at] = this.freeze(terms[at], frame);
    return values;
  }

  #number(slot: number): number {
    let number = this.#slots[3 * slot + 2];
    if (number >= this.frozen || this.met[number] !== slot) {
      number = this.frozen++;
      this.met[number] = slot;
      this.#slots[3 * slot + 2] = number;
    }
    return (number << 3) | VARIABLE;
  }

  /** The arguments of `term` that are done lie in `#results` from `first`; the compounds around it, in `#pending`. */
  #rebuild(term: number, frame: number): number {
    const { store } = this;
    const pending = this.#pending;
    const results = this.#results;
    let depth = 0;
    let first = 0;
    let length = 0;
    for (;;) {
      const { cells } = store.tuples;
      const count = cells[(term >> 3) + COUNT];
      if (length - first === count) {
        let same = 0;
        while (same < count && results[first + same] === cells[(term >> 3) + ITEMS + same]) same++;
        const result = same === count ? term : store.compound(cells[(term >> 3) + HEAD], results, first, count);
        this.meter.spend(count);
        if (depth === 0) return result;
        this.#remember(term, frame, result);
        length = first;
        results[length++] = result;
        first = pending[--depth];
        frame = pending[--depth];
        term = pending[--depth];
        continue;
      }
      const part = this.resolve(cells[(term >> 3) + ITEMS + length - first], frame);
      let result = part;
      if ((part & 7) === VARIABLE) result = this.#number(this.frame + (part >> 3));
      else if ((part & 7) === OPEN_COMPOUND) result = this.#recall(part, this.frame);
      if (result !== UNBOUND) {
        results[length++] = result;
        continue;
      }
      pending[depth++] = term;
      pending[depth++] = frame;
      pending[depth++] = first;
      term = part;
      frame = this.frame;
      first = length;
    }
  }
}
