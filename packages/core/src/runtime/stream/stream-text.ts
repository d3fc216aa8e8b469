import { ParseError } from "../../base/errors.js";
import { Locator, type Position } from "../../base/position.js";

/** So much is kept of what has been parsed, for the left side of a code frame. */
const KEPT = 64;
/** Text that begins with one of these would be counted otherwise than it is in the stream. */
const NO_PLACE_TO_CUT = /[\n\udc00-\udfff\ufeff]/;

/** Counts lines and columns in a text that begins at some `origin`. */
class LaterLocator extends Locator {
  readonly #origin: Position;

  constructor(text: string, origin: Position) {
    super(text);
    this.#origin = origin;
  }

  override position(offset: number): Position {
    const { line, column } = super.position(offset);
    return { line: this.#origin.line + line - 1, column: line > 1 ? column : this.#origin.column + column - 1 };
  }
}

/** The text of a stream that has come and has not been parsed yet, and where it lies in the stream. */
export class StreamText {
  #text = "";
  /** Where the unparsed text starts in `#text`. */
  #start = 0;
  /** The place of `#text` in the stream. */
  #offset = 0;
  #origin: Position = { line: 1, column: 1 };

  get length(): number {
    return this.#text.length - this.#start;
  }

  /** The first `length` characters, or all that there are. */
  first(length: number): string {
    return this.#text.slice(this.#start, this.#start + length);
  }

  /** Takes characters off the front. */
  consume(length: number): void {
    this.#start += length;
  }

  /** Adds text at the back, and forgets most of what has been consumed. */
  append(text: string): void {
    const old = this.#text;
    let cut = Math.max(0, this.#start - KEPT);
    while (cut > 0 && NO_PLACE_TO_CUT.test(old[cut])) cut--;
    this.#origin = new LaterLocator(old.slice(0, cut), this.#origin).position(cut);
    this.#offset += cut;
    this.#start -= cut;
    // Unlike `+`, this makes one flat string, which is faster to read.
    this.#text = [old.slice(cut), text].join("");
  }

  /** Turns offsets in the unparsed text into the lines, columns and code frames of the stream. */
  get locator(): Pick<Locator, "position" | "frame"> {
    const locator = new LaterLocator(this.#text, this.#origin);
    return {
      position: (offset) => locator.position(this.#start + offset),
      frame: (start, end) => locator.frame(this.#start + start, this.#start + end),
    };
  }

  /** An error that was made with `locator`, with its offsets counted from the start of the stream too. */
  placed(facts: Omit<ParseError, keyof Error>): ParseError {
    const before = this.#offset + this.#start;
    return new ParseError({ ...facts, offset: before + facts.offset, end: before + facts.end });
  }
}
