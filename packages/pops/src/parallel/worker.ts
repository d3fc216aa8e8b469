import { parentPort } from "node:worker_threads";
import { Fault, Overrun } from "../prolog/fault.js";
import type { JsPredicate } from "../prolog/machine/foreign.js";
import { runnable } from "../prolog/machine/procedures.js";
import { type Job, MOST_UNREAD, type Report, UNREAD } from "./protocol.js";
import { work } from "./work.js";

const post = (report: Report) => parentPort?.postMessage(report);

async function importPredicates({ predicates }: Job): Promise<Map<string, JsPredicate>> {
  if (!predicates) return new Map();
  const { default: functions } = await import(predicates.url);
  return new Map(Array.from(predicates.keys, ([indicator, key]) => [indicator, functions[key]]));
}

function perform(job: Job, foreign: ReadonlyMap<string, JsPredicate>): void {
  const unread = UNREAD + job.worker;
  for (const batch of work(runnable(job.database, foreign), job)) {
    if (!batch) continue;
    Atomics.add(job.counters, unread, 1);
    post({ type: "answers", batch });
    while (Atomics.load(job.counters, unread) === MOST_UNREAD) Atomics.wait(job.counters, unread, MOST_UNREAD);
  }
}

parentPort?.on("message", async (job: Job) => {
  try {
    perform(job, await importPredicates(job));
    post({ type: "done" });
  } catch (error) {
    // A predicate can throw anything, but not everything can be posted.
    const postable = (cause: unknown) => (cause instanceof Error ? cause : undefined);
    if (error instanceof Overrun) post({ type: "overrun", limit: error.limit });
    else if (error instanceof Fault) post({ type: "fault", fault: { ...error, cause: postable(error.cause) } });
    else post({ type: "crash", error: postable(error) ?? new Error(String(error)) });
  }
});
