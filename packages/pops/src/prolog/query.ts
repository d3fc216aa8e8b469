import { LimitError } from "@cfg/core";
import { type Answer, answerMaker } from "./answer.js";
import type { Runnable } from "./board/procedures.js";
import { ENDLESS } from "./board/proofs.js";
import { Repeats } from "./board/repeats.js";
import { Run } from "./board/run.js";
import { consoleSink } from "./depth-first/output.js";
import { type Circumstances, publicError } from "./errors.js";
import type { Question } from "./load/question.js";
import type { QueryOptions } from "./options.js";
import type { Store } from "./terms/store.js";

/** The answers to a goal. They can be read once, with `for` or with `for await`, which lets the event loop run. */
export interface Query extends IterableIterator<Answer>, AsyncIterable<Answer> {
  /** The names of the variables that each answer has, in the order of the goal. */
  readonly variables: readonly string[];
  /** Ends the query. */
  return(): IteratorResult<Answer>;
  /**
   * Runs the query to its end, and counts its answers in place of giving them. With `answers: "proofs"` it counts
   * proofs, without listing them: a bigint, or `Infinity`.
   */
  count(): bigint | number;
}

/** The work between two looks at the signal and the clock. */
const SLICE = 4096;
const MILLISECONDS_BETWEEN_PAUSES = 8;
const MOST_COUNT_BITS = 2 ** 18;

/** What a query needs of its program. */
export interface QuerySetup extends Circumstances {
  readonly program: Runnable;
  readonly store: Store;
  readonly question: Question;
  readonly options: QueryOptions;
  /** Hands the store back. */
  release(): void;
}

function pause(): Promise<void> {
  // A timer takes a millisecond or more, so it is only for where there is nothing quicker.
  return new Promise((resolve) => (typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve)));
}

export class LocalQuery implements Query {
  readonly variables: readonly string[];
  #setup: QuerySetup | undefined;
  #run: Run | undefined;
  #repeats: Repeats | undefined;
  readonly #console = consoleSink();
  #answerOf: ReturnType<typeof answerMaker> | undefined;
  #busy = false;
  #wakeAt = Number.POSITIVE_INFINITY;

  constructor(setup: QuerySetup) {
    this.#setup = setup;
    this.variables = setup.question.names;
  }

  next(): IteratorResult<Answer> {
    for (;;) {
      const result = this.#guarded(this.#poll);
      if (result) return result;
      if (!this.#setup) return this.return();
    }
  }

  return(): IteratorResult<Answer> {
    if (this.#busy) throw new TypeError("a query cannot be read or ended by its own predicates or trace");
    const setup = this.#setup;
    const run = this.#run;
    this.#setup = undefined;
    this.#run = undefined;
    this.#repeats = undefined;
    this.#answerOf = undefined;
    setup?.release();
    this.#console.flush();
    run?.machine.procedures.close();
    return { done: true, value: undefined };
  }

  count(): bigint | number {
    if (!this.#setup) throw new TypeError("the query has ended; ask it again to count its answers");
    const total = this.#guarded(this.#count) ?? 0n;
    this.return();
    return total;
  }

  [Symbol.iterator](): this {
    return this;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Answer> {
    try {
      for (let pausedAt = Date.now(); this.#setup; ) {
        this.#wakeAt = pausedAt + MILLISECONDS_BETWEEN_PAUSES;
        const result = this.#guarded(this.#poll);
        if (result) yield result.value;
        if (Math.abs(Date.now() - pausedAt) < MILLISECONDS_BETWEEN_PAUSES) continue;
        await pause();
        pausedAt = Date.now();
      }
    } finally {
      this.return();
    }
  }

  /** Does some work on the run, which it starts if need be. An error ends the query. */
  #guarded<Result>(work: (this: this, run: Run, options: QueryOptions) => Result): Result | undefined {
    const setup = this.#setup;
    if (!setup) return undefined;
    if (this.#busy) this.return();
    this.#busy = true;
    try {
      setup.options.signal?.throwIfAborted();
      const result = work.call(this, this.#run ?? this.#start(setup), setup.options);
      this.#busy = false;
      return result;
    } catch (error) {
      this.#busy = false;
      this.return();
      throw publicError(error, setup);
    }
  }

  #start({
    program,
    store,
    question,
    limits,
    timeout,
    options: { answers, trace, output = this.#console.write },
  }: QuerySetup): Run {
    const settings = { limits, deadline: Date.now() + timeout, proofs: answers === "proofs", trace, output };
    const run = new Run(program, store, question, settings);
    this.#run = run;
    this.#repeats = run.network.proofs && new Repeats(run, run.network.proofs);
    return run;
  }

  /** One slice of work, and the next answer if there is one by then. */
  #poll(run: Run, { eager = false, timeout }: QueryOptions): IteratorYieldResult<Answer> | undefined {
    if (timeout !== undefined) run.meter.check();
    let answer = eager && !run.finished ? 0 : run.take();
    if (answer === 0) {
      run.meter.wakeAt = this.#wakeAt;
      run.advance(SLICE, !eager);
      if (eager && !run.finished) return undefined;
      answer = run.take();
    }
    if (answer !== 0) this.#repeats?.add(answer);
    else answer = this.#repeats?.take() ?? 0;
    if (answer !== 0) {
      this.#answerOf ??= answerMaker(run.exporter, this.variables);
      return { done: false, value: this.#answerOf(run.network.board.valuesOf(answer)) };
    }
    if (run.finished) {
      this.#busy = false;
      this.return();
    }
    return undefined;
  }

  #count(run: Run, { signal }: QueryOptions): bigint | number {
    while (!run.finished) {
      signal?.throwIfAborted();
      run.advance(SLICE, false);
    }
    const { board, proofs } = run.network;
    const answers = [...board.answersOf(run.root)];
    if (!proofs) return BigInt(answers.length);
    const most = 1n << BigInt(MOST_COUNT_BITS);
    const counts = proofs.count(answers, most, run.meter);
    if (counts.includes(ENDLESS)) return Number.POSITIVE_INFINITY;
    if (counts.includes(most))
      throw new LimitError("the number of proofs, in bits,", undefined, MOST_COUNT_BITS, "count distinct answers");
    return counts.reduce((sum, count) => sum + count, 0n);
  }
}
