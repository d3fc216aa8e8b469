import type { Identifier } from "acorn";
import type { ParsedText, Span } from "./actions/results.js";
import { cook } from "./escapes.js";
import type { Pending } from "./pending.js";

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;

/** The name that a word spells. */
export function nameOf(word: string, span: Span, input: ParsedText): string {
  if (!word.includes("\\")) return word;
  const { text, malformed } = cook(word);
  // Each escape must be a whole character, so two halves of a surrogate pair do not make one.
  if (malformed || !NAME.test(text) || /\\u(\{0*)?d[89ab][\da-f]{2}(\}|\\)/i.test(word)) {
    throw input.error(span, "an escape in a name must stand for a character that could be written there");
  }
  return text;
}

const KEYWORDS =
  "break case catch class const continue debugger default delete do else enum export extends false finally for " +
  "function if import in instanceof new null return super switch this throw true try typeof var void while with";
const STRICT_KEYWORDS = "implements interface let package private protected public static";

const SPECIAL = new Map<string, string>([
  ...KEYWORDS.split(" ").map((word) => [word, "keyword"] as const),
  ...STRICT_KEYWORDS.split(" ").map((word) => [word, "strict"] as const),
  ...["yield", "await", "arguments"].map((word) => [word, word] as const),
]);

/** Checks a name that refers to a variable or a label, or declares one. */
export function checkReference(pending: Pending, node: Identifier, input: ParsedText): void {
  const sort = SPECIAL.get(node.name);
  if (sort === undefined) return;
  if (sort === "keyword") throw input.error(node, `${node.name} is a reserved word, and cannot be a name`);
  if (sort === "strict" || sort === "yield") pending.forbidInStrictMode(node, `${node.name} as a name`);
  if (sort === "yield") pending.yields.add(node);
  if (sort === "await") pending.awaits.add(node);
  if (sort === "await") pending.awaitAsName ??= node;
  if (sort === "arguments") pending.argumentsUses.add(node);
}

/** Checks a name that is declared or assigned to. */
export function checkTarget(pending: Pending, node: Identifier): void {
  const { name } = node;
  if (name === "eval" || name === "arguments") pending.forbidInStrictMode(node, `giving ${name} a value`);
}
