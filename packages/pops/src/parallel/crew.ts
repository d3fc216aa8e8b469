import type { Worker } from "node:worker_threads";
import { describeThrown, Fault, Overrun } from "../prolog/fault.js";
import type { Batch } from "./batch.js";
import { hire, rest } from "./pool.js";
import { type Job, type Order, type Report, UNREAD, WANTED } from "./protocol.js";
import { unpackThrown } from "./thrown.js";

const LONGEST_TIMER = 2 ** 31 - 1;

function workerFault(reason: string, cause?: unknown): Fault {
  const remedy = "check the module of the JavaScript predicates; if memory ran out, use fewer workers";
  return new Fault("worker-failed", `a worker ${reason}`, remedy, undefined, cause);
}

/** The threads of one query. They keep the process alive only while a batch is awaited. */
export class Crew {
  /** Each with the function that stops listening to it. None is left once the work is done. */
  readonly #workers = new Map<Worker, () => void>();
  /** Those that wait for a parcel. */
  readonly #idle: Worker[] = [];
  readonly #counters: Int32Array;
  readonly #batches: { batch: Batch; worker: number }[] = [];
  readonly #timer: NodeJS.Timeout | undefined;
  #failure: { error: unknown } | undefined;
  #wake = () => {};
  #stopped: Promise<unknown> | undefined;
  readonly #abort = () => this.#interrupt(this.signal?.reason);

  constructor(
    job: Omit<Job, "worker" | "counters">,
    timeout: number,
    readonly signal: AbortSignal | undefined,
  ) {
    this.#counters = new Int32Array(new SharedArrayBuffer(4 * (UNREAD + job.workers)));
    signal?.addEventListener("abort", this.#abort);
    if (timeout <= LONGEST_TIMER)
      this.#timer = setTimeout(() => this.#interrupt(new Overrun("timeout")), timeout).unref();
    try {
      for (let worker = 0; worker < job.workers; worker++) this.#start({ ...job, worker, counters: this.#counters });
    } catch (error) {
      this.#fail(workerFault(`could not be started: ${error instanceof Error ? error.message : error}`, error));
    }
  }

  /** The next batch, or nothing when all the work is done. A failure is thrown after the batches that came before it. */
  async next(): Promise<Batch | undefined> {
    while (this.#batches.length === 0 && this.#workers.size > 0 && !this.#stopped) {
      for (const worker of this.#workers.keys()) worker.ref();
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      if (!this.#stopped) for (const worker of this.#workers.keys()) worker.unref();
    }
    const next = this.#batches.shift();
    if (!next && this.#failure) throw this.#failure.error;
    if (!next) return undefined;
    Atomics.sub(this.#counters, UNREAD + next.worker, 1);
    Atomics.notify(this.#counters, UNREAD + next.worker);
    return next.batch;
  }

  /** Resolves once every thread that was still working is gone. */
  stop(): Promise<unknown> {
    clearTimeout(this.#timer);
    this.signal?.removeEventListener("abort", this.#abort);
    this.#stopped ??= Promise.all(Array.from(this.#workers.keys(), (worker) => worker.terminate()));
    this.#wake();
    return this.#stopped;
  }

  #start(job: Job): void {
    const worker = hire();
    const crash = (error: unknown) => this.#fail(workerFault(`failed: ${describeThrown(error)}`, error));
    const exit = (status: number) => this.#fail(workerFault(`exited with status ${status} before its work was done`));
    const hear = (report: Report) => {
      if (this.#stopped) return;
      if (report.type === "answers") this.#batches.push({ batch: report.batch, worker: job.worker });
      else if (report.type === "parcel") this.#idle.pop()?.postMessage(report satisfies Order);
      else if (report.type === "idle") this.#noteIdle(worker);
      else if (report.type === "overrun") this.#fail(new Overrun(report.limit, report.recursion));
      else if (report.type === "crash") crash(unpackThrown(report.error));
      else this.#fail(new Fault(report.code, report.message, report.remedy, report.place, unpackThrown(report.cause)));
      this.#wake();
    };
    this.#workers.set(worker, () => worker.off("message", hear).off("error", crash).off("exit", exit));
    worker
      .on("message", hear)
      .on("error", crash)
      .on("exit", exit)
      .postMessage({ type: "job", job } satisfies Order);
  }

  #noteIdle(worker: Worker): void {
    Atomics.add(this.#counters, WANTED, 1);
    if (this.#idle.push(worker) < this.#workers.size) return;
    for (const [one, stopListening] of this.#workers) {
      stopListening();
      one.postMessage({ type: "rest" } satisfies Order);
      rest(one);
    }
    this.#workers.clear();
  }

  #fail(error: unknown): void {
    if (this.#stopped) return;
    this.#failure = { error };
    this.stop();
  }

  /** Fails at once, without the batches that are waiting. */
  #interrupt(error: unknown): void {
    this.#batches.length = 0;
    this.#fail(error);
  }
}
