import type { Completion } from "../runtime/recovery/complete.js";
import type { Spellings } from "./spellings.js";
import type { Walker } from "./walker.js";

/** A text that may be typed. */
export interface Suggestion {
  readonly text: string;
  readonly kind: "keyword" | "sign" | "name";
}

/** Names are gathered from so many code units on either side of the cursor. */
const NEARBY = 20_000;

const WORD = /^[%@#\\.]?[\p{L}_]/u;
const NAME = /^[\p{L}_$][\p{L}\p{N}_$.-]*$/u;

/**
 * The texts for what `complete` has found: each keyword and sign, and for each other token the names that stand nearby
 * as such a token. The name that is being typed is no suggestion for itself.
 */
export function suggestionsFor(
  { from, tokens }: Pick<Completion, "from" | "tokens">,
  spellings: Spellings,
  walker: Walker | undefined,
): Suggestion[] {
  const found = new Map<string, Suggestion>();
  const open = new Set<string>();
  for (const token of tokens) {
    const text = spellings.ofType(token);
    if (text === undefined) open.add(token);
    else if (/\S/.test(text)) found.set(text, { text, kind: WORD.test(text) ? "keyword" : "sign" });
  }
  if (open.size > 0) {
    walker?.leaves(Math.max(0, from - NEARBY), from + NEARBY, () => {
      const { type, start, end } = walker.cursor;
      const text = open.has(type) && start !== from ? walker.text.slice(start, end) : "";
      if (NAME.test(text) && !found.has(text)) found.set(text, { text, kind: "name" });
    });
  }
  return [...found.values()];
}
