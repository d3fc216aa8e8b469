import { grown } from "../../base/arrays.js";
import { INVALID } from "../../program/tokens.js";
import type { SavedLayout } from "../lexer/layout.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Probe } from "./probes.js";

/** A place between two tokens: how many lie before it, and the numbers that the skipped ones take in their array. */
export interface Boundary {
  readonly index: number;
  readonly skipped: number;
}

/** With the text and the last few tokens, this decides all tokens after a boundary. It holds no offsets. */
export interface LexerState {
  readonly previous: number;
  readonly modes?: readonly number[] | undefined;
  readonly layout?: SavedLayout | undefined;
  /** The state of the caller's `context`. */
  readonly context?: unknown;
}

/** A boundary from which lexing can start again. */
export interface Pause extends Boundary {
  readonly offset: number;
  readonly state: LexerState;
}

/** The text from one pause to the next, with what its tokens depend on. All of that counts from the pause. */
export interface Segment extends Pause {
  /** The lexer read no text from here on. */
  readonly reach: number;
  readonly probes: readonly Probe[];
  /** The first and the last token that its guards depend on. */
  readonly earliest: number;
  readonly furthest: number;
}

/** A segment that has moved as one pause has to another. Written out, since this runs for most of a text's segments. */
export function movedSegment(segment: Segment, was: Pause, is: Pause): Segment {
  return {
    offset: segment.offset + is.offset - was.offset,
    index: segment.index + is.index - was.index,
    skipped: segment.skipped + is.skipped - was.skipped,
    state: segment.state,
    reach: segment.reach,
    probes: segment.probes,
    earliest: segment.earliest,
    furthest: segment.furthest,
  };
}

export const START_OF_TEXT = { offset: 0, index: 0, skipped: 0 };

export const boundaryAfter = ({ count, skippedLength }: TokenBuffer): Boundary => ({
  index: count,
  skipped: skippedLength,
});

/** Appends the tokens between two boundaries to `out`. It leaves room for `terminate`. */
export function copyTokens(source: TokenBuffer, from: Boundary, to: Boundary, out: TokenBuffer): void {
  const first = out.count;
  out.count += to.index - from.index;
  out.reserve(out.count + 2);
  out.types.set(source.types.subarray(from.index, to.index), first);
  out.starts.set(source.starts.subarray(from.index, to.index), first);
  out.ends.set(source.ends.subarray(from.index, to.index), first);

  if (out.firstInvalid < 0 && source.firstInvalid >= 0) {
    const found = source.types.subarray(0, to.index).indexOf(INVALID, Math.max(from.index, source.firstInvalid));
    if (found >= 0) out.firstInvalid = first + found - from.index;
  }
  for (const [index, fault] of source.faults) {
    if (index >= from.index && index < to.index) out.faults.set(first + index - from.index, fault);
  }

  out.skipped = grown(out.skipped, out.skippedLength + to.skipped - from.skipped);
  out.skipped.set(source.skipped.subarray(from.skipped, to.skipped), out.skippedLength);
  out.skippedLength += to.skipped - from.skipped;
}

/** Adds `shift` to the offsets of all tokens from a boundary on. */
export function moveTokens(tokens: TokenBuffer, from: Boundary, shift: number): void {
  if (shift === 0) return;
  const { starts, ends, count, skipped, skippedLength } = tokens;
  for (let index = from.index; index < count; index++) {
    starts[index] += shift;
    ends[index] += shift;
  }
  for (let at = from.skipped; at < skippedLength; at += 3) {
    skipped[at + 1] += shift;
    skipped[at + 2] += shift;
  }
}
