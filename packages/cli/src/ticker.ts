import { Worker } from "node:worker_threads";

/** The cells that both threads share: what the line is doing, and the length of its text in bytes. */
const STATE = 0;
const LENGTH = 1;
/** A line that is shown has a positive state, new for each line. */
const HIDDEN = 0;
const WRITING = -1;
const MOST_BYTES = 4096;

/** Each second that a line stays, the worker takes it over for a moment and writes it again with the time. */
const WORKER = `
Promise.all([import("node:fs"), import("node:worker_threads")]).then(([{ writeSync }, { workerData }]) => {
  const { fd, cells, bytes } = workerData;
  for (;;) {
    const line = Atomics.load(cells, ${STATE});
    const interval = line === ${HIDDEN} ? Infinity : 1000;
    for (let seconds = 1; Atomics.wait(cells, ${STATE}, line, interval) === "timed-out"; seconds++) {
      if (Atomics.compareExchange(cells, ${STATE}, line, ${WRITING}) !== line) break;
      try {
        writeSync(fd, Buffer.from(bytes.subarray(0, cells[${LENGTH}])) + " " + seconds + " s");
      } catch {}
      Atomics.store(cells, ${STATE}, line);
    }
  }
});`;

/** Adds a count of seconds to a line of progress. It runs in a thread of its own, since a parse blocks the main one. */
export class Ticker {
  readonly #cells = new Int32Array(new SharedArrayBuffer(8));
  readonly #bytes = new Uint8Array(new SharedArrayBuffer(MOST_BYTES));
  #line = HIDDEN;
  #lines = 0;

  /** @param fd - The file descriptor of a terminal. */
  constructor(fd: number) {
    const workerData = { fd, cells: this.#cells, bytes: this.#bytes };
    const worker = new Worker(WORKER, { eval: true, workerData, execArgv: [] });
    // Without the worker the line just stands still.
    worker.on("error", () => {}).unref();
  }

  /** @param text - Writes the line anew, from its start. */
  start(text: string): void {
    this.stop();
    this.#cells[LENGTH] = new TextEncoder().encodeInto(text, this.#bytes).written;
    this.#line = ++this.#lines;
    Atomics.store(this.#cells, STATE, this.#line);
    Atomics.notify(this.#cells, STATE);
  }

  /** After this the worker writes nothing. If it is writing now, that is waited for. */
  stop(): void {
    while (Atomics.compareExchange(this.#cells, STATE, this.#line, HIDDEN) === WRITING) {
      Atomics.wait(this.#cells, STATE, WRITING, 1);
    }
    this.#line = HIDDEN;
  }
}
