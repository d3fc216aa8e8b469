import { isBreak, widthOf } from "./characters.js";
import type { Transitions } from "./transitions.js";

/**
 * Where the bad text ends that starts at `start`, from the automaton's `state`. After an opening mark it takes in as
 * much of the line as some token could begin with, so that an unclosed string is one mistake, and not a quote and some words.
 */
export function endOfBadText(text: string, start: number, state: number, transitions: Transitions): number {
  const first = text.codePointAt(start) ?? 0;
  const second = start + widthOf(first);
  if (WORD_START.test(text.slice(start, second)) || transitions.next(state, first) === 0) return second;
  let at = start;
  for (let code = first; at < text.length && !isBreak(code); code = text.codePointAt(at) ?? 0) {
    state = transitions.next(state, code);
    if (state === 0) return isQuote(text[start]) ? closingQuote(text, text[start], at) : at;
    at += widthOf(code);
  }
  return Math.max(at, second);
}

const WORD_START = /[\p{L}\p{N}_]/u;
export const isQuote = (character: string): boolean => character === '"' || character === "'" || character === "`";
/** How far a closing quote is looked for. */
export const QUOTE_REACH = 200;

/** A string with a bad character or escape at `from` ends after its closing quote, if the line has one. */
function closingQuote(text: string, quote: string, from: number): number {
  for (let at = from; at < Math.min(text.length, from + QUOTE_REACH) && !isBreak(text.charCodeAt(at)); at++) {
    if (text[at] === quote) return at + 1;
    if (text[at] === "\\" && text[at + 1] === quote) at++;
  }
  return from;
}
