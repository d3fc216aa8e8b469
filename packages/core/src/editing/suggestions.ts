import type { Completion } from "../runtime/recovery/complete.js";
import { KEYWORD, type Spellings } from "./spellings.js";
import type { Walker } from "./walker.js";

/** A text that may be typed. */
export interface Suggestion {
  readonly text: string;
  readonly kind: "keyword" | "sign" | "name";
}

/** Names are gathered from so many code units on either side of the cursor. */
const NEARBY = 20_000;

const NAME = /^[\p{L}_$][\p{L}\p{N}_$.-]*$/u;

/**
 * Whether an offset lies inside a comment, or inside a token that starts before `from`. `complete` reads only the text
 * before the offset, in which such a comment or string has no end yet, and so may lex as anything.
 */
export function isInProse(walker: Walker, from: number, offset: number): boolean {
  const { text, cursor } = walker;
  const { start, end } = walker.gapAt(offset);
  if (start === end) return cursor.start < from && offset < cursor.end;
  return /\S/.test(text.slice(start, offset)) && /\S/.test(text.slice(offset, end));
}

/**
 * The texts for what `complete` has found: each keyword and sign, and for each other token the names that stand nearby
 * as such a token. The name that is being typed is no suggestion for itself.
 */
export function suggestionsFor(
  { from, tokens }: Pick<Completion, "from" | "tokens">,
  spellings: Spellings,
  walker: Walker,
): Suggestion[] {
  const found = new Map<string, Suggestion>();
  const open = new Set<string>();
  for (const token of tokens) {
    const text = spellings.ofType(token);
    if (text === undefined) open.add(token);
    else if (/\S/.test(text)) found.set(text, { text, kind: KEYWORD.test(text) ? "keyword" : "sign" });
  }
  if (open.size > 0) {
    walker.leaves(Math.max(0, from - NEARBY), from + NEARBY, () => {
      const { type, start, end } = walker.cursor;
      const text = open.has(type) && start !== from ? walker.text.slice(start, end) : "";
      if (NAME.test(text) && !found.has(text)) found.set(text, { text, kind: "name" });
    });
  }
  return [...found.values()];
}
