import { expect } from "vitest";
import { testsOn } from "./own-grammars.js";
import type { Subject } from "./subject.js";

const WORDS = "ID = /[a-z]+/ ; N = /[0-9]+/ ; %skip /\\s+/ ;";
const LABELS = `s = (ID ":" STRING ";"?)* ; STRING = /"([^"\\\\\\n]|\\\\["n])*"/ ; ${WORDS}`;

/** What recovery makes of particular mistakes, which is the same on every engine; and the rules in a completion. */
export function repairTests(subject: Subject): void {
  const testOn = testsOn(subject);

  testOn(`s = "}" s | x "&" ; x = N ("." N)? ; %text x ; ${WORDS}`, "a %text rule is missing as a whole", (parser) => {
    const repaired = (text: string) => parser.recover(text).tree;
    expect(String(repaired("} & &"))).toBe('(s "}" (s (MISSING x) (SKIPPED "&") "&"))');
    expect(String(repaired("1 @ . 2 &"))).toBe('(s (SKIPPED (N "1") "@" "." (N "2")) (MISSING x) "&")');
    expect(repaired("&").evaluate({ x: () => "no text" })).toBeUndefined();
  });

  testOn(LABELS, "an unclosed string, or one with a bad escape, is one mistake", (parser) => {
    for (const [text, skipped] of [
      ['label:"good fi', '"good fi'],
      ['a:"b c: d\ne:"f"', '"b c: d'],
      ['a:"b\\q c: \\" d"; e:"f"', '"b\\q c: \\" d"'],
    ]) {
      const { tree, errors } = parser.recover(text);
      const [, , missing] = tree.root.children.filter((node) => !node.skipped);
      expect([errors.length, missing.type, missing.missing], text).toEqual([1, "STRING", true]);
      expect(tree.root.children.find((node) => node.skipped)?.children.map((leaf) => leaf.text)).toEqual([skipped]);
    }
  });

  testOn(
    `s = (ID ":" (A | B))* ; A = /@"[^"\\n]*"/ ; B = /„[^“\\n]*“/ ; ${WORDS}`,
    "a string may open with any mark",
    (parser) => {
      for (const open of ['@"', "„"]) {
        const { tree, errors } = parser.recover(`a: ${open}b c: d e f: g h`);
        const skipped = tree.root.children.filter((node) => node.skipped).flatMap((node) => node.children);
        expect([errors.length, skipped.map((leaf) => leaf.text)]).toEqual([1, [`${open}b c: d e f: g h`]]);
      }
    },
  );

  for (const list of ['l = ID "," l | ID ;', 'l = l "," ID | ID ;']) {
    testOn(`${list} ${WORDS}`, `a repair does not depend on how many came before: ${list}`, (parser) => {
      const times = subject.scaled(200);
      const { errors, truncated } = parser.recover(`${"a,a,a,a,a,a,a,a,a,a a,".repeat(times)}a`);
      expect([errors.length, truncated]).toEqual([times, false]);
    });
  }

  testOn(
    `s = ("{" s "}" | ID ("=" ID)? ";" | ID &"}" | N)* ; ${WORDS}`,
    "a repair keeps brackets as they are if it can",
    (parser) => {
      expect(parser.recover(`{ a b; ${"1 ".repeat(200)}}`).errors).toHaveLength(1);
    },
  );

  subject.test("recover stops at the limit on errors, and says so", async () => {
    const options = { limits: { errors: 2 } };
    const parser = await subject.options.createParser(`s = "[" N ** "," "]" ; ${WORDS}`, options);
    const outcome = (mistakes: number) => {
      const text = `[${"1, 2, 3, 4 5, ".repeat(mistakes)}6]`;
      const { tree, errors, truncated } = parser.recover(text);
      return [errors.length, truncated, tree.root.end === text.length];
    };
    expect([outcome(2), outcome(3), outcome(50)]).toEqual([
      [2, false, true],
      [2, true, true],
      [2, true, true],
    ]);
  });

  testOn(
    `s = "from" table | "by" (column ("," column)* | "(" ("*" | N) ")") | "all" every ;
     table = ID ; column = ID | "*" ; every = "(" ("*" | N) ")" ; %soft ID "all" ; ${WORDS}`,
    "a completion has the innermost rule of each token",
    (parser) => {
      expect(parser.complete("from ").rules).toEqual({ '"all"': ["table"], ID: ["table"] });
      expect(parser.complete("by a, b").rules).toEqual({ ID: ["column"] });
      expect(parser.complete("by ( ").rules).toEqual({ '"*"': ["s"], N: ["s"] });
      expect(parser.complete("all ( ").rules).toEqual({ '"*"': ["every"], N: ["every"] });
    },
  );

  testOn(`s = ID (";" | &%newline) ; ${WORDS}`, "the end of the input stands in no rule", (parser) => {
    expect(parser.complete("a\n").rules).toEqual({ '";"': ["s"], "end of input": [] });
  });

  testOn(
    `s = table "." ID | column ; table = ID ; column = ID ; ${WORDS}`,
    "a token may have several rules",
    (parser) => {
      expect(parser.complete("").rules).toEqual({ ID: ["column", "table"] });
    },
  );
}
