import { describeValue } from "../../base/options.js";
import { Utf8Decoder } from "./utf8.js";

declare const setTimeout: (call: () => void, milliseconds: number) => unknown;
declare const clearTimeout: (timer: unknown) => void;

/** Text or UTF-8, in pieces of any size: a Node stream, a web stream, or anything else that can be iterated. */
export type Chunks =
  | AsyncIterable<string | Uint8Array>
  | Iterable<string | Uint8Array>
  | Uint8Array
  | {
      getReader(): {
        read(): Promise<{ readonly done: boolean; readonly value?: string | Uint8Array }>;
        cancel(): Promise<void>;
        releaseLock(): void;
      };
    };

/** The same two steps for every kind of `Chunks`. */
interface Reader {
  next(): Promise<Step> | Step;
  return?(): unknown;
}

interface Step {
  readonly done?: boolean;
  readonly value?: unknown;
}

/** Gives a function that starts to read the chunks. Throws a `TypeError` if they are none. */
export function readerOf(chunks: Chunks): () => Reader {
  if (typeof chunks === "string" || ArrayBuffer.isView(chunks)) return () => [chunks].values();
  if (typeof chunks === "object" && chunks !== null) {
    // Not every browser can iterate over a web stream.
    if ("getReader" in chunks) {
      return () => {
        const reader = chunks.getReader();
        return { next: () => reader.read(), return: () => reader.cancel().finally(() => reader.releaseLock()) };
      };
    }
    if (Symbol.asyncIterator in chunks) return () => chunks[Symbol.asyncIterator]();
    if (Symbol.iterator in chunks) return () => chunks[Symbol.iterator]();
  }
  throw new TypeError(`the chunks must be a stream or an iterable of strings or bytes, not ${describeValue(chunks)}`);
}

/** The text that has come since the last batch. It never ends between the halves of a surrogate pair. */
export interface Batch {
  readonly text: string;
  /** Set on the last batch. The input has ended, or else has broken off at a byte that is no UTF-8 or with an error. */
  readonly end?: { readonly badByte?: number; readonly error?: unknown };
}

/** A batch waits a millisecond for every so many characters that it should have, and for fewer than `FEW` not at all. */
const CHARACTERS_PER_MILLISECOND = 5000;
const FEW = 64;
const FIRST_HALF_OF_PAIR = /[\ud800-\udbff]/;

/** Reads chunks only when it is asked to, which is all that back-pressure takes. */
export class Source {
  readonly #reader: Reader;
  #decoder: Utf8Decoder | undefined;
  #text = "";
  #end: Batch["end"];
  /** The chunk that has been asked for and has not come yet. */
  #reading: Promise<void> | undefined;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /**
   * The next batch, of `wanted` characters unless they are slow to come.
   *
   * An unfinished record is read again from its start with each batch. To ask for as much as it has so far keeps that
   * linear, but its last chunk may be small, and the sender may be waiting for an answer. So the wait ends after a time
   * in proportion to the record, which bounds the share of time that goes to reading it again.
   */
  async next(wanted: number): Promise<Batch> {
    while (this.#wholeLength === 0 && !this.#end) await this.#read();
    if (wanted >= FEW && this.#text.length < wanted && !this.#end) await this.#readOn(wanted);
    const all = this.#text;
    const whole = this.#end ? all.length : this.#wholeLength;
    this.#text = all.slice(whole);
    return { text: all.slice(0, whole), end: this.#end };
  }

  /** Lets go of the chunks, which cancels a stream that has not ended. */
  async close(): Promise<void> {
    // Whatever goes wrong now is of no interest. An iterator returns only after a read, which may never finish.
    const closing = (async () => this.#reader.return?.())().catch(() => {});
    if (!this.#reading) await closing;
  }

  get #wholeLength(): number {
    return this.#text.length - (FIRST_HALF_OF_PAIR.test(this.#text.slice(-1)) ? 1 : 0);
  }

  async #readOn(wanted: number): Promise<void> {
    let isLate = false;
    let wake = () => {};
    const timer = setTimeout(() => {
      isLate = true;
      wake();
    }, wanted / CHARACTERS_PER_MILLISECOND);
    while (this.#text.length < wanted && !this.#end && !isLate) {
      // `Promise.race` with one promise for the timer would keep something for every chunk.
      await new Promise<void>((resolve) => {
        wake = resolve;
        this.#read().then(resolve);
      });
    }
    clearTimeout(timer);
  }

  /** Adds one chunk to the text. It never rejects. */
  #read(): Promise<void> {
    this.#reading ??= this.#pull().then(() => {
      this.#reading = undefined;
    });
    return this.#reading;
  }

  async #pull(): Promise<void> {
    try {
      this.#add(await this.#reader.next());
    } catch (error) {
      this.#end = { error };
    }
  }

  #add({ done, value }: Step): void {
    if (ArrayBuffer.isView(value)) {
      this.#decoder ??= new Utf8Decoder();
      this.#text += this.#decoder.decode(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    } else if (!done && typeof value !== "string") {
      throw new TypeError(`a chunk must be a string or a Uint8Array, not ${describeValue(value)}`);
    } else if (value !== "") this.#decoder?.finish();

    const badByte = this.#decoder?.badByte;
    if (badByte !== undefined) this.#end = { badByte };
    else if (done) this.#end = {};
    else if (typeof value === "string") this.#text += value;
  }
}
