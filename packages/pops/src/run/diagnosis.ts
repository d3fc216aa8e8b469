import type { Diagnosis } from "@cfg/core/internal/runtime";
import type { Chart } from "./chart.js";
import { DONE } from "./items.js";
import { Channel, Process, RECORD } from "./records.js";

const { ITEM, OUTPUT, NEXT } = Process;

/** Finds where the tokens go wrong and what could stand there. The chart's grammar must have no dead ends. */
export function diagnose(chart: Chart, types: Int32Array, count: number): Diagnosis {
  chart.run(types, count, "verdict");
  const { filters } = chart.items;
  // Only a filter on a token can stop it from standing where the productions have room for it.
  const expected = candidates(chart).filter((token) => !filters.mentions(token) || chart.canRead(token));
  return { index: chart.position, expected };
}

/** The tokens that could come next if there were no filters. */
function candidates({ items, lookahead, records, top, arrivals, arrivalCount }: Chart): number[] {
  const { goals } = items;
  const wanted = new Set<number>();
  const answered = new Uint8Array(top / RECORD);
  const pending: number[] = [];
  /** Notes the goals of a process from an item on, as far as they can be empty. If all can, its waiters go on too. */
  const resume = (process: number, from: number): void => {
    if (from >= items.ended) return;
    for (let item = from; goals[item] !== DONE; item++) {
      wanted.add(goals[item]);
      if (!lookahead.nullable[goals[item]]) return;
    }
    const channel = records[process + OUTPUT];
    if (answered[channel / RECORD]) return;
    answered[channel / RECORD] = 1;
    pending.push(channel);
  };
  for (const process of arrivals.subarray(0, arrivalCount)) resume(process, records[process + ITEM]);
  for (let channel = pending.pop(); channel !== undefined; channel = pending.pop()) {
    for (let waiter = records[channel + Channel.WAITERS]; waiter !== 0; waiter = records[waiter + NEXT]) {
      resume(waiter, records[waiter + ITEM] + 1);
    }
  }
  return lookahead.firstTokens(wanted);
}
