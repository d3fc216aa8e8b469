import {
  type Contexts,
  Derivations,
  Dominance,
  IntMap,
  type Meter,
  type OrderTables,
  WHOLE,
} from "@cfg/core/internal/runtime";
import { DONE, type Items } from "./items.js";
import { Channel, Link, Process } from "./records.js";

const { ITEM, OUTPUT, NEXT, WAITER, RECEIVED, LINKS } = Process;

/** The steps that a settled process counts for: the numbers that it takes in the map. */
const SETTLED_COST = 8;
/** Processes at one item are compared only if there are more than a `FEW`. Past `MANY`, pruning has not helped. */
const FEW = 3;
const MANY = 12;

/** The part of the chart that a chooser works on. */
interface ChartView extends Meter {
  readonly items: Items;
  readonly records: Int32Array;
  readonly links: Int32Array;
}

/**
 * The engine's side of `%ordered`. The chart keeps every proof of each process. Only those processes that the final
 * tree or pruning asks about are ever settled, by core's comparison: their least proof becomes their only one.
 */
export class Chooser implements Contexts {
  readonly #chart: ChartView;
  readonly #derivations: Derivations;
  readonly #dominance: Dominance;
  /** For each settled process, its row plus 1: its derivation if it is an answer, else those of its goals so far. */
  readonly #rows = new IntMap();
  /** The processes that wait for those that their proofs rest on. */
  readonly #pending: number[] = [];
  /** By item: the first process that was noticed in this round, and how many were. */
  readonly #firsts: Int32Array;
  readonly #counts: Int32Array;
  /** Pairs of an item and a process, for the items that have several in this round. */
  readonly #noticed: number[] = [];

  constructor(order: OrderTables, chart: ChartView) {
    this.#firsts = new Int32Array(chart.items.goals.length);
    this.#counts = new Int32Array(chart.items.goals.length);
    this.#chart = chart;
    this.#derivations = new Derivations(order, chart);
    this.#dominance = new Dominance(this, chart);
  }

  /** Starts a parse. */
  reset(): void {
    this.#rows.clear();
    this.#firsts.fill(0);
    this.#noticed.length = this.#pending.length = 0;
    this.#derivations.reset();
    this.#dominance.reset();
  }

  /** Leaves a process that the final tree rests on with its least proof alone. */
  settle(process: number): void {
    const { records, items } = this.#chart;
    const finished = items.goals[records[process + ITEM]] === DONE;
    if (records[process + LINKS] !== 0 || (finished && records[process + NEXT] !== 0)) this.#rowOf(process);
  }

  /**
   * Notes a new process that has just received its own rule, as a list does before each round. Such a process comes back
   * for as long as the list goes on: in `a b` with two lists of `"x"`, there would be one for a `b` from every position.
   * `fresh` is the first record of the round.
   */
  notice(item: number, process: number, fresh: number): void {
    const first = this.#firsts[item];
    if (first < fresh) {
      this.#firsts[item] = process;
      this.#counts[item] = 1;
      return;
    }
    if (++this.#counts[item] === 2) this.#noticed.push(item, first);
    this.#noticed.push(item, process);
  }

  /** Whether `prune` has anything to look at. */
  isCrowded(): boolean {
    return this.#noticed.length > 0;
  }

  /** After a round, ends each process that was noticed and that the others at its item dominate. */
  prune(): void {
    const noticed = this.#noticed;
    let crowds: Map<number, number[]> | undefined;
    for (let at = 0; at < noticed.length; at += 2) {
      const item = noticed[at];
      if (this.#counts[item] <= FEW || this.#counts[item] > MANY) continue;
      crowds ??= new Map();
      crowds.set(item, [...(crowds.get(item) ?? []), noticed[at + 1]]);
    }
    noticed.length = 0;
    for (const crowd of crowds?.values() ?? []) this.#thin(crowd);
  }

  // A context is a channel, and a link is a process that waits on it.

  nextLink(channel: number, waiter: number): number {
    const { records, items } = this.#chart;
    let next = waiter === 0 ? records[channel + Channel.WAITERS] : records[waiter + NEXT];
    while (next !== 0 && records[next + ITEM] === items.ended) next = records[next + NEXT];
    return next;
  }

  itemOf(_: number, waiter: number): number {
    return this.#chart.records[waiter + ITEM];
  }

  parentOf(waiter: number): number {
    return this.#chart.records[waiter + OUTPUT];
  }

  compareLinks(item: number, first: number, second: number): number {
    return this.#derivations.compare(this.#choiceOf(item), this.#rowOf(first), this.#rowOf(second));
  }

  get bytes(): number {
    return this.#rows.bytes + this.#derivations.bytes;
  }

  #thin(crowd: readonly number[]): void {
    const { records, items } = this.#chart;
    const outputs = new Set(crowd.map((process) => records[process + OUTPUT]));
    for (const process of crowd) {
      const output = records[process + OUTPUT];
      outputs.delete(output);
      if (this.#dominance.dominates([...outputs], output)) records[process + ITEM] = items.ended;
      else outputs.add(output);
    }
  }

  #choiceOf(item: number): number {
    const { production, bnf } = this.#chart.items;
    return production[item] < 0 ? WHOLE : bnf.productions[production[item]].origin;
  }

  /** Settles a process, after all those that its proofs rest on. */
  #rowOf(root: number): number {
    const pending = this.#pending;
    for (pending.push(root); pending.length > 0; ) {
      const depth = pending.length;
      const process = pending[depth - 1];
      if (this.#known(process) < 0) this.#chooseProof(process);
      if (pending.length === depth) pending.pop();
    }
    return this.#known(root);
  }

  /** The row of a process, or -1 if it is not settled. */
  #known(process: number): number {
    return process === 0 ? 0 : this.#rows.get(process, 0, 0) - 1;
  }

