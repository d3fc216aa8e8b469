import { type Cell, Float, resolve, Struct, Text } from "../terms/cell.js";
import { Chain } from "./chain.js";
import { type Clauses, type Code, Entry, type Link } from "./code.js";
import { ListSwitch } from "./list-switch.js";
import { mayMatch } from "./outline.js";

/** The slots beyond its arguments that a call makes room for. A clause that needs more makes room itself. */
const MOST_SPARE_SLOTS = 16;
/** So few clauses are quicker to look through than to index. */
const FEW = 8;
/** A switch may have over a hundred chains, which is too many for a long list. */
const MOST_SWITCHED = 64;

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
  const cell = resolve(args[position >> 1]);
  if ((position & 1) === 0) return keyOf(cell);
  return cell instanceof Struct ? keyOf(resolve(cell.first)) : undefined;
}

/** The entries by their key at one position. Those with none match any key, and are in every chain. */
class Index {
  readonly byKey = new Map<Key, Chain>();
  readonly open = new Chain();

  constructor(readonly position: number) {}

  /** An index of many open entries would be large, and would narrow little. */
  get useful(): boolean {
    return this.open.size <= FEW;
  }

  add(entry: Entry, atEnd: boolean): void {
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
export class ClauseList implements Clauses {
  generation = 0;
  slots = 0;
  #arity = 0;
  #all = new Chain();
  #indexes: (Index | undefined)[] = [];
  #switch: ListSwitch | undefined = undefined;
  #erased = 0;

  add(code: Code, atEnd = true): void {
    const entry = new Entry(code, ++this.generation);
    this.#arity = code.head.length;
    this.slots = Math.max(this.slots, Math.min(code.slots, this.#arity + MOST_SPARE_SLOTS));
    this.#all.add(entry, atEnd);
    for (const index of this.#indexes) index?.add(entry, atEnd);
  }

  erase(entry: Entry): void {
    entry.erased = ++this.generation;
    if (2 * ++this.#erased <= this.#all.size + FEW) return;
    const kept = new Chain();
    for (const one of this.#all.entries()) kept.add(one, true);
    this.#all = kept;
    this.#indexes = [];
    this.#erased = 0;
  }

  entries(): Iterable<Entry> {
    return this.#all.entries();
  }

  candidates(args: readonly Cell[]): Link | undefined {
    const best = this.#all.size > FEW ? this.#narrowest(args) : this.#all;
    return this.#erased === 0 ? best.first : best.start();
  }

  /** Says that no clause will be added or erased any more. */
  seal(): void {
    if (this.#all.size <= MOST_SWITCHED) this.#switch = ListSwitch.over(this.#all);
  }

  first(args: Cell[]): Link | undefined {
    const chain = this.#switch === undefined ? undefined : this.#switch.select(args);
    if (chain !== undefined && chain.size <= FEW) return chain.first;
    let link = (this.#all.size > FEW ? this.#narrowest(args) : this.#all).first;
    while (link !== undefined && link.next !== undefined && !mayMatch(link.outline, args)) link = link.next;
    return link;
  }

  #narrowest(args: readonly Cell[]): Chain {
    let best = this.#all;
    for (let position = 0; best.size > FEW && position < 2 * this.#arity; position++) {
      const key = keyAt(args, position);
      const index = key === undefined ? undefined : this.#index(position);
      const chain = index?.useful ? (index.byKey.get(key as Key) ?? index.open) : best;
      if (chain.size < best.size) best = chain;
    }
    return best;
  }

  #index(position: number): Index {
    let index = this.#indexes[position];
    if (!index) {
      index = new Index(position);
      for (const entry of this.#all.entries()) index.add(entry, true);
      this.#indexes[position] = index;
    }
    return index;
  }
}
