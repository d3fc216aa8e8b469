import type { Shape } from "../terms/term.js";
import { DECLARATION, type Operators } from "./operators.js";

/**
 * `exact` reads back as the same term. The others are those of Prolog's predicates: `quoted` (`writeq`) also writes
 * `'$VAR'(0)` as `A`, `plain` (`write`) also leaves quotes out, and `canonical` is `exact` without operators.
 */
export type Style = "exact" | "quoted" | "plain" | "canonical";

const BARE_ATOM = /^(?:[\p{Ll}\p{Lo}\p{Lm}][\p{L}\p{N}\p{M}_]*|(?!\/\*|\.$)[-+*/\\^<>=~:.?@#&$]+|!|;|\{\})$/u;
const NEEDS_ESCAPE = /['"\\\p{Cc}\p{Cs}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]/gu;
const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\x07": "\\a",
  "\b": "\\b",
  "\f": "\\f",
  "\v": "\\v",
};
const SYMBOLS = "-+*/\\^<>=~:.?@#&$";
const WORD_START = /^[\p{L}\p{N}_]/u;
const WORD_END = /[\p{L}\p{N}\p{M}_]$/u;

/** Control and direction characters are escaped, so that a term cannot steer a terminal. */
function quoted(text: string, mark: string): string {
  const escaped = text.replace(NEEDS_ESCAPE, (one) => {
    if (one === "'" || one === '"') return one === mark ? `\\${one}` : one;
    return ESCAPES[one] ?? `\\x${one.charCodeAt(0).toString(16).toUpperCase()}\\`;
  });
  return mark + escaped + mark;
}

/** An atom, in quotes if it needs them. */
export const writeAtom = (name: string): string => (BARE_ATOM.test(name) ? name : quoted(name, "'"));

/** The shortest digits that read back, with an exponent where they would need more than three zeros to stand without. */
function writeFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "1.5NaN" : value > 0 ? "1.0Inf" : "-1.0Inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const [mantissa, power] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const exponent = Number(power);
  const sign = value < 0 ? "-" : "";
  if (exponent < -4 || exponent > digits.length + 2) {
    return `${sign}${digits[0]}.${digits.slice(1) || "0"}e${power[0]}${power.slice(1).padStart(2, "0")}`;
  }
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Text to put out; or a term, the highest priority it may have without brackets, and whether it is an operand. */
type Piece =
  | string
  | { readonly term: Shape; readonly most: number; readonly operand: boolean }
  | typeof AFTER_PREFIX
  | typeof BEFORE_WORD;

/** Stands between a prefix operator and its operand, which must not read as arguments or as a signed number. */
const AFTER_PREFIX = 0;
/** Stands before an infix operator that is a word. If that needs a space before it, it also gets one after it. */
const BEFORE_WORD = 1;

const argument = (term: Shape): Piece => ({ term, most: 999, operand: false });
const operand = (term: Shape, most: number): Piece => ({ term, most, operand: true });

function between(open: string, terms: readonly Shape[], ...close: Piece[]): Piece[] {
  const pieces: Piece[] = [open];
  for (const term of terms) {
    if (pieces.length > 1) pieces.push(",");
    pieces.push(argument(term));
  }
  pieces.push(...close);
  return pieces;
}

/** Whether a term's text may start with an infix operator, before which `table` or `dynamic` would read as an atom. */
function startsWithInfix(root: Shape, { infix, postfix }: Operators): boolean {
  let term = root;
  while (
    term.type === "compound" &&
    term.args.length <= 2 &&
    (term.args.length === 2 ? infix : postfix).has(term.name)
  ) {
    term = term.args[0];
  }
  if (term.type === "integer" || term.type === "float") return term.value < 0 || Object.is(term.value, -0);
  return term.type === "compound" && infix.has(term.name);
}

function compoundPieces(
  name: string,
  args: readonly Shape[],
  most: number,
  operators: Operators,
  style: Style,
): Piece[] {
  const atom = style === "plain" ? name : writeAtom(name);
  if (style === "canonical" && name !== "{}") return between(`${atom}(`, args, ")");
  const bracketed = (priority: number, ...pieces: Piece[]) => (priority > most ? ["(", ...pieces, ")"] : pieces);
  const infix = args.length === 2 && operators.infix.get(name);
  if (infix) {
    const sign = name === "," || name === "|" ? name : atom !== name ? ` ${atom} ` : atom;
    const signs: Piece[] = WORD_START.test(sign) ? [BEFORE_WORD, sign] : [sign];
    return bracketed(infix.priority, operand(args[0], infix.left), ...signs, operand(args[1], infix.right));
  }
  if (args.length === 1) {
    if (name === "{}") return ["{", { term: args[0], most: 1200, operand: false }, "}"];
    if (name === "$VAR" && style !== "exact" && args[0].type === "integer" && args[0].value >= 0) {
      const number = Number(args[0].value);
      return ["ABCDEFGHIJKLMNOPQRSTUVWXYZ"[number % 26] + (Math.floor(number / 26) || "")];
    }
    const prefix = operators.prefix.get(name);
    if (prefix && !(prefix.priority === DECLARATION && startsWithInfix(args[0], operators))) {
      return bracketed(prefix.priority, atom, AFTER_PREFIX, operand(args[0], prefix.right));
    }
    const postfix = operators.postfix.get(name);
    const sign = WORD_START.test(name) || atom !== name ? ` ${atom}` : atom;
    if (postfix) return bracketed(postfix.priority, operand(args[0], postfix.left), sign);
  }
  return between(`${atom}(`, args, ")");
}

function piecesOf(
  { term, most, operand }: Exclude<Piece, string | number>,
  operators: Operators,
  style: Style,
): string | Piece[] {
  switch (term.type) {
    case "atom": {
      const { name } = term;
      const { prefix, infix, postfix } = operators;
      const atom = style === "plain" ? name : writeAtom(name);
      return operand && (prefix.has(name) || infix.has(name) || postfix.has(name)) ? ["(", atom, ")"] : atom;
    }
    case "variable":
      return term.name;
    case "integer":
      return String(term.value);
    case "float":
      return writeFloat(term.value);
    case "string":
      return style === "plain" ? term.value : quoted(term.value, '"');
    case "list":
      return term.tail ? between("[", term.items, "|", argument(term.tail), "]") : between("[", term.items, "]");
    case "compound":
      return compoundPieces(term.name, term.args, most, operators, style);
  }
}

/** A term as text. Past `longest` characters it ends in an ellipsis. */
export function write(
  root: Shape,
  operators: Operators,
  longest = Number.POSITIVE_INFINITY,
  style: Style = "exact",
): string {
  const chunks: string[] = [];
  let words: string[] = [];
  let length = 0;
  let last = " ";
  /** What was put out last, where that decides on a space. */
  let after: "text" | "prefix" | "left operand" | "word" | "spaced word" = "text";
  const pending: Piece[] = [{ term: root, most: 1200, operand: false }];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === "number") {
      after = piece === AFTER_PREFIX ? "prefix" : "left operand";
      continue;
    }
    const next = typeof piece === "string" ? piece : piecesOf(piece, operators, style);
    if (typeof next !== "string") {
      for (let at = next.length - 1; at >= 0; at--) pending.push(next[at]);
      continue;
    }
    if (next === "") continue;
    const joins: boolean =
      (SYMBOLS.includes(last[last.length - 1]) && SYMBOLS.includes(next[0])) ||
      (after !== "text" && (after === "spaced word" || (WORD_END.test(last.slice(-2)) && WORD_START.test(next)))) ||
      (after === "prefix" && (/^[({]/.test(next) || (last === "-" && /^\d/.test(next)) || last[0] === "'"));
    const word = joins ? ` ${next}` : next;
    length += word.length;
    if (words.push(word) === 4096) {
      chunks.push(words.join(""));
      words = [];
    }
    if (length > longest) break;
    last = next;
    after = after !== "left operand" ? "text" : joins ? "spaced word" : "word";
  }
  const text = chunks.join("") + words.join("");
  return length > longest ? `${text.slice(0, longest)}…` : text;
}
