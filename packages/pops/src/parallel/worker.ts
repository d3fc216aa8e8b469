import { parentPort } from "node:worker_threads";
import type { JsPredicate } from "../prolog/board/foreign.js";
import { runnable } from "../prolog/board/procedures.js";
import { Fault, Overrun } from "../prolog/fault.js";
import { type Job, MOST_UNREAD, type Order, type Report, UNREAD } from "./protocol.js";
import { packThrown } from "./thrown.js";
import { Work } from "./work.js";

const post = (report: Report) => parentPort?.postMessage(report);

async function importPredicates({ predicates }: Job): Promise<Map<string, JsPredicate>> {
  if (!predicates) return new Map();
  const { default: functions } = await import(predicates.url);
  return new Map(Array.from(predicates.keys, ([indicator, key]) => [indicator, functions[key]]));
}

/** Works until no process is active, and pauses whenever too many of its answers are unread. */
function perform(work: Work): void {
  const { counters, worker } = work.job;
  const unread = UNREAD + worker;
  for (const report of work.reports()) {
    if (report?.type === "answers") Atomics.add(counters, unread, 1);
    if (report) post(report);
    while (Atomics.load(counters, unread) === MOST_UNREAD) Atomics.wait(counters, unread, MOST_UNREAD);
  }
}

function failure(error: unknown): Report {
  if (error instanceof Overrun) return { type: "overrun", ...error };
  if (!(error instanceof Fault)) return { type: "crash", error: packThrown(error) };
  const { code, message, remedy, place, cause } = error;
  return { type: "fault", code, message, remedy, place, cause: packThrown(cause) };
}

let work: Work | undefined;

parentPort?.on("message", async (order: Order) => {
  try {
    if (order.type === "rest") work = undefined;
    else if (order.type === "parcel") work?.receive(order.parcel);
    else work = new Work(runnable(order.job.database, await importPredicates(order.job)), order.job);
    if (work) perform(work);
  } catch (error) {
    post(failure(error));
  }
});
