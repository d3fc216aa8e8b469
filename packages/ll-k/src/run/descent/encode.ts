import { rank } from "@cfg/core/internal/runtime";

declare const TextEncoder:
  | (new () => { encodeInto(text: string, bytes: Uint8Array): { read: number; written: number } })
  | undefined;

/*
 * The unrolled lexer reads a copy of the text with one byte for each code unit, since bytes are much faster to read than
 * a string. ASCII stands for itself, and the other bytes are these.
 */
/** Follows the text. */
export const END_OF_TEXT = 128;
/** The second half of a surrogate pair. */
export const TRAIL = 129;
/** This and the bytes above it stand for the classes of characters beyond ASCII. */
export const FIRST_WIDE = 130;

/** The characters beyond ASCII, cut into runs: where each but the first starts, and the byte for each. */
export interface WideRuns {
  readonly bounds: readonly number[];
  readonly bytes: readonly number[];
}

/** The text is copied in pieces, so that one wide character slows only its own piece. */
const PIECE = 8192;
/** Below this length a loop is faster than a call to the encoder. */
const SHORT = 40;

const utf8 = typeof TextEncoder === "undefined" ? undefined : new TextEncoder();

/** Copies a text into the space's `codes`, which it replaces if they are too short. */
export function encode(text: string, space: { codes: Uint8Array<ArrayBuffer> }, wide: WideRuns): Uint8Array {
  const { length } = text;
  if (space.codes.length <= length) space.codes = new Uint8Array(length + 1024);
  const { codes } = space;
  /** After a piece with wide characters the next is likely to have some, and the encoder's work would be wasted. */
  let wasWide = false;
  for (let from = 0; from < length; from += PIECE) {
    const to = Math.min(length, from + PIECE);
    const copied = !wasWide && to - from > SHORT && utf8?.encodeInto(text.slice(from, to), codes.subarray(from));
    if (copied && copied.read === to - from && copied.written === to - from) continue;
    wasWide = copyUnits(text, from, to, codes, wide);
  }
  codes[length] = END_OF_TEXT;
  return codes;
}

/** Copies the code units `[from, to)` one by one, and says whether any was beyond ASCII. */
function copyUnits(text: string, from: number, to: number, codes: Uint8Array, { bounds, bytes }: WideRuns): boolean {
  let isWide = false;
  for (let at = from | 0; at < to; at = (at + 1) | 0) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) codes[at] = unit;
    else {
      isWide = true;
      const isTrail = unit >= 0xdc00 && (text.codePointAt(at - 1) ?? 0) > 0xffff;
      codes[at] = isTrail ? TRAIL : bytes[rank(bounds, unit < 0xd800 ? unit : (text.codePointAt(at) ?? unit))];
    }
  }
  return isWide;
}
