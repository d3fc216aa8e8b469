import { QUESTIONS } from "../program/guards.js";

const { NEWLINE, ADJACENT, LINE_START } = QUESTIONS;
const LF = 10;
const CR = 13;
const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;
const BOM = 0xfeff;

/**
 * The answer to one of the notation's own questions about the gap between two tokens. It reaches `from` the end of the
 * previous token, which is -1 if there is none, `to` the start of the next, which at the end is the text's length.
 */
export function askGap(question: number, text: string, from: number, to: number): boolean {
  if (question === LINE_START) {
    const code = text.charCodeAt(to - 1);
    return to < text.length && (to === 0 || code === LF || code === CR || (to === 1 && code === BOM));
  }
  if (from < 0) return false;
  if (question === ADJACENT) return from >= to;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || code === CR || code === LINE_SEPARATOR || code === PARAGRAPH_SEPARATOR) return true;
  }
  return false;
}

/** By question, the answers to all the notation's own. */
export type Gap = readonly boolean[];

export const gapOf = (text: string, from: number, to: number): Gap =>
  [NEWLINE, ADJACENT, LINE_START].map((question) => askGap(question, text, from, to));

/** The gap before the token at `index`. */
export function gapBefore(text: string, tokens: { starts: Int32Array; ends: Int32Array }, index: number): Gap {
  return gapOf(text, index > 0 ? tokens.ends[index - 1] : -1, tokens.starts[index]);
}
