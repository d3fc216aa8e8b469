import { outcomeOf } from "../builtins/evaluate.js";
import type { Cell } from "../terms/cell.js";
import { type Entry, type Instruction, Link, NEVER } from "./code.js";
import { mayMatch } from "./outline.js";
import { quickValue } from "./pattern.js";

/** Some clauses of a predicate, in order. Links are only added at the ends, so a call that is under way keeps its place. */
export class Chain {
  first: Link | undefined = undefined;
  #last: Link | undefined = undefined;
  size = 0;

  add(entry: Entry, atEnd: boolean): Link {
    const link = new Link(entry);
    if (!atEnd) link.next = this.first;
    if (atEnd && this.first && this.#last) this.#last.next = link;
    else this.first = link;
    if (!link.next) this.#last = link;
    this.size++;
    return link;
  }

  /** The first link, after dropping retracted ones from the front, where a queue or a stack leaves them. */
  start(): Link | undefined {
    for (; this.first && this.first.entry.erased !== NEVER; this.size--) this.first = this.first.next;
    return this.first;
  }

  *entries(): Iterable<Entry> {
    for (let link = this.first; link; link = link.next) if (link.entry.erased === NEVER) yield link.entry;
  }
}

function surelyFails({ pattern, other, operand }: Instruction, cells: readonly Cell[]): boolean {
  const gap = quickValue(pattern, cells) - quickValue(other, cells);
  return !Number.isNaN(gap) && (outcomeOf(gap, 0) & operand) === 0;
}

/**
 * The first link from `from` on that a call of some generation sees, and that a glance does not rule out: at its head,
 * and if the clause is to be run, at its test. It is what keeps a call from leaving choices that can only fail.
 */
export function nextMatch(from: Link | undefined, args: readonly Cell[], generation: number, runs: boolean) {
  for (let link = from; link !== undefined; link = link.next) {
    const { added, erased, code } = link.entry;
    if (added > generation || generation >= erased || !mayMatch(link.outline, args)) continue;
    if (!runs || code.test === undefined || !surelyFails(code.test, args)) return link;
  }
  return undefined;
}
