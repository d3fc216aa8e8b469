import type { SavedLayout } from "../lexer/layout.js";
import type { Probe } from "./probes.js";
import type { Boundary } from "./tokens.js";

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
  readonly state: LexerState;
}

/** The text from one pause to the next, with what its tokens depend on. All of that counts from the pause. */
export interface Segment extends Pause {
  /** The lexer read no text from here on. */
  readonly reach: number;
  readonly probes: readonly Probe[] | undefined;
  /** Its guards have looked at no token before `earliest`, and at none after `furthest`. */
  earliest: number;
  furthest: number;
}

/** A segment that has moved as one pause has to another. Written out, since this runs for most of a text's segments. */
export function movedSegment(segment: Segment, was: Pause, is: Pause): Segment {
  return {
    offset: segment.offset + is.offset - was.offset,
    index: segment.index + is.index - was.index,
    state: segment.state,
    reach: segment.reach,
    probes: segment.probes,
    earliest: segment.earliest,
    furthest: segment.furthest,
  };
}

/** The number of the first segment that `changes`, or of an earlier one whose guards look that far. -1 if none does. */
export function firstAffected(segments: readonly Segment[], changes: (segment: Segment) => boolean): number {
  const first = segments.find(changes);
  return first ? segments.findIndex((one) => one === first || one.index + one.furthest >= first.index) : -1;
}
