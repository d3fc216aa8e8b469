import { ParseError, type Parser, type Tree } from "@cfg/core";
import { showParseError } from "./failure.js";
import type { Encoding } from "./files/encodings.js";
import { nameOf } from "./files/read.js";
import { readChunks } from "./files/stream.js";
import { byteSize, counted } from "./render/words.js";
import { CHUNK, REJECTED, type Session } from "./session.js";

/** The milliseconds between two lines of progress. */
const PROGRESS_INTERVAL = 100;

const SKIP_LINE_BREAKS = 'to read a record on each line, let the grammar match or skip "\\n" and "\\r"';

/** One input of `cfg parse --each`. */
export interface Stream {
  readonly path: string;
  readonly encoding: Encoding | undefined;
  /** Begins each line of progress. */
  readonly activity: string;
  /** The text to print for a record, given how many came before it. Absent if there is none. */
  readonly show?: (tree: Tree, index: number) => Iterable<string>;
}

/** Parses the records of a file or of standard input as they come, and prints them up to the first bad one. */
export async function printRecords(session: Session, parser: Parser, stream: Stream): Promise<void> {
  const { path, encoding, activity, show } = stream;
  const output = new PromptOutput(session);
  let count = 0;
  /** Where the last record ends. */
  let end = 0;
  let nextProgress = 0;
  const onRead = (bytes: number) => {
    if (performance.now() < nextProgress) return;
    nextProgress = performance.now() + PROGRESS_INTERVAL;
    session.progress(`${activity} (${counted(count, "record")}, ${byteSize(bytes)})`);
  };
  try {
    for await (const tree of parser.each(readChunks(session, path, encoding, onRead))) {
      if (show) for (const piece of show(tree, count)) if (output.add(piece)) await output.flush();
      count++;
      end += tree.root.end;
    }
    await output.flush();
  } catch (error) {
    await output.flush();
    if (!(error instanceof ParseError)) throw error;
    session.fail(REJECTED);
    const hint = error.offset === end && /^"\\[rn]"$/.test(error.found) ? `\n  ${SKIP_LINE_BREAKS}` : "";
    session.complain(showParseError(nameOf(path), error, session.errorColors) + hint);
  }
}

/** Gathers small results into large writes, but holds none back while the command waits for input. */
class PromptOutput {
  readonly #session: Session;
  #text = "";
  /** The writes so far, one after another. Once one has failed, this stays rejected. */
  #written = Promise.resolve();
  /** The characters that the reader has not taken yet, those of `#text` among them. */
  #waiting = 0;
  #failed = false;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Says whether the caller must `flush` before it goes on. */
  add(piece: string): boolean {
    if (this.#text === "") setImmediate(() => this.flush().catch(() => {}));
    this.#text += piece;
    this.#waiting += piece.length;
    return this.#failed || this.#waiting >= CHUNK;
  }

  flush(): Promise<void> {
    const text = this.#text;
    this.#text = "";
    if (text !== "") this.#written = this.#written.then(() => this.#write(text));
    return this.#written;
  }

  async #write(text: string): Promise<void> {
    try {
      await this.#session.write(text);
      this.#waiting -= text.length;
    } catch (error) {
      this.#failed = true;
      throw error;
    }
  }
}
