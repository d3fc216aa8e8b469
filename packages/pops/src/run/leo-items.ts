// Leo's treatment of right recursion (1991). A channel whose only waiter has no further goal passes each answer straight
// on to that waiter's output. Along a chain of such channels an answer skips to the topmost waiter in one step, and the
// processes in between are made later, only if a tree needs them.

import type { Items } from "./items.js";
import { Channel, Process } from "./records.js";

const { ITEM, OUTPUT, NEXT } = Process;
const { WAITERS, ROUND, ANSWER, TOPMOST, TOPMOST_FILTER } = Channel;

/**
 * Finds the topmost waiter of the chain that starts at `start`, a channel of an earlier round, and notes it on
 * each channel on the way. The walk ends because a channel's first waiter sends to an older channel.
 */
export function topmostWaiter({ tailCall, filter, filters }: Items, records: Int32Array, start: number): number {
  // On the way out, each channel's TOPMOST points back to the one before.
  let previous = 0;
  let channel = start;
  while (records[channel + TOPMOST] === 0) {
    const waiter = records[channel + WAITERS];
    if (records[waiter + NEXT] !== 0 || tailCall[records[waiter + ITEM]] === 0) break;
    records[channel + TOPMOST] = previous;
    previous = channel;
    channel = records[waiter + OUTPUT];
  }
  // The chain ends here, or joins one that is known. On the way back, each channel gets its Leo item.
  const joins = records[channel + TOPMOST] !== 0;
  const topmost = joins ? records[channel + TOPMOST] : records[previous + WAITERS];
  let forbidden = joins ? records[channel + TOPMOST_FILTER] : 0;
  for (channel = previous; channel !== 0; channel = previous) {
    previous = records[channel + TOPMOST];
    forbidden = filters.union(forbidden, filter[records[records[channel + WAITERS] + ITEM]]);
    records[channel + TOPMOST] = topmost;
    records[channel + TOPMOST_FILTER] = forbidden;
  }
  return topmost;
}

/**
 * Makes the processes that `answer` skipped on its way to `topmost`, and gives the answer that `topmost` would have received.
 * The answers that led to one process are replayed in one new round. Where one meets a channel that an earlier one has
 * passed, it becomes a further proof of the answer there, and the result is 0.
 */
export function replay(chart: GrowingChart, topmost: number, answer: number): number {
  for (let process = answer; ; ) {
    const { records, round } = chart;
    const channel = records[process + OUTPUT];
    if (records[channel + ROUND] === round) {
      const first = records[channel + ANSWER];
      let last = process;
      while (records[last + NEXT] !== 0) last = records[last + NEXT];
      records[last + NEXT] = records[first + NEXT];
      records[first + NEXT] = process;
      return 0;
    }
    records[channel + ROUND] = round;
    records[channel + ANSWER] = process;
    const waiter = records[channel + WAITERS];
    if (waiter === topmost || records[waiter + NEXT] !== 0) return process;
    process = chart.addProcess(records[waiter + ITEM] + 1, records[waiter + OUTPUT], waiter, process);
  }
}

/** The part of the chart that `replay` adds processes to. */
interface GrowingChart {
  readonly records: Int32Array;
  readonly round: number;
  addProcess(item: number, output: number, waiter: number, received: number): number;
}
