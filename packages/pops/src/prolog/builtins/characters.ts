import { listOf } from "@cfg/core/internal/compile";
import { type Cell, resolve, Struct, Text, Var } from "../terms/cell.js";
import type { Builtin, Context } from "./context.js";

const LAST_CODE = 0x10ffff;
const END_OF_FILE = -1;

/** Patterns, kept as text because those with Unicode properties are slow to compile and few programs need them. */
const LETTER = String.raw`\p{Alphabetic}[\p{Nd}--[0-9]]`;
const SPACE = String.raw`\t-\r\x85[\p{Z}--[\xa0\u2007\u202f]]`;
const UNSEEN = String.raw`\p{Cc}\p{Cs}\p{Cn}\u2028\u2029`;
const CLASSES = new Map([
  ["alpha", LETTER],
  ["alnum", `${LETTER}0-9`],
  ["csym", `${LETTER}0-9_`],
  ["csymf", `${LETTER}_`],
  ["digit", "0-9"],
  ["decimal", String.raw`\p{Nd}`],
  ["prolog_var_start", String.raw`\p{Uppercase}\p{Lt}_`],
  ["prolog_atom_start", String.raw`\p{Ll}\p{Lo}\p{Lm}`],
  ["prolog_identifier_continue", String.raw`\p{L}\p{N}\p{M}_`],
  ["prolog_symbol", String.raw`\-+*\/\\^<>=~:.?@#\&$`],
  ["space", SPACE],
  ["white", String.raw`\t\x20`],
  ["upper", String.raw`\p{Uppercase}\p{Lt}`],
  ["lower", String.raw`\p{Lowercase}\p{Lt}`],
  ["punct", `^${UNSEEN}${SPACE}${LETTER}0-9`],
  ["graph", `^${UNSEEN}${SPACE}`],
  ["print", `^${UNSEEN}`],
  ["cntrl", String.raw`\p{Cc}\u2028\u2029`],
  ["ascii", String.raw`\x00-\x7f`],
  ["end_of_line", String.raw`\n-\r`],
  ["newline", String.raw`\n`],
  ["period", ".!?"],
  ["quote", "'\"`"],
  ["paren", String.raw`\(\)\[\]\{\}`],
]);
const ASCII_CLASSES = ["digit", "xdigit", "white", "ascii", "end_of_line", "newline", "period", "quote", "paren"];

/** For each class that has been used: its pattern, and its verdicts on ASCII, which are far quicker to look up. */
const compiled = new Map<string, { pattern: RegExp; ascii: boolean[] }>();

function isIn(name: string, code: number): boolean {
  let known = compiled.get(name);
  if (!known) {
    const pattern = new RegExp(`[${CLASSES.get(name)}]`, "v");
    known = { pattern, ascii: Array.from({ length: 128 }, (_, one) => pattern.test(String.fromCharCode(one))) };
    compiled.set(name, known);
  }
  return code < 128 ? known.ascii[code] : known.pattern.test(String.fromCodePoint(code));
}

/** The other case of a letter, where that is one character. */
export function recased(given: number | string, change: "toUpperCase" | "toLowerCase"): string {
  const letter = typeof given === "string" ? given : String.fromCodePoint(given);
  const other = letter[change]();
  return [...other].length === 1 ? other : letter;
}

function weight(code: number, base: number): number | undefined {
  const value = Number.parseInt(String.fromCodePoint(code), base);
  return Number.isNaN(value) ? undefined : value;
}

/** The classes with an argument, and that argument for a character of the class: a weight or another character. */
const VALUED = new Map<string, (code: number) => number | string | undefined>([
  ["digit", (code) => weight(code, 10)],
  ["xdigit", (code) => weight(code, 16)],
  ["upper", (code) => (isIn("upper", code) ? recased(code, "toLowerCase") : undefined)],
  ["lower", (code) => (isIn("lower", code) ? recased(code, "toUpperCase") : undefined)],
  // `to_lower(Other)` says that the character is what `Other` becomes in lower case.
  ["to_lower", (code) => recased(code, "toUpperCase")],
  ["to_upper", (code) => recased(code, "toLowerCase")],
]);

/** The code that a code, or an atom or string of one character, stands for. */
export function codeOf(cell: Cell, context: Context): number {
  if (typeof cell === "number" && cell >= 0 && cell <= LAST_CODE) return cell;
  const text = cell instanceof Text ? cell.value : cell;
  if (typeof text === "string" && (text.length === 1 || /^.$/su.test(text))) return text.codePointAt(0) ?? 0;
  throw context.wrong(cell, "character");
}

/** `code_type/2` or `char_type/2`. Both take a character in either form, and they differ in the form that they give. */
export function characterType(as: "codes" | "chars"): Builtin {
  const cellOf = (code: number) => (as === "chars" ? String.fromCodePoint(code) : code);
  return ([given, type], context) => {
    if (type === "end_of_file") return context.unify(given, as === "codes" ? END_OF_FILE : type);
    if (given === END_OF_FILE) return false;
    const name = type instanceof Struct ? type.name : typeof type === "string" ? type : "";
    const valueFor = type instanceof Struct && type.args.length === 1 ? VALUED.get(name) : undefined;
    if (!valueFor && (type instanceof Struct || !CLASSES.has(name))) {
      const names = [...CLASSES.keys(), ...[...VALUED.keys()].map((one) => `${one}(_)`)];
      throw context.outside(type, "char_type", `a class of characters (${listOf(names)})`);
    }
    const holds = (code: number): boolean => {
      if (!valueFor) return isIn(name, code);
      const value = valueFor(code);
      const asked = resolve((type as Struct).args[0]);
      if (typeof value !== "string") return value !== undefined && context.unify(asked, value);
      const other = value.codePointAt(0) ?? 0;
      return asked instanceof Var ? context.unify(asked, cellOf(other)) : codeOf(asked, context) === other;
    };
    const source = name.startsWith("to_") ? resolve((type as Struct).args[0]) : undefined;
    if (source !== undefined && !(source instanceof Var)) {
      const result =
        recased(codeOf(source, context), name === "to_lower" ? "toLowerCase" : "toUpperCase").codePointAt(0) ?? 0;
      if (given instanceof Var) return context.unify(given, cellOf(result));
      if (codeOf(given, context) === result) return true;
    }
    if (!(given instanceof Var)) return holds(codeOf(given, context));
    const last = ASCII_CLASSES.includes(name) ? 0x7f : LAST_CODE;
    return (function* () {
      for (let code = 0; code <= last; code++) yield holds(code) && context.unify(given, cellOf(code));
      return false;
    })();
  };
}
