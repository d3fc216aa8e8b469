// Leo's treatment of right recursion. A channel whose only waiter has no further goal passes each answer straight on
// to that waiter's output. A run of such channels is a relay: an answer skips to its far end in one step, and the
// processes in between are made later, only if a tree needs them.

import type { Items } from "./items.js";
import { Channel, Process } from "./records.js";

const { ITEM, OUTPUT, NEXT } = Process;
const { WAITERS, ROUND, ANSWER, RELAY, RELAY_FILTER } = Channel;

/**
 * Finds the waiter at the far end of the relay that starts at `start`, a channel of an earlier round, and notes it on
 * each channel on the way. The walk ends because a channel's first waiter sends to an older channel.
 */
export function relayOf({ tailCall, filter, filters }: Items, records: Int32Array, start: number): number {
  // On the way out, each channel's RELAY points back to the one before.
  let previous = 0;
  let channel = start;
  while (records[channel + RELAY] === 0) {
    const waiter = records[channel + WAITERS];
    if (records[waiter + NEXT] !== 0 || tailCall[records[waiter + ITEM]] === 0) break;
    records[channel + RELAY] = previous;
    previous = channel;
    channel = records[waiter + OUTPUT];
  }
  const joins = records[channel + RELAY] !== 0;
  const far = joins ? records[channel + RELAY] : records[previous + WAITERS];
  let shut = joins ? records[channel + RELAY_FILTER] : 0;
  for (channel = previous; channel !== 0; channel = previous) {
    previous = records[channel + RELAY];
    shut = filters.union(shut, filter[records[records[channel + WAITERS] + ITEM]]);
    records[channel + RELAY] = far;
    records[channel + RELAY_FILTER] = shut;
  }
  return far;
}

/**
 * Makes the processes that `answer` skipped on its way to `far`, and gives the answer that `far` would have received.
 * The answers that led to one process are replayed in one new round. Where one meets a channel that an earlier one has
 * passed, it becomes a further proof of the answer there, and the result is 0.
 */
export function replay(chart: ChartRecords, far: number, answer: number): number {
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
    if (waiter === far || records[waiter + NEXT] !== 0) return process;
    process = chart.addProcess(records[waiter + ITEM] + 1, records[waiter + OUTPUT], waiter, process);
  }
}

/** The part of the chart that `replay` adds processes to. */
interface ChartRecords {
  readonly records: Int32Array;
  readonly round: number;
  addProcess(item: number, output: number, waiter: number, received: number): number;
}
