import { type Contexts, Dominance, isCrowd, type OrderTables, type StackTop } from "@cfg/core/internal/runtime";
import type { Chooser } from "./chooser.js";
import type { Items } from "./items.js";
import { Channel, type ChartRecords, Process } from "./records.js";

const { ITEM, OUTPUT, NEXT } = Process;

/**
 * Keeps lists linear under `%ordered`. A process that has just received its own rule, as a list does before each item,
 * comes back for as long as the list goes on: in `a b` with two lists of `"x"`, there would be one for a `b` from every
 * position. Where such processes crowd at one item, this ends those that the others dominate.
 */
export class Pruner implements Contexts {
  readonly #items: Items;
  readonly #chart: ChartRecords;
  readonly #dominance: Dominance;
  /** Absent if no tree is wanted. Any derivation is then as good as another. */
  #chooser: Chooser | undefined;
  /** By item: the first process that was noticed in this round, and how many were. */
  readonly #firsts: Int32Array;
  readonly #counts: Int32Array;
  /** Pairs of an item and a process, for the items that have several in this round. */
  readonly #noticed: number[] = [];

  constructor(items: Items, chart: ChartRecords, order: OrderTables | undefined) {
    this.#items = items;
    this.#chart = chart;
    this.#dominance = new Dominance(this, chart, order);
    this.#firsts = new Int32Array(items.goals.length);
    this.#counts = new Int32Array(items.goals.length);
  }

  /** Starts a parse. */
  reset(chooser: Chooser | undefined): void {
    this.#chooser = chooser;
    this.#noticed.length = 0;
    this.#dominance.reset();
  }

  /** To be called whenever records start again from a lower address. */
  forgetRounds(): void {
    this.#firsts.fill(0);
  }

  /** Notes a process that an answer has just made. `fresh` is the first record of the round. */
  notice(item: number, process: number, fresh: number): void {
    if (this.#items.recurses[item] === 0) return;
    const first = this.#firsts[item];
    if (first < fresh) {
      this.#firsts[item] = process;
      this.#counts[item] = 1;
      return;
    }
    if (++this.#counts[item] === 2) this.#noticed.push(item, first);
    this.#noticed.push(item, process);
  }

  /** After a round, ends each process that was noticed and that the others at its item dominate. */
  prune(): void {
    const noticed = this.#noticed;
    if (noticed.length === 0) return;
    let crowds: Map<number, number[]> | undefined;
    for (let at = 0; at < noticed.length; at += 2) {
      const item = noticed[at];
      if (!isCrowd(this.#counts[item])) continue;
      crowds ??= new Map();
      crowds.set(item, [...(crowds.get(item) ?? []), noticed[at + 1]]);
    }
    noticed.length = 0;
    for (const [item, crowd] of crowds ?? []) {
      for (const process of this.#dominance.dominatedAmong(item, crowd)) {
        // Others may rest on it, and choosing among its proofs takes its item.
        this.#chooser?.choose(process);
        this.#chart.records[process + ITEM] = this.#items.ended;
      }
    }
  }

  // A context is a channel, and a link is a process that waits on it.

  nextLink(channel: number, waiter: number): number {
    const { records } = this.#chart;
    let next = waiter === 0 ? records[channel + Channel.WAITERS] : records[waiter + NEXT];
    while (next !== 0 && records[next + ITEM] === this.#items.ended) next = records[next + NEXT];
    return next;
  }

  itemOf(_: number, waiter: number): number {
    return this.#chart.records[waiter + ITEM];
  }

  parentOf(waiter: number): number {
    return this.#chart.records[waiter + OUTPUT];
  }

  compareTops(first: StackTop, second: StackTop): number {
    return this.#chooser ? this.#chooser.compare(first, second) : -1;
  }
}
