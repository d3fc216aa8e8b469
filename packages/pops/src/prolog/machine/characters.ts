import { listOf } from "@cfg/core/internal/compile";
import { isCompound, isVariable } from "../terms/store.js";
import type { Call, Relation, Row } from "./call.js";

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
]);
const patterns = new Map<string, RegExp>();

function isIn(name: string, character: string): boolean {
  const pattern = patterns.get(name) ?? new RegExp(`[${CLASSES.get(name)}]`, "v");
  patterns.set(name, pattern);
  return pattern.test(character);
}

/** The other case of a letter, where that is one character. */
const recased = (letter: string, other: string) => ([...other].length === 1 ? other : letter);

/** The classes with an argument, and that argument for a character of the class: a weight or another character. */
const VALUED = new Map<string, (character: string) => number | string | undefined>([
  ["digit", (one) => (isIn("digit", one) ? Number(one) : undefined)],
  ["xdigit", (one) => (/[0-9a-fA-F]/.test(one) ? Number.parseInt(one, 16) : undefined)],
  ["upper", (one) => (isIn("upper", one) ? recased(one, one.toLowerCase()) : undefined)],
  ["lower", (one) => (isIn("lower", one) ? recased(one, one.toUpperCase()) : undefined)],
]);

/** The character that a code, or an atom or string of one character, stands for. */
function characterOf(term: number, call: Call): string {
  const code = Number(call.store.integerOf(term));
  if (code >= 0 && code <= LAST_CODE) return String.fromCodePoint(code);
  const text = call.store.constantOf(term)?.value;
  if (typeof text === "string" && /^.$/su.test(text)) return text;
  throw call.wrong(term, "a character or its code");
}

/** `code_type/2` or `char_type/2`. Both take a character in either form, and they differ in the form that they give. */
export function characterType(as: "codes" | "chars"): Relation {
  return ([given, type], call) => {
    const { store } = call;
    if (store.integerOf(given) === END_OF_FILE) return false;
    const name = store.nameOf(type) ?? "";
    const valueFor = store.arity(type) === 1 ? VALUED.get(name) : undefined;
    if (!valueFor && (isCompound(type) || !CLASSES.has(name))) {
      const names = [...CLASSES.keys(), ...[...VALUED.keys()].map((one) => `${one}(_)`)];
      throw call.wrong(type, `a class of characters (${listOf(names)})`);
    }
    const termOf = (one: string) => (as === "chars" ? store.atom(one) : store.integer(one.codePointAt(0) ?? 0));
    /** The type as it holds for a character, if it does. */
    const typeOf = (one: string): number | undefined => {
      if (!valueFor) return isIn(name, one) ? type : undefined;
      const value = valueFor(one);
      if (value === undefined) return undefined;
      const asked = store.arg(type, 0);
      if (typeof value === "number") return store.compound(store.functor(type), [store.integer(value)]);
      if (isVariable(asked)) return store.compound(store.functor(type), [termOf(value)]);
      return characterOf(asked, call) === value ? type : undefined;
    };
    if (!isVariable(given)) {
      const found = typeOf(characterOf(given, call));
      return found !== undefined && [given, found];
    }
    const last = ["digit", "xdigit", "white", "ascii", "end_of_line", "newline"].includes(name) ? 0x7f : LAST_CODE;
    return (function* (): Iterator<Row> {
      for (let code = 0; code <= last; code++) {
        call.meter.spend(1);
        const one = String.fromCodePoint(code);
        const found = typeOf(one);
        if (found !== undefined) yield [termOf(one), found];
      }
    })();
  };
}