  /** As `#known`, and a process that is not settled becomes pending. */
  #demand(process: number): number {
    const row = this.#known(process);
    if (row < 0) this.#pending.push(process);
    return row;
  }

  /** Settles a process, unless some that it rests on are not settled yet: those then become pending. */
  #chooseProof(process: number): void {
    const { records, links, items } = this.#chart;
    const depth = this.#pending.length;
    const finished = items.goals[records[process + ITEM]] === DONE;
    const choice = finished ? WHOLE : this.#choiceOf(records[process + ITEM]);
    let least = -1;
    let [leastItem, leastWaiter, leastReceived] = [0, 0, 0];
    // An answer has the proofs of every process that finished with it.
    for (let one = process; one !== 0; one = finished ? records[one + NEXT] : 0) {
      const item = records[one + ITEM];
      let waiter = records[one + WAITER];
      let received = records[one + RECEIVED];
      for (let link = records[one + LINKS]; ; link = links[link + Link.NEXT]) {
        const row = this.#proofRow(item, waiter, received);
        if (this.#pending.length === depth && (least < 0 || this.#derivations.compare(choice, row, least) < 0)) {
          [least, leastItem, leastWaiter, leastReceived] = [row, item, waiter, received];
        }
        if (link === 0) break;
        waiter = links[link + Link.WAITER];
        received = links[link + Link.RECEIVED];
      }
    }
    if (this.#pending.length > depth) return;
    this.#chart.spend(SETTLED_COST);
    this.#rows.claim(process, 0, 0, least + 1);
    records[process + ITEM] = leastItem;
    records[process + WAITER] = leastWaiter;
    records[process + RECEIVED] = leastReceived;
    records[process + LINKS] = 0;
    if (finished) records[process + NEXT] = 0;
  }

  /** The row of one proof of a process at `item`. It means nothing if some process becomes pending. */
  #proofRow(item: number, waiter: number, received: number): number {
    const { records } = this.#chart;
    const answer = received < 0 ? ~received : received;
    let row = this.#demand(answer);
    // A relayed answer has finished the only waiter of each channel on its way.
    for (let sender = answer; received < 0; ) {
      sender = records[records[sender + OUTPUT] + Channel.WAITERS];
      if (sender === waiter) break;
      row = this.#extend(records[sender + ITEM] + 1, this.#demand(sender), row);
    }
    return this.#extend(item, this.#demand(waiter), row);
  }

  /** The row at `item` of a waiter that has received an answer, or -1 if either's row is. */
  #extend(item: number, waiter: number, answer: number): number {
    const derivations = this.#derivations;
    this.#chart.spend(1);
    if (waiter < 0 || answer < 0) return -1;
    derivations.begin(waiter);
    derivations.push(answer);
    if (this.#chart.items.goals[item] === DONE) derivations.reduce(this.#choiceOf(item));
    return derivations.end();
  }
}
