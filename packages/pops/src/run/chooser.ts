import {
  compareChoices,
  Derivations,
  type OrderTables,
  type StackTop,
  UNKNOWN,
  WHOLE,
} from "@cfg/core/internal/runtime";
import { DONE, type Items } from "./items.js";
import { Channel, type ChartRecords, Process, Proof } from "./records.js";

const { ITEM, OUTPUT, NEXT, WAITER, RECEIVED, PROOFS } = Process;

/** In place of a row: the process is not settled. */
const UNSETTLED = -1;

/**
 * The engine's side of `%ordered`. The chart keeps every proof of each process. Only those processes that the final
 * tree or pruning asks about are ever *settled*, by core's comparison: their least proof becomes their only one, and
 * they note their row in `Derivations`. The row of an answer is its derivation; of another, those of its goals so far.
 */
export class Chooser {
  readonly #order: OrderTables;
  readonly #items: Items;
  readonly #chart: ChartRecords;
  readonly #derivations: Derivations;
  /** By item: the choice of its production. */
  readonly #choices: Int32Array;
  /** The processes that wait for those that their proofs rest on. */
  readonly #pending: number[] = [];

  constructor(order: OrderTables, items: Items, chart: ChartRecords) {
    this.#order = order;
    this.#items = items;
    this.#chart = chart;
    this.#derivations = new Derivations(order, chart);
    this.#choices = items.production.map((index) => (index < 0 ? WHOLE : items.bnf.productions[index].origin));
  }

  /** Starts a parse. */
  reset(): void {
    this.#pending.length = 0;
    this.#derivations.reset();
  }

  /** Leaves a process that the final tree rests on with its least proof alone. */
  choose(process: number): void {
    const { records } = this.#chart;
    const hasRivals = records[process + NEXT] !== 0 && this.#isFinished(process) && this.#dropOutranked(process);
    if (hasRivals || records[process + PROOFS] > 0) this.#rowOf(process);
  }

  /** As `Contexts.compareTops`. */
  compare(first: StackTop, second: StackTop): number {
    const derivations = this.#derivations;
    const verdict = derivations.compare(this.#choices[first.item], this.#rowOf(first.link), this.#rowOf(second.link));
    // A lazy repetition that is still going on has lost to the same one that stopped, which shows only further up.
    if (verdict !== 0 || this.#order.lazy.size === 0) return verdict;
    return derivations.compare(WHOLE, this.#startOf(first), this.#startOf(second));
  }

  get bytes(): number {
    return this.#derivations.bytes;
  }

  /** As `Derivations.start`, for all that the top of a stack has read. */
  #startOf(top: StackTop | undefined): number {
    if (!top || this.#choices[top.item] === WHOLE) return UNKNOWN;
    const row = this.#rowOf(top.link);
    // The topmost process may yet finish by reading tokens, which changes its row. It keeps only its least proof.
    if (!top.above) this.#chart.records[top.link + PROOFS] = 0;
    return this.#derivations.start(this.#choices[top.item], row, this.#startOf(top.above));
  }

  #isFinished(process: number): boolean {
    return this.#items.goals[this.#chart.records[process + ITEM]] === DONE;
  }

  /**
   * Of the processes that finished with an answer, drops those that come later whatever their proofs are. That spares
   * comparing the proofs. Says whether the answer still has a rival.
   */
  #dropOutranked(answer: number): boolean {
    const { records } = this.#chart;
    const choices = this.#choices;
    for (let previous = answer, rival = records[answer + NEXT]; rival !== 0; rival = records[rival + NEXT]) {
      const verdict = compareChoices(this.#order, choices[records[answer + ITEM]], choices[records[rival + ITEM]]);
      if (verdict === 0) previous = rival;
      else records[previous + NEXT] = records[rival + NEXT];
      if (verdict <= 0) continue;
      // Others point to the answer, so the winner takes its place.
      records[answer + ITEM] = records[rival + ITEM];
      records.copyWithin(answer + WAITER, rival + WAITER, rival + PROOFS + 1);
    }
    return records[answer + NEXT] !== 0;
  }

  /** Settles a process, after all those that its proofs rest on. */
  #rowOf(root: number): number {
    const pending = this.#pending;
    for (pending.push(root); pending.length > 0; ) {
      const depth = pending.length;
      const process = pending[depth - 1];
      if (this.#known(process) === UNSETTLED) this.#settle(process);
      if (pending.length === depth) pending.pop();
    }
    return this.#known(root);
  }

  /** The row of a process, or `UNSETTLED`. */
  #known(process: number): number {
    if (process === 0) return 0;
    const proofs = this.#chart.records[process + PROOFS];
    return proofs < 0 ? ~proofs : UNSETTLED;
  }

  /** As `#known`, and a process that is not settled becomes pending. */
  #demand(process: number): number {
    const row = this.#known(process);
    if (row === UNSETTLED) this.#pending.push(process);
    return row;
  }

  /** Settles a process, unless some that it rests on are not settled yet: those then become pending. */
  #settle(process: number): void {
    const { records, proofs } = this.#chart;
    const depth = this.#pending.length;
    const finished = this.#isFinished(process);
    if (finished) this.#dropOutranked(process);
    const choice = finished ? WHOLE : this.#choices[records[process + ITEM]];
    let least = UNSETTLED;
    let leastItem = 0;
    let leastWaiter = 0;
    let leastReceived = 0;
    // An answer has the proofs of every process that finished with it.
    for (let one = process; one !== 0; one = finished ? records[one + NEXT] : 0) {
      const item = records[one + ITEM];
      let waiter = records[one + WAITER];
      let received = records[one + RECEIVED];
      for (let proof = records[one + PROOFS]; ; proof = proofs[proof + Proof.NEXT]) {
        const row = this.#proofRow(item, waiter, received);
        const ready = this.#pending.length === depth;
        if (ready && (least === UNSETTLED || this.#derivations.compare(choice, row, least) < 0)) {
          least = row;
          leastItem = item;
          leastWaiter = waiter;
          leastReceived = received;
        }
        if (proof === 0) break;
        waiter = proofs[proof + Proof.WAITER];
        received = proofs[proof + Proof.RECEIVED];
      }
    }
    if (this.#pending.length > depth) return;
    records[process + ITEM] = leastItem;
    records[process + WAITER] = leastWaiter;
    records[process + RECEIVED] = leastReceived;
    records[process + PROOFS] = ~least;
    if (finished) records[process + NEXT] = 0;
  }

  /** The row of one proof of a process at `item`. It means nothing if some process becomes pending. */
  #proofRow(item: number, waiter: number, received: number): number {
    const { records } = this.#chart;
    const answer = received < 0 ? ~received : received;
    let row = this.#demand(answer);
    // An answer that came by a Leo item has finished the only waiter of each channel on its way.
    for (let sender = answer; received < 0; ) {
      sender = records[records[sender + OUTPUT] + Channel.WAITERS];
      if (sender === waiter) break;
      row = this.#extend(records[sender + ITEM] + 1, this.#demand(sender), row);
    }
    return this.#extend(item, this.#demand(waiter), row);
  }

  /** The row at `item`, given those of a waiter and of the answer that it received. */
  #extend(item: number, waiter: number, answer: number): number {
    const derivations = this.#derivations;
    this.#chart.spend(1);
    if (waiter === UNSETTLED || answer === UNSETTLED) return UNSETTLED;
    derivations.begin(waiter);
    derivations.push(answer);
    if (this.#items.goals[item] === DONE) derivations.reduce(this.#choices[item]);
    return derivations.end();
  }
}
