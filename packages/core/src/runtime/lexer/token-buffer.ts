import { grown } from "../../base/arrays.js";
import { END, INVALID } from "../../program/tokens.js";

/** The tokens of one text, skipped ones left out. It is reused from one text to the next. @beta */
export class TokenBuffer {
  /** Token numbers. `END` stands at `count` and `count + 1`, starting and ending at the end of the text. */
  types = new Int32Array(256);
  starts = new Int32Array(256);
  ends = new Int32Array(256);
  count = 0;
  /** The index of the first `INVALID` token, or -1. */
  firstInvalid = -1;
  /** By index of an `INVALID` token: the cause and the remedy, where there is more to say than that no token fits. */
  readonly faults = new Map<number, string>();
  /** The named tokens that were skipped, three numbers each: token, start, end. */
  skipped = new Int32Array(48);
  /** The numbers in use in `skipped`. */
  skippedLength = 0;

  /** Makes room for at least `capacity` tokens, keeping those there are. */
  reserve(capacity: number): void {
    this.types = grown(this.types, capacity);
    this.starts = grown(this.starts, capacity);
    this.ends = grown(this.ends, capacity);
  }

  /** Empties the buffer. */
  clear(): void {
    this.count = 0;
    this.firstInvalid = -1;
    this.skippedLength = 0;
    if (this.faults.size > 0) this.faults.clear();
  }

  /** Appends a token. */
  push(type: number, start: number, end: number): void {
    const index = this.count++;
    if (index >= this.types.length) this.reserve(index + 1);
    if (type === INVALID && this.firstInvalid < 0) this.firstInvalid = index;
    this.types[index] = type;
    this.starts[index] = start;
    this.ends[index] = end;
  }

  /** Appends an `INVALID` token that has a reason. */
  pushFault(reason: string, start: number, end: number): void {
    this.faults.set(this.count, reason);
    this.push(INVALID, start, end);
  }

  /** Appends to `skipped`. */
  noteSkipped(token: number, start: number, end: number): void {
    const at = this.skippedLength;
    if (at + 3 > this.skipped.length) this.skipped = grown(this.skipped, at + 3);
    this.skipped[at] = token;
    this.skipped[at + 1] = start;
    this.skipped[at + 2] = end;
    this.skippedLength = at + 3;
  }
}

/** Puts `END` after the tokens, at an offset. */
export function terminate(tokens: TokenBuffer, offset: number): void {
  tokens.push(END, offset, offset);
  tokens.push(END, offset, offset);
  tokens.count -= 2;
}
