import assert from "node:assert/strict";
import type { Subject } from "./subject.js";

const letters = (size: number) => "x".repeat(size);
const SIZE = 5000;
/** What a token may cost. Quadratic work would need several times this at the size above. */
const STEPS_PER_TOKEN = 1000;

/** A grammar without its `%ordered`, its inputs, and how many tokens each child of the root then holds. */
const LINEAR: readonly [string, (size: number) => string, (size: number) => number[]][] = [
  ['s = a b ; a = "x"* ; b = "x"* ;', letters, (size) => [size, 0]],
  ['s = a b ; a = "x"*? ; b = "x"* ;', letters, (size) => [0, size]],
  ['s = a b c ; a = i+? ; b = i+ ; c = i+ ; i = "x" ;', letters, (size) => [1, size - 2, 1]],
  ['s = a b ; a = a "x" | ; b = b "x" | ;', letters, (size) => [size, 0]],
  ['s = a* ; a = "x"+ ;', letters, (size) => [size]],
  ['s = a b ; a = ("x" "x" | "x")* ; b = "x"+ ;', letters, (size) => [size - 1, 1]],
  ['s = "i" s ("e" s)? | "x" ;', (size) => `${"ixe".repeat(size / 5)}x`, (size) => [1, 1, 1, (3 * size) / 5 - 2]],
];

/** How the work grows under `%ordered`, counted by `limits.work`. */
export function orderGrowthTests(subject: Subject): void {
  const parserFor = (rules: string, work: number) =>
    subject.options.createParser(`%ordered ; ${rules}`, { limits: { work } });

  subject.test("%ordered takes linear work on lists side by side and inside each other", () => {
    for (const [rules, input, lengths] of LINEAR) {
      const { root } = parserFor(rules, STEPS_PER_TOKEN * SIZE).parse(input(SIZE));
      const actual = root.children.map(({ start, end }) => end - start);
      assert.deepEqual(actual, lengths(SIZE), rules);
    }
  });

  subject.test("%ordered takes linear work on lazy wildcards that stop at a closing token", () => {
    const any = 'any = "<" | ">" | "x" ;';
    for (const [rules, record] of [
      ['s = tag* ; tag = "<" any*? ">" ;', "<xx>"],
      ['s = (tag | "x")* ; tag = inner ; inner = "x"? "<" any+? ">" ;', "<<x>"],
      ['s = part* any*? ; part = any*? "<" "x" ">" ;', "x<x>"],
    ]) {
      const { root } = parserFor(`${rules} ${any}`, STEPS_PER_TOKEN * SIZE).parse(record.repeat(SIZE / record.length));
      assert.deepEqual(new Set(root.children.map(({ text }) => text)), new Set([record]), rules);
    }
    // One that could have stopped still goes on if what follows needs that.
    const { root } = parserFor(`s = tag* ; tag = "<" any*? ">" ; ${any}`, 1e6).parse(`${"<x>".repeat(20)}x>`);
    assert.deepEqual(root.children.map(({ text }) => text).slice(-2), ["<x>", "<x>x>"]);
  });

  subject.test("%ordered finds a syntax error after such lists in linear work, with the right tokens", () => {
    const parser = parserFor('s = a b ";" ; a = "x"* ; b = "x"* ;', STEPS_PER_TOKEN * SIZE);
    assert.equal(parser.accepts(letters(SIZE)), false);
    for (const size of [5, 6, 7, 8, SIZE]) assert.deepEqual([...parser.expected(letters(size))].sort(), ['";"', '"x"']);
  });

  subject.test("%ordered takes cubic work at worst, and stops at the limit", () => {
    const parser = parserFor('s = s s | "x" ;', 12 * 60 ** 3);
    assert.equal(parser.parse(letters(60)).root.children[0].end, 1);
    assert.throws(() => parser.parse(letters(240)), { name: "LimitError", option: "limits.work" });
    assert.equal(String(parser.parse("xxx")), '(s (s "x") (s (s "x") (s "x")))');
  });
}
