import { type Answer, answerMaker } from "../prolog/answer.js";
import { consoleSink } from "../prolog/depth-first/output.js";
import { type Circumstances, publicError } from "../prolog/errors.js";
import { Store } from "../prolog/terms/store.js";
import { Exporter } from "../prolog/terms/term-object.js";
import { Tuples } from "../prolog/terms/tuples.js";
import { unpacker } from "./batch.js";
import { Crew } from "./crew.js";
import type { Job } from "./protocol.js";

const DONE = { done: true, value: undefined } as const;

/** The answers of all the workers, each once. Unlike a generator it can be ended while an answer is awaited. */
export class ParallelQuery implements AsyncIterableIterator<Answer> {
  readonly #exporter: Exporter;
  readonly #answerOf: ReturnType<typeof answerMaker>;
  readonly #seen = new Tuples();
  readonly #console = consoleSink();
  #crew: Crew | undefined;
  #ended = false;
  /** The batch at hand: the values of its answers, where the next starts, and how many are left. */
  #values: number[] = [];
  #at = 0;
  #left = 0;
  #refill: Promise<void> | undefined;

  constructor(
    readonly job: Omit<Job, "worker" | "counters">,
    readonly circumstances: Circumstances,
    readonly signal: AbortSignal | undefined,
    readonly output: ((text: string) => void) | undefined,
  ) {
    this.#exporter = new Exporter(new Store(), job.database.operators);
    this.#answerOf = answerMaker(this.#exporter, job.question.names);
  }

  get variables(): readonly string[] {
    return this.job.question.names;
  }

  async next(): Promise<IteratorResult<Answer>> {
    const { names } = this.job.question;
    try {
      while (!this.#ended) {
        this.signal?.throwIfAborted();
        if (this.#left === 0) {
          this.#refill ??= this.#nextBatch();
          await this.#refill;
          continue;
        }
        this.#left--;
        const values = this.#values.slice(this.#at, this.#at + names.length);
        this.#at += names.length;
        this.#seen.intern(0, values, 0, values.length);
        if (this.#seen.added) return { done: false, value: this.#answerOf(values) };
      }
      return await this.return();
    } catch (error) {
      await this.return();
      throw publicError(error, this.circumstances);
    }
  }

  async return(): Promise<IteratorResult<Answer>> {
    this.#ended = true;
    this.#console.flush();
    await this.#crew?.stop();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async #nextBatch(): Promise<void> {
    this.#crew ??= new Crew(this.job, this.circumstances.timeout, this.signal);
    const batch = await this.#crew.next();
    this.#refill = undefined;
    if (!batch) {
      this.#ended = true;
      return;
    }
    this.#values = batch.values.map(unpacker(batch, this.#exporter.store));
    if (batch.output !== "") (this.output ?? this.#console.write)(batch.output);
    this.#at = 0;
    this.#left = batch.count;
  }
}
