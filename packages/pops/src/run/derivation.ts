import type { Limits } from "@cfg/core/internal/runtime";
import { grown, limitError, type Reductions } from "@cfg/core/internal/runtime";
import type { Chart } from "./chart.js";
import { DONE, type Items } from "./items.js";
import { replay } from "./leo-items.js";
import { BLANK, Process } from "./records.js";

const { ITEM, NEXT, WAITER, RECEIVED, PROOFS } = Process;

/** What one node of a tree counts as in steps. Shared empty nodes can make a tree exponentially larger than its chart. */
export const STEPS_PER_NODE = 4;

export function treeTooLarge(limits: Limits): Error {
  return limitError("the work of building a tree", limits, "work");
}

/** By item, the origin to report if it finishes a production that a tree shows; else -1. */
export function reportsOf({ bnf, goals, production }: Items, silent: Uint8Array): Int32Array {
  return production.map((index, item) => {
    if (index < 0 || goals[item] !== DONE) return -1;
    const { origin } = bnf.productions[index];
    return silent[origin] ? -1 : origin;
  });
}

/**
 * Writes the first proof that an accepting run found, or under `%ordered` the least. A first proof rests on processes
 * that were made earlier, so it is finite even where the grammar has cycles. The walk goes from parents to children and
 * from right to left: postorder, backwards.
 */
export function writeDerivation(chart: Chart, reports: Int32Array, out: Reductions): void {
  const { trailing, bnf } = chart.items;
  const { chooser } = chart;
  const mostNodes = bnf.limits.work / STEPS_PER_NODE;
  /** The processes that stand for the symbols to the left of the one being walked, above a 0 that ends the walk. */
  let waiters = new Int32Array(16);
  let depth = 1;
  let { records, position } = chart;
  let { data } = out;
  let length = 0;
  for (let process = chart.answer, nodes = 1; process !== 0; nodes++) {
    if (nodes > mostNodes) throw treeTooLarge(bnf.limits);
    if (chooser !== undefined && (records[process + NEXT] | records[process + PROOFS]) !== 0) chooser.choose(process);
    const item = records[process + ITEM];
    const origin = reports[item];
    if (origin >= 0) {
      if (length + 2 > data.length) data = grown(data, length + 2);
      data[length++] = position;
      data[length++] = origin;
    }
    position -= trailing[item];
    const waiter = records[process + WAITER];
    if (waiter === 0) {
      process = waiters[--depth];
      continue;
    }
    if (waiter !== BLANK) {
      if (depth === waiters.length) waiters = grown(waiters, depth + 1);
      waiters[depth++] = waiter;
    }
    process = records[process + RECEIVED];
    if (process < 0) {
      chart.round++;
      process = replay(chart, waiter, ~process);
      records = chart.records;
    }
  }
  data.subarray(0, length).reverse();
  out.data = data;
  out.length = length;
}
