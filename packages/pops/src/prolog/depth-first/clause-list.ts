import { outcomeOf } from "../builtins/evaluate.js";
import { type Cell, Float, resolve, Struct, Text } from "../terms/cell.js";
import { mayMatch, type Parameter } from "./head.js";
import { type Pattern, quickValue } from "./pattern.js";

/** A comparison of two numbers, which holds if its `Outcome` is among the bits of `operand`. */
export interface Test {
  readonly args: readonly Pattern[];
  readonly operand: number;
}

/** What a list needs to know of a clause. */
interface Compiled {
  readonly head: readonly Cell[];
  readonly parameters: Parameter | undefined;
  readonly test: Test | undefined;
  readonly slots: number;
}

/** The slots beyond its arguments that a call makes room for. A clause that needs more makes room itself. */
const MOST_SPARE_SLOTS = 16;
/** A generation that never comes. It is a small integer, which V8 keeps unboxed. */
export const NEVER = 2 ** 30;
/** So few clauses are quicker to look through than to index. */
const FEW = 8;

/** What the index knows of a term that is no variable: its name or its value. Different terms may share a key. */
type Key = string | number | bigint | symbol;

function keyOf(cell: Cell): Key | undefined {
  if (typeof cell !== "object") return cell;
  if (cell instanceof Struct) return cell.name;
  // NaN would equal no key.
  return cell instanceof Float ? `${cell.value}` : cell instanceof Text ? cell.value : undefined;
}

/** Position `2 * n` is argument `n`, and `2 * n + 1` is its own first argument, such as the next word of an input. */
function keyAt(args: readonly Cell[], position: number): Key | undefined {
  const cell = args[position >> 1];
  if ((position & 1) === 0) return keyOf(cell);
  return cell instanceof Struct ? keyOf(resolve(cell.first)) : undefined;
}

/** A clause in a predicate. A call sees the clauses that there were when it began: the logical update view. */
export class Entry<Code extends Compiled> {
  /** The generation of its list in which it was retracted. */
  erased = NEVER;

  constructor(
    readonly code: Code,
    /** The generation in which it was added. */
    readonly added: number,
  ) {}
}

export interface Link<Code extends Compiled> {
  readonly entry: Entry<Code>;
  next: Link<Code> | undefined;
}

/** Entries in order. Links are only ever added at the ends, so a call that is under way keeps its place. */
class Chain<Code extends Compiled> {
  first: Link<Code> | undefined = undefined;
  #last: Link<Code> | undefined = undefined;
  size = 0;

  add(entry: Entry<Code>, atEnd: boolean): void {
    const link = { entry, next: atEnd ? undefined : this.first };
    if (atEnd && this.first && this.#last) this.#last.next = link;
    else this.first = link;
    if (!link.next) this.#last = link;
    this.size++;
  }

  /** The first link, after dropping retracted ones from the front, where a queue or a stack leaves them. */
  start(): Link<Code> | undefined {
    for (; this.first && this.first.entry.erased !== NEVER; this.size--) this.first = this.first.next;
    return this.first;
  }

  *entries(): Iterable<Entry<Code>> {
    for (let link = this.first; link; link = link.next) if (link.entry.erased === NEVER) yield link.entry;
  }
}

/** The entries by their key at one position. Those with none match any key, and are in every chain. */
class Index<Code extends Compiled> {
  readonly byKey = new Map<Key, Chain<Code>>();
  readonly open = new Chain<Code>();

  constructor(readonly position: number) {}

  /** An index of many open entries would be large, and would narrow little. */
  get useful(): boolean {
    return this.open.size <= FEW;
  }

  add(entry: Entry<Code>, atEnd: boolean): void {
    if (!this.useful) return;
    const key = keyAt(entry.code.head, this.position);
    if (key === undefined) {
      for (const chain of [this.open, ...this.byKey.values()]) chain.add(entry, atEnd);
      return;
    }
    const chain = this.byKey.get(key) ?? new Chain();
    if (!this.byKey.has(key)) for (const open of this.open.entries()) chain.add(open, true);
    this.byKey.set(key, chain);
    chain.add(entry, atEnd);
  }
}

/** The clauses of a predicate in their order, with an index on each position that calls have needed. */
export class ClauseList<Code extends Compiled> {
  /** Counts the changes. */
  generation = 0;
  /** The length for the array of a call: its arguments, and room for the slots of a clause. */
  slots = 0;
  #arity = 0;
  #all = new Chain<Code>();
  #indexes: (Index<Code> | undefined)[] = [];
  #erased = 0;

  add(code: Code, atEnd = true): void {
    const entry = new Entry(code, ++this.generation);
    this.#arity = code.head.length;
    this.slots = Math.max(this.slots, Math.min(code.slots, this.#arity + MOST_SPARE_SLOTS));
    this.#all.add(entry, atEnd);
    for (const index of this.#indexes) index?.add(entry, atEnd);
  }

  erase(entry: Entry<Code>): void {
    entry.erased = ++this.generation;
    if (2 * ++this.#erased <= this.#all.size + FEW) return;
    const kept = new Chain<Code>();
    for (const one of this.#all.entries()) kept.add(one, true);
    this.#all = kept;
    this.#indexes = [];
    this.#erased = 0;
  }

  entries(): Iterable<Entry<Code>> {
    return this.#all.entries();
  }

  /** The start of a chain that has all the clauses that can match resolved arguments. */
  candidates(args: readonly Cell[]): Link<Code> | undefined {
    const best = this.#all.size > FEW ? this.#narrowest(args) : this.#all;
    return this.#erased === 0 ? best.first : best.start();
  }

  /** The first clause to run for a call, if the list never changes. The last needs no glance, since it leaves no choice. */
  first(args: readonly Cell[]): Link<Code> | undefined {
    let link = (this.#all.size > FEW ? this.#narrowest(args) : this.#all).first;
    while (link?.next !== undefined && !mayMatch(link.entry.code.parameters, args)) link = link.next;
    return link;
  }

  #narrowest(args: readonly Cell[]): Chain<Code> {
    let best = this.#all;
    for (let position = 0; best.size > FEW && position < 2 * this.#arity; position++) {
      const key = keyAt(args, position);
      const index = key === undefined ? undefined : this.#index(position);
      const chain = index?.useful ? (index.byKey.get(key as Key) ?? index.open) : best;
      if (chain.size < best.size) best = chain;
    }
    return best;
  }

  #index(position: number): Index<Code> {
    let index = this.#indexes[position];
    if (!index) {
      index = new Index(position);
      for (const entry of this.#all.entries()) index.add(entry, true);
      this.#indexes[position] = index;
    }
    return index;
  }
}

function surelyFails({ args, operand }: Test, cells: readonly Cell[]): boolean {
  const gap = quickValue(args[0], cells) - quickValue(args[1], cells);
  return !Number.isNaN(gap) && (outcomeOf(gap, 0) & operand) === 0;
}

/**
 * The first link from `from` on that a call of some generation sees, and that a glance does not rule out: at its head,
 * and if the clause is to be run, at its test. It is what keeps a call from leaving choices that can only fail.
 */
export function nextMatch<Code extends Compiled>(
  from: Link<Code> | undefined,
  args: readonly Cell[],
  generation: number,
  runs: boolean,
) {
  for (let link = from; link !== undefined; link = link.next) {
    const { added, erased, code } = link.entry;
    if (added > generation || generation >= erased || !mayMatch(code.parameters, args)) continue;
    if (!runs || code.test === undefined || !surelyFails(code.test, args)) return link;
  }
  return undefined;
}
