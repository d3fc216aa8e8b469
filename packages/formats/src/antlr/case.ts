// The option caseInsensitive. ANTLR adds the other case of a character or of a range's two ends, and no more: unlike
// under the flag i, `s` does not match U+017F, and a Unicode property keeps its case.

import { type CodePoints, union } from "@cfg/core/internal/compile";

/** Java's mapping of one character, which never gives several. */
function mapped(code: number, to: "toLowerCase" | "toUpperCase"): number {
  const [only, more] = String.fromCodePoint(code)[to]();
  return more === undefined ? (only.codePointAt(0) ?? code) : code;
}

/** The characters that the range from `first` to `last` matches when case is ignored. */
export function inBothCases(first: number, last = first): CodePoints {
  const [lowFirst, lowLast] = [first, last].map((code) => mapped(code, "toLowerCase"));
  const [upFirst, upLast] = [first, last].map((code) => mapped(code, "toUpperCase"));
  const mixed = (lowFirst === first) !== (lowLast === last);
  if (mixed || lowLast - lowFirst !== upLast - upFirst || lowLast < lowFirst) return [first, last + 1];
  return union([
    [lowFirst, lowLast + 1],
    [upFirst, upLast + 1],
  ]);
}

/** Whether `"text"i` matches just what ANTLR would. `k` and `s` have a third form, as have many letters beyond ASCII. */
export const foldsAsLiteral = (text: string): boolean => !/[ks]|(?![ -~])\p{Cased}/iu.test(text);
