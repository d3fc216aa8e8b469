import fc from "fast-check";
import { expect, test } from "vitest";
import { GrammarError, grammarError } from "../../../src/compile/diagnostics/grammar-error.js";
import { printGrammar } from "../../../src/compile/notation/print.js";
import { validateGrammar } from "../../../src/compile/notation/validate.js";
import { bare, read, TOUR } from "./reading.js";

const PIECES = [
  ..."\"'`/\\()[]{}<>|;=:*+?!%#-,.“ \n\r\0\ufeff𝄪",
  "\ud800",
  "",
  "->",
  "**",
  "/*",
  "(*",
  "%prec",
  "%mode",
  "%token",
];
const offset = fc.nat(TOUR.length);
const insertion = fc.oneof(
  fc.constantFrom(...PIECES),
  fc.tuple(offset, fc.nat(30)).map(([from, length]) => TOUR.slice(from, from + length)),
);
const mangled = fc
  .array(fc.tuple(offset, fc.constantFrom(0, 0, 1, 2, 10, 2000), insertion), { minLength: 1, maxLength: 4 })
  .map((edits) => edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), TOUR));

test("mangled text gives problems with places, or a grammar that prints and reads back", () => {
  const counts = { sound: 0, faulty: 0 };
  const property = fc.property(mangled, (text) => {
    const { grammar, problems } = read(text);
    const all = [...problems, ...validateGrammar(grammar)];
    expect(all.filter(({ place: { start, end } }) => !(start >= 0 && start <= end && end <= text.length))).toEqual([]);
    if (all.some(({ severity }) => severity !== "warning")) {
      counts.faulty++;
      const error = grammarError(grammar.sources, all);
      expect(error).toBeInstanceOf(GrammarError);
      expect(error.message).not.toMatch(/undefined|\[object/);
    } else {
      counts.sound++;
      const printed = printGrammar(grammar);
      const again = read(printed).grammar;
      expect(bare(again.rules)).toEqual(bare(grammar.rules));
      expect(printGrammar(again)).toBe(printed);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(Math.min(counts.sound, counts.faulty)).toBeGreaterThan(30);
});

test.each(["{", "(*", "[", "<a", "/[", "\\", "# ", "%"])("a long run of %s gives no flood of problems", (piece) => {
  expect(read(`s = ${piece.repeat(20_000)}`).problems.length).toBeLessThanOrEqual(2);
});
