import type { Repetition } from "./grammar.js";
import type { Lexemes } from "./lexemes.js";

/** The scanner gives braces and all they hold as one sign. */
const COUNT = /^\{\s*(\d+)\s*(?:(,)\s*(?:(\d+)\s*)?)?\}$/;

/** A count is written out, one item after another, so each engine's tables grow with it. */
const LARGEST_COUNT = 1000;

/** Whether `{3}`, `{2,4}` or `{2,}` comes next. */
export function atCount({ current }: Lexemes): boolean {
  return current.kind === "sign" && current.text[0] === "{" && COUNT.test(current.text);
}

/** Takes a count. A wrong one is reported, and read as `{1}`. */
export function readCount(input: Lexemes): NonNullable<Repetition["count"]> {
  const { text, place } = input.take();
  const [, least, comma, most] = COUNT.exec(text) ?? [];
  const min = Number(least);
  const max = comma ? Number(most ?? min) : min;
  if (Math.max(min, max) > LARGEST_COUNT) {
    const remedy = "write x* or x+ and check the number in an action; for an exact number, nest counts: (x{1000}){5}";
    input.report(`a count cannot be more than ${LARGEST_COUNT}`, remedy, place, "bad-count");
  } else if (min > max) {
    input.report(`this count asks for at least ${min} but at most ${max}`, `write {${max},${min}}`, place, "bad-count");
  } else return comma && most === undefined ? { min } : { min, max };
  return { min: 1, max: 1 };
}
