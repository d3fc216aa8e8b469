import { QUESTIONS } from "../../program/guards.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";

const { NEWLINE, ADJACENT, LINE_START } = QUESTIONS;
const LF = 10;
const CR = 13;
const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;
const BOM = 0xfeff;

/** The answer to one of the notation's own questions, before the token at `index`; at `count`, before the end. */
export function askGap(question: number, text: string, { starts, ends, count }: TokenBuffer, index: number): boolean {
  const start = index < count ? starts[index] : text.length;
  if (question === LINE_START) {
    const code = text.charCodeAt(start - 1);
    return index < count && (start === 0 || code === LF || code === CR || (start === 1 && code === BOM));
  }
  if (index === 0) return false;
  if (question === ADJACENT) return ends[index - 1] >= start;
  for (let at = ends[index - 1]; at < start; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || code === CR || code === LINE_SEPARATOR || code === PARAGRAPH_SEPARATOR) return true;
  }
  return false;
}

/** The answers to all the notation's own questions there, by question. */
export function gapBefore(text: string, tokens: TokenBuffer, index: number): boolean[] {
  return [NEWLINE, ADJACENT, LINE_START].map((question) => askGap(question, text, tokens, index));
}
