import { printable } from "@cfg/core/internal/compile";
import picocolors from "picocolors";
import { Ticker } from "./ticker.js";

/** Where a command writes. */
export interface Output {
  /** If this returns a promise, the command waits for it before it writes more results. */
  write(text: string): unknown;
  /** A terminal gets colour, and on standard error a line of progress. */
  readonly isTTY?: boolean;
  /** The width that help and tables are laid out for. */
  readonly columns?: number;
  /** The file descriptor of a terminal. With it, progress counts the seconds even while the command is busy. */
  readonly fd?: number;
}

/** All that a command knows of the process that runs it. */
export interface Io {
  /** File names are relative to this. */
  readonly cwd: string;
  /** A stream, or all of its content. Empty if absent. */
  readonly stdin?: string | Uint8Array | (AsyncIterable<string | Uint8Array> & { readonly isTTY?: boolean });
  /** Gets the results. */
  readonly stdout: Output;
  /** Gets errors, warnings, notes and progress. */
  readonly stderr: Output;
  /** Only `NO_COLOR` and `TERM` are read. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Ends `cfg generate --watch`, which otherwise runs for ever. */
  readonly signal?: AbortSignal;
}

export type Colors = ReturnType<typeof picocolors.createColors>;

/** The exit statuses, from best to worst. */
const DONE = 0;
export const REJECTED = 1;
export const FAILED = 2;

/** Standard output takes no more, so the command is over. */
export class OutputError extends Error {
  override readonly name = "OutputError";
}

/** Results are written in pieces of about this many code units. */
export const CHUNK = 1 << 16;
const ERASE_LINE = "\r\x1b[K";

/** One run of the command: its streams and its exit status. */
export class Session {
  readonly io: Io;
  /** For standard output and for standard error; they change nothing unless that is a terminal. */
  readonly colors: Colors;
  readonly errorColors: Colors;
  /** Drops notes and progress. */
  quiet = false;
  /** Every file that an `%import` has asked for, found or not, so that a watcher knows what may mend the grammar. */
  readonly imported = new Set<string>();
  #status = DONE;
  #progressShown = false;
  #ticker: Ticker | undefined;

  constructor(io: Io) {
    this.io = io;
    const colorsFor = (output: Output) => picocolors.createColors(this.#isTerminal(output) && !io.env?.NO_COLOR);
    this.colors = colorsFor(io.stdout);
    this.errorColors = colorsFor(io.stderr);
  }

  get status(): number {
    return this.#status;
  }

  /** Sets the exit status, unless it is worse already. */
  fail(status: number): void {
    this.#status = Math.max(this.#status, status);
  }

  /** Writes to standard output as it is. Throws an `OutputError` if that is closed or full. */
  async write(text: string): Promise<void> {
    this.endProgress();
    try {
      await this.io.stdout.write(text);
    } catch (cause) {
      throw new OutputError("cannot write to standard output", { cause });
    }
  }

  /** Writes any amount of text to standard output, and holds little of it at a time. */
  async writeAll(pieces: Iterable<string>, after = ""): Promise<void> {
    let chunk = "";
    for (const piece of pieces) {
      chunk += piece + after;
      if (chunk.length < CHUNK) continue;
      await this.write(chunk);
      chunk = "";
    }
    if (chunk !== "") await this.write(chunk);
  }

  writeLines(lines: Iterable<string>): Promise<void> {
    return this.writeAll(lines, "\n");
  }

  /** Writes a line, or several, to standard error. */
  complain(text: string): void {
    this.endProgress();
    this.#writeError(`${text}\n`);
  }

  /** A remark on standard error that is no fault. */
  note(text: string): void {
    if (!this.quiet) this.complain(`${this.errorColors.cyan("note:")} ${printable(text)}`);
  }

  /** Says on a terminal what is being done, until anything else is written. */
  progress(text: string): void {
    const { stderr } = this.io;
    if (this.quiet || !this.#isTerminal(stderr)) return;
    // A line that wraps cannot be erased, and a character may take two cells.
    const room = Math.max(0, (stderr.columns || 80) - "… 9999 s ".length) / (/^[ -~]*$/.test(text) ? 1 : 2);
    const line = ERASE_LINE + this.errorColors.dim(`${[...printable(text)].slice(0, room).join("")}…`);
    if (stderr.fd !== undefined) this.#ticker ??= new Ticker(stderr.fd);
    this.#ticker?.start(line);
    this.#writeError(line);
    this.#progressShown = true;
  }

  endProgress(): void {
    this.#ticker?.stop();
    if (this.#progressShown) this.#writeError(ERASE_LINE);
    this.#progressShown = false;
  }

  #isTerminal(output: Output): boolean {
    return output.isTTY === true && this.io.env?.TERM !== "dumb";
  }

  /** If standard error is closed there is nowhere to say so, and the results are still wanted. */
  #writeError(text: string): void {
    Promise.resolve(this.io.stderr.write(text)).catch(() => {});
  }
}
