import type { Grammar } from "../compile/notation/grammar.js";
import type { Characters } from "./parser.js";

/** In a pattern, what matches one given character: an escape, both cases of a letter, or the character itself. */
const ONE_CHARACTER = /\\x([\da-fA-F]{2})|\\([^\w])|\[(\p{L})(\p{L})\]|[^\\^$.*+?()[\]{}|]/guy;
/** How a keyword starts, as `if`, `%start` and `@media` do. Any other spelling is a sign. */
export const KEYWORD = /^[%@#\\.]?[\p{L}_]/u;
const SIGN = /^[\p{P}\p{S}]{1,4}$/u;
/** Tokens whose texts are the user's own words, and so may happen to be their own names. */
const NAME_OF_WORDS =
  /(^|_)(id|ident|identifier|name|word|key|value|text|string|number|symbol|label|tag|type|var|variable)$/i;

/** The one text that a pattern matches, case aside, if it plainly has just one. */
function onlyMatch(pattern: string): string | undefined {
  let text = "";
  let read = 0;
  for (const [part, hex, escaped, one, other] of pattern.matchAll(ONE_CHARACTER)) {
    if (one?.toLowerCase() !== other?.toLowerCase()) return undefined;
    text += hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (escaped ?? one?.toLowerCase() ?? part);
    read += part.length;
  }
  return read === pattern.length ? text : undefined;
}

/** The texts of keywords and signs. Those are the literals, and named tokens such as ANTLR's `IF: 'if'`. */
export class Spellings {
  readonly #knowsPatterns: boolean;
  /** By type, once it has been asked for. */
  readonly #texts = new Map<string, string | undefined>();

  constructor(grammar: Grammar | undefined) {
    this.#knowsPatterns = grammar !== undefined;
    for (const { name, pattern } of grammar?.tokens ?? []) if (name) this.#texts.set(name, onlyMatch(pattern));
  }

  /** The text that all tokens of a type have. */
  ofType(type: string): string | undefined {
    const known = this.#texts.get(type);
    if (known !== undefined || type[0] !== '"' || this.#texts.has(type)) return known;
    // A literal is named by its JSON string, but a name in backticks may start with a quote too.
    const text = /^"(?:[^"\\\p{Cc}]|\\["\\bfnrt]|\\u[\da-f]{4}|[\x7f-\x9f])*"$/u.test(type)
      ? JSON.parse(type)
      : undefined;
    this.#texts.set(type, text);
    return text;
  }

  /** Whether `ofLeaf` gives the same for all leaves of a type. */
  goesByType(type: string): boolean {
    return this.#knowsPatterns || this.ofType(type) !== undefined || NAME_OF_WORDS.test(type);
  }

  /** As `ofType`, for a leaf of a tree, whose own text gives a hint where the grammar is not at hand. */
  ofLeaf({ type, start, end }: { type: string; start: number; end: number }, source: Characters): string | undefined {
    const known = this.ofType(type);
    if (known !== undefined || this.#knowsPatterns || end - start > Math.max(4, type.length)) return known;
    const text = source.slice(start, end);
    const isOwnName = text.toLowerCase() === type.replace(/^K?_|_$/g, "").toLowerCase();
    return (isOwnName || SIGN.test(text)) && !NAME_OF_WORDS.test(type) && !/^(["'`]).*\1$/.test(text)
      ? text
      : undefined;
  }
}
