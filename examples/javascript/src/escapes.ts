const SIMPLE: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** After a backslash: a code in one of three hexadecimal forms, one in octal, a line break, or any other character. */
const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[\r\n\u2028\u2029])|(.))/gs;

export interface Cooked {
  readonly text: string;
  /** It has an escape such as `\u12` that means nothing. */
  readonly malformed: boolean;
  /** It has an escape such as `\01` or `\8`, which only strings outside strict mode may have. */
  readonly legacy: boolean;
}

/** What the escapes in a name, a string or a template stand for. */
export function cook(raw: string): Cooked {
  let malformed = false;
  let legacy = false;
  const text = raw.replace(ESCAPE, (whole, byte, unit, point, octal, lineBreak, other, offset: number) => {
    if (lineBreak) return "";
    if (octal) {
      legacy ||= octal !== "0" || /\d/.test(raw.charAt(offset + whole.length));
      return String.fromCharCode(Number.parseInt(octal, 8));
    }
    if (other) {
      legacy ||= other === "8" || other === "9";
      malformed ||= other === "x" || other === "u";
      return SIMPLE[other] ?? other;
    }
    const code = Number.parseInt(byte ?? unit ?? point, 16);
    malformed ||= code > 0x10ffff;
    return code > 0x10ffff ? "" : String.fromCodePoint(code);
  });
  return { text, malformed, legacy };
}
