import { Fault } from "../fault.js";
import type { Store } from "../terms/store.js";

const CONTROLS = { a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", s: " ", t: "\t", v: "\v" };
const ESCAPES = new Map([
  ...Object.entries(CONTROLS),
  ...["\\", "'", '"', "`"].map((mark) => [mark, mark] as const),
  ...["\n", "\r", "\r\n"].map((lineEnd) => [lineEnd, ""] as const),
]);
const ESCAPE = /\\(x[\da-fA-F]+\\|[0-7]+\\|u[\da-fA-F]{4}|U[\da-fA-F]{8}|\r\n|.)|''|""|``/gsu;

/** The text of a quoted token, which has its marks on. Throws a `Fault` without a place. */
export function unquote(token: string): string {
  return token.slice(1, -1).replace(ESCAPE, (whole, name: string | undefined) => {
    if (name === undefined) return whole[0] === token[0] ? whole[0] : whole;
    const simple = ESCAPES.get(name);
    if (simple !== undefined) return simple;
    const code = /^[xuU]/.test(name) ? Number.parseInt(name.slice(1), 16) : Number.parseInt(name, 8);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    const remedy = "write \\\\ for a backslash, or an escape such as \\n, \\t, \\x41\\ or \\u00e9";
    throw new Fault("prolog-syntax", `${whole} is not an escape`, remedy);
  });
}

/** The term that a number token stands for. Throws a `Fault` without a place. */
export function readNumber(store: Store, token: string, negative: boolean): number {
  const integer = (value: number | bigint) => store.integer(negative ? -value : value);
  if (/^\d{1,15}$/.test(token)) return integer(Number(token));
  if (token.startsWith("0'")) {
    const code = unquote(`${token.slice(1)}'`).codePointAt(0);
    if (code !== undefined) return integer(code);
    throw new Fault("prolog-syntax", "there is no character after 0'", "write 0'\\n for a line feed");
  }
  if (token.includes("'")) {
    const [radix, digits] = token.split("'");
    const values = Array.from(digits, (digit) => Number.parseInt(digit, Number(radix)));
    if (values.some(Number.isNaN)) {
      const remedy = "use a base from 2 to 36, and digits below it";
      throw new Fault("prolog-syntax", `these are not digits of base ${radix}`, remedy);
    }
    return integer(values.reduce((sum, value) => sum * BigInt(radix) + BigInt(value), 0n));
  }
  if (token === "1.5NaN") return store.constant({ type: "float", value: Number.NaN });
  if (token === "1.0Inf") return store.constant({ type: "float", value: (negative ? -1 : 1) / 0 });
  const plain = token.replaceAll("_", "");
  if (/^0[xob]|^\d+$/.test(plain)) return integer(BigInt(plain));
  const value = Number(plain);
  if (Number.isFinite(value)) return store.constant({ type: "float", value: negative ? -value : value });
  throw new Fault("prolog-syntax", "this number is too large for a float", "write it as an integer");
}
