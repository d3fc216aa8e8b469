import { printable } from "@cfg/core/internal/compile";
import type { Session } from "../session.js";

/** Text is written in pieces of this many code units, or after this many milliseconds if more is slow to come. */
const CHUNK = 1 << 16;
const LONGEST_DELAY = 20;

/** The standard output of a query: its answers, and between them what the program writes. */
export class Transcript {
  readonly #session: Session;
  readonly #stop = new AbortController();
  readonly #timer = setInterval(() => this.#flush(), LONGEST_DELAY);
  #chunk = "";
  #midLine = false;
  /** Settles when the latest piece is written. */
  #written: Promise<void> | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Aborts when the output takes no more, so that a busy query stops. */
  get closed(): AbortSignal {
    return this.#stop.signal;
  }

  /** Adds what the program wrote. On a terminal, its control characters are shown as escapes. */
  add(text: string): void {
    if (text === "") return;
    this.#chunk += this.#session.io.stdout.isTTY ? text.replace(/[^\n\t]+/g, printable) : text;
    this.#midLine = !text.endsWith("\n");
    if (this.#chunk.length >= CHUNK) this.#flush();
  }

  /** Adds a line of its own. Awaiting this keeps a query from running ahead of a slow reader. */
  addLine(line: string): Promise<void> | undefined {
    this.add(`${this.#midLine ? "\n" : ""}${line}\n`);
    return this.#written;
  }

  /** Writes the rest, and throws if any of it could not be written. */
  async end(): Promise<void> {
    clearInterval(this.#timer);
    if (this.#midLine) this.add("\n");
    this.#flush();
    await this.#written;
    this.closed.throwIfAborted();
  }

  #flush(): void {
    if (this.#chunk !== "" && !this.closed.aborted) {
      this.#written = this.#session.write(this.#chunk).catch((error) => this.#stop.abort(error));
    }
    this.#chunk = "";
  }
}
