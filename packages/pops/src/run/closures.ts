import { grown, IntMap } from "@cfg/core/internal/runtime";
import type { Lookahead } from "./lookahead.js";
import * as layout from "./records.js";

const { RECORD } = layout;
const { ITEM, OUTPUT, NEXT, WAITER, RECEIVED, PROOFS } = layout.Process;
const { POSITION, WAITERS, ROUND, TOPMOST } = layout.Channel;

/**
 * The layout of a closure: a header, then the channels, then the processes. It is a block of records to be, and those
 * refer to each other by their offsets in the block. The goal's own channel is at offset 0, where no process can be.
 *
 * - `CHANNELS` counts pairs of a nonterminal and the process that connected last, or 0.
 * - `PROCESSES` counts triples of an item, an output channel, and the next waiter or 0.
 * - `ACTIVE` is the offset of the first process that does not wait: it reads the token, or is finished.
 */
const [CHANNELS, PROCESSES, ACTIVE, HEADER] = [0, 1, 2, 3];

/** In place of a closure: it has so few channels that making them one by one is as quick. */
const TOO_SMALL = -1;
const FEWEST_CHANNELS = 4;

/**
 * All that comes of putting a goal on the board before some token: its clauses, their first goals, and so on. In an
 * expression grammar that is dozens of processes for each operand, the same every time. So it is worked out once, and
 * then written into the chart as a block.
 */
export class Closures {
  readonly #lookahead: Lookahead;
  /** From a goal and a token to the address of their closure in `#data`. */
  readonly #addresses = new IntMap();
  #data = new Int32Array(256);
  /** The numbers in use in `#data`. */
  #used = 1;

  constructor(lookahead: Lookahead) {
    this.#lookahead = lookahead;
  }

  /** The closure of a goal, or 0 if it is of no use: it is small, or a part of it is on the board already. */
  find(goal: number, token: number, column: number, board: Int32Array, fresh: number): number {
    const closure = this.#addresses.get(goal, token, 0) || this.#build(goal, token, column);
    if (closure === TOO_SMALL) return 0;
    const data = this.#data;
    for (let at = closure + HEADER, end = at + 2 * data[closure + CHANNELS]; at < end; at += 2) {
      if (board[data[at]] >= fresh) return 0;
    }
    return closure;
  }

  /** The numbers that a closure takes in the chart. */
  sizeOf(closure: number): number {
    return (this.#data[closure + CHANNELS] + this.#data[closure + PROCESSES]) * RECORD;
  }

  /** Writes a closure into the records from `block` on, and onto the board. Gives its first process that is active. */
  write(closure: number, records: Int32Array, block: number, board: Int32Array, position: number): number {
    const data = this.#data;
    let at = closure + HEADER;
    let record = block;
    for (let count = data[closure + CHANNELS]; count > 0; count--, at += 2, record += RECORD) {
      board[data[at]] = record;
      records[record + POSITION] = ~position;
      records[record + WAITERS] = data[at + 1] === 0 ? 0 : block + data[at + 1];
      records[record + ROUND] = records[record + TOPMOST] = 0;
    }
    for (let count = data[closure + PROCESSES]; count > 0; count--, at += 3, record += RECORD) {
      records[record + ITEM] = data[at];
      records[record + OUTPUT] = block + data[at + 1];
      records[record + NEXT] = data[at + 2] === 0 ? 0 : block + data[at + 2];
      records[record + WAITER] = records[record + RECEIVED] = records[record + PROOFS] = 0;
    }
    return block + data[closure + ACTIVE];
  }

  #build(goal: number, token: number, column: number): number {
    const lookahead = this.#lookahead;
    const { goals, tokenCount, bnf } = lookahead.items;
    if (this.#used + 4 * this.#addresses.size > bnf.limits.tableSize) {
      this.#addresses.clear();
      this.#used = 1;
    }
    /** By nonterminal, in the order of their channels: the process that connected last. */
    const lastWaiters = new Map([[goal, 0]]);
    const waiting: { item: number; output: number }[] = [];
    const active: typeof waiting = [];
    let output = 0;
    for (const symbol of lastWaiters.keys()) {
      let list = lookahead.predictions[column + symbol] || lookahead.predict(symbol, token, column);
      for (const { predictions } = lookahead; predictions[list] >= 0; list++) {
        const item = predictions[list];
        if (goals[item] >= tokenCount) lastWaiters.set(goals[item], 0);
        (goals[item] >= tokenCount ? waiting : active).push({ item, output });
      }
      output += RECORD;
    }
    const channels = lastWaiters.size;
    const closure = channels < FEWEST_CHANNELS ? TOO_SMALL : this.#used;
    this.#addresses.claim(goal, token, 0, closure);
    if (closure === TOO_SMALL) return closure;

    const processes: number[] = [];
    for (const [index, { item, output }] of waiting.entries()) {
      processes.push(item, output, lastWaiters.get(goals[item]) ?? 0);
      lastWaiters.set(goals[item], (channels + index) * RECORD);
    }
    for (const { item, output } of active) processes.push(item, output, 0);
    const numbers = [channels, processes.length / 3, (channels + waiting.length) * RECORD];
    for (const [symbol, waiter] of lastWaiters) numbers.push(symbol, waiter);
    this.#used += numbers.length + processes.length;
    this.#data = grown(this.#data, this.#used);
    this.#data.set(numbers.concat(processes), closure);
    return closure;
  }
}
