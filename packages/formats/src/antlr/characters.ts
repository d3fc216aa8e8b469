import { quote } from "@cfg/core/internal/compile";
import type { Lexeme, Lexemes } from "../lexemes.js";
import { propertyClass } from "./properties.js";

/** A set of characters: some by number, and some by Unicode properties, written as within a class of a pattern. */
export interface CharacterSet {
  /** Each from its first to its last code point, as written. */
  readonly ranges: readonly (readonly [first: number, last: number])[];
  readonly properties: readonly string[];
}

const PIECE = /\\[pP]\{[^}]*\}|\\u\{[^}]*\}|\\u[0-9a-fA-F]{4}|\\?./gsu;
const ESCAPES: Readonly<Record<string, number>> = { b: 8, t: 9, n: 10, f: 12, r: 13 };

/** The text of a `'…'` literal. */
export function readString(input: Lexemes, lexeme: Lexeme): string {
  const text = lexeme.text.slice(1, -1).replace(PIECE, (piece) => String.fromCodePoint(codeOf(input, lexeme, piece)));
  return text || input.fail(lexeme.place, "a literal cannot be empty", "remove it; an alternative may be empty");
}

/** The characters of a `[…]` set. */
export function readSet(input: Lexemes, lexeme: Lexeme): CharacterSet {
  const pieces =
    lexeme.text.slice(1, -1).match(PIECE) ??
    input.fail(lexeme.place, "a set cannot be empty", "list its characters, or remove it");
  const ranges: [number, number][] = [];
  const properties: string[] = [];
  for (let at = 0; at < pieces.length; at++) {
    if (/^\\[pP]\{/.test(pieces[at])) properties.push(propertyOf(input, lexeme, pieces[at]));
    else {
      const first = codeOf(input, lexeme, pieces[at]);
      if (pieces[at + 1] === "-" && at + 2 < pieces.length) at += 2;
      const last = codeOf(input, lexeme, pieces[at]);
      if (last < first)
        input.fail(
          lexeme.place,
          "a range in this set is empty",
          "put the lower character first, or write \\- for a dash",
        );
      ranges.push([first, last]);
    }
  }
  return { ranges, properties };
}

function codeOf(input: Lexemes, { place }: Lexeme, piece: string): number {
  if (piece[0] !== "\\") return piece.codePointAt(0) ?? 0;
  const body = piece.slice(1);
  if (Object.hasOwn(ESCAPES, body)) return ESCAPES[body];
  if (/^\W$/u.test(body)) return body.codePointAt(0) ?? 0;
  const code = Number.parseInt(/^u\{?([0-9a-fA-F]+)\}?$/.exec(body)?.[1] ?? "", 16);
  if (code <= 0x10ffff) return code;
  return input.fail(
    place,
    `${quote(piece)} is not an escape here`,
    "use \\n, \\r, \\t, \\b, \\f, \\u00e9 or \\u{1F600}, or \\\\ for a backslash",
  );
}

function propertyOf(input: Lexemes, { place }: Lexeme, piece: string): string {
  const name = piece.slice(3, -1);
  const remedy = "use a category, script or binary property, such as \\p{Lu} or \\p{Greek}; write a block as a range";
  return (
    propertyClass(name, piece[1] === "P") ??
    input.fail(place, `the Unicode property ${quote(name)} is not known`, remedy)
  );
}
