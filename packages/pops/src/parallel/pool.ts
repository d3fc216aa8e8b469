import { SHARE_ENV, Worker } from "node:worker_threads";

/** A thread cannot run TypeScript, so this names the built file whether it is resolved from `src` or from `dist`. */
const WORKER = new URL("../../dist/parallel/worker.js", import.meta.url);
/**
 * A thread inherits the options of its process, preloads among them. With `--input-type` it refuses to start from a file,
 * so it starts from this module, which only imports the file.
 */
const ENTRY = new URL(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(WORKER)};`)}`);
const REST_MILLISECONDS = 5000;

/**
 * Threads that have finished a query, each with the timer that ends it. A new thread spends much of a short query
 * compiling, so a query that follows soon takes these over. They never keep the process alive.
 */
const resting = new Map<Worker, NodeJS.Timeout>();

function wake(worker: Worker): Worker {
  clearTimeout(resting.get(worker));
  resting.delete(worker);
  return worker;
}

/** A thread that waits for a job. */
export function hire(): Worker {
  const rested = [...resting.keys()].at(-1);
  if (rested) return wake(rested);
  // A copy of the environment would be out of date by the next query.
  const worker = new Worker(ENTRY, { env: SHARE_ENV });
  return worker.on("error", () => wake(worker)).on("exit", () => wake(worker));
}

/** Takes back a thread that has finished its job. */
export function rest(worker: Worker): void {
  worker.unref();
  resting.set(worker, setTimeout(() => wake(worker).terminate(), REST_MILLISECONDS).unref());
}
