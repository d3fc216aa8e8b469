import type { Problem } from "../diagnostics/diagnostic.js";

const ESCAPE = /\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|u\{[0-9a-fA-F]+\}|\r\n|[0-9]{1,3}|.)/gsu;
const SINGLE: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };
const LETTERS = new Map(Object.entries(SINGLE).flatMap(([name, text]) => (name === "0" ? [] : [[text, name]])));

/** What cannot be seen or would be taken for something else, and what ends or escapes a quoted text. */
const SPECIAL = /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Z}\p{Noncharacter_Code_Point}\\"'`]/gu;

/** The text that the inside of a literal or a backticked name stands for. `offset` is where `raw` starts. */
export function readEscapes(raw: string, offset: number, problems: Problem[]): string {
  return raw.replace(ESCAPE, (written: string, at: number) => {
    const body = written.slice(1);
    const place = { start: offset + at, end: offset + at + written.length };
    const refuse = (message: string, remedy: string) => {
      problems.push({ code: "bad-escape", message, remedy, place });
      return written;
    };
    if (Object.hasOwn(SINGLE, body)) return SINGLE[body];
    if (/^[\n\r\u2028\u2029]/.test(body)) return "";
    if (body === "x") return refuse("\\x needs two hexadecimal digits", "write it like \\x1b");
    if (body === "u")
      return refuse("\\u needs four hexadecimal digits, or braces", "write it like \\u00e9 or \\u{1f600}");
    if (/^[0-9]/.test(body)) {
      return refuse(`${written} is not an escape`, "give the character's number in hexadecimal, like \\x1b");
    }
    if (/^[xu]/.test(body)) {
      const code = Number.parseInt(body.replace(/[xu{}]/g, ""), 16);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      return refuse("there is no character with this number", "the highest is \\u{10ffff}");
    }
    if (/^[A-Za-z]/.test(body)) {
      problems.push({
        severity: "warning",
        code: "bad-escape",
        message: `between quotes, ${written} is just the letter ${body}`,
        remedy: `write \\${written} for a backslash and ${body}; for a class of characters, define a token with a pattern`,
        place,
      });
    }
    return body;
  });
}

/** A text between two of `mark`, escaped so that `readEscapes` gives it back and all of it can be seen. */
export function writeQuoted(text: string, mark: string): string {
  const inside = text.replace(SPECIAL, (character) => {
    if (character === mark || character === "\\") return `\\${character}`;
    return "\"'`".includes(character) ? character : writeEscape(character);
  });
  return mark + inside + mark;
}

/** The escape for one character. */
export function writeEscape(character: string): string {
  const letter = LETTERS.get(character);
  if (letter) return `\\${letter}`;
  const digits = (character.codePointAt(0) ?? 0).toString(16);
  if (digits.length <= 2) return `\\x${digits.padStart(2, "0")}`;
  return digits.length <= 4 ? `\\u${digits.padStart(4, "0")}` : `\\u{${digits}}`;
}
