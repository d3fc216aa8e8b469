import type { Parser } from "@cfg/core";
import { expect } from "vitest";
import { parseErrorOf } from "./compare.js";
import { testsOn } from "./own-grammars.js";
import type { Subject } from "./subject.js";

const WORDS = "ID = /[a-z]+/ ; %skip /\\s+/ ;";
const errorOf = (parser: Parser, text: string) => parseErrorOf(() => parser.parse(text));

/** A syntax error speaks to whoever typed the input. */
export function messageTests(subject: Subject): void {
  const testOn = testsOn(subject);

  testOn(
    `s = "get" ID | "set" ID ("get" "!" | ID "?") ; %soft ID "get" "set" ; ${WORDS}`,
    "a message lists a soft keyword only where it is wanted as itself",
    (parser) => {
      const { reason, expected } = errorOf(parser, "get");
      expect([reason, expected]).toEqual(["expected ID, but found end of input", ['"get"', '"set"', "ID"]]);
      expect(errorOf(parser, "set a").reason).toBe('expected "get" or ID, but found end of input');
    },
  );

  testOn(
    `s = "f" (!"on") ID | "g" ID | "if" ; %soft ID "on" ; ${WORDS}`,
    "advice to the grammar's author is apart from the message, and true",
    (parser) => {
      const [soft, reserved] = [errorOf(parser, "f on"), errorOf(parser, "g if")];
      expect([soft.reason, soft.advice]).toEqual(['expected ID, but found "on", which is not allowed here', undefined]);
      expect(reserved.reason).toBe('expected ID, but found "if", which is a reserved word');
      expect(reserved.advice).toContain('%soft ID "if"');
    },
  );

  for (const [pattern, text] of [
    ["(?<=\\s)[a-z]+", "a"],
    ["^#.*", "#a\n#b"],
    ["#[a-z]+$", "#ab c"],
    ["[a-z]+(?=!!)", "ab"],
    ['(?<=  )"[^"]*"', '"ab"'],
  ]) {
    testOn(
      `s = T* ; T = /${pattern}/ ; %skip /\\s+/ ;`,
      `an assertion that fails gets no false hint: ${pattern}`,
      (parser) => {
        expect(errorOf(parser, text).reason).toMatch(/^expected T or end of input, but found "[^;]*"$/);
      },
    );
  }

  for (const items of ["ID", 'ID | "/" ID']) {
    testOn(
      `s = (ID ":" (${items}))* ; %skip /\\/\\*[^*]*\\*\\// ; ${WORDS}`,
      `a message names an unclosed comment: ${items}`,
      (parser) => {
        expect(errorOf(parser, "a: b /* c\nd: e").reason).toMatch(
          /found "\/"; what "\/\*" opens here is never closed$/,
        );
        expect(errorOf(parser, "a: b / c").reason).toMatch(/found "\/"$/);
      },
    );
  }

  for (const [written, typed] of [
    ["NFD", "NFC"],
    ["NFC", "NFD"],
  ]) {
    const word = "café".normalize(written);
    for (const rule of [`"${word}"`, `"${word}" | ID ";"`, `W ; W = /${word}s?/`]) {
      testOn(`s = ${rule} ; ${WORDS}`, `a message names Unicode normalisation: ${rule} in ${written}`, (parser) => {
        expect(errorOf(parser, word.normalize(typed)).reason).toMatch(new RegExp(`normalisation.*${written}`));
        expect(errorOf(parser, "cafè".normalize(typed)).reason).not.toMatch("normalisation");
      });
    }
  }
}
