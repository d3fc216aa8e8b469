import { readFileSync, statSync } from "node:fs";
import { Script } from "node:vm";
import { sampleSentences } from "@cfg/core";
import { describe, expect, test } from "vitest";
import { isParseError, parse } from "../src/index.js";
import { compare, filesUnder, INSTALLED } from "./acorn.mjs";

const SEED = Number(process.env.CFG_SEED ?? 1);
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

/** Compares texts as scripts and as modules. Gives how many of those acorn accepts. */
function expectAcorns(texts) {
  const results = texts.flatMap((text) =>
    ["script", "module"].map((sourceType) => ({ text, sourceType, ...compare(parse, text, sourceType) })),
  );
  expect(results.filter(({ difference }) => difference)).toEqual([]);
  return results.filter(({ accepted }) => accepted).length;
}

describe("the tree or the refusal is acorn's", () => {
  test("on tricky cases", () => {
    const lines = read("cases.txt").split("\n");
    const cases = lines.filter((line) => !line.startsWith("# ")).map((line) => line.replaceAll("⏎", "\n"));
    const texts = cases.flatMap((text) =>
      text.includes("÷") ? ["/a'/g", "/ a"].map((one) => text.replaceAll("÷", one)) : text,
    );
    expect(expectAcorns(texts)).toBeGreaterThan(300);
  });

  test("with every kind of line break and space", () => {
    const gaps = ["\r", "\r\n", "\u2028", "\u2029", "\u00a0", "\ufeff", "\v", "\u0085"];
    const texts = gaps.flatMap((gap) => [
      `${gap}a${gap}++${gap}b${gap}`,
      `\`${gap}\\${gap}\``,
      `"\\${gap}"`,
      `//${gap}a`,
    ]);
    expect(expectAcorns(texts)).toBeGreaterThan(40);
  });

  test(`on some of our dependencies' files, with CFG_SEED=${SEED}`, () => {
    const files = filesUnder(INSTALLED).sort();
    const pick = (list, every) =>
      list.filter((file, index) => (index + SEED) % every === 0 && statSync(file).size < 100_000);
    const minified = files.filter((file) => /\.(min|umd)\.js$/.test(file));
    const chosen = [...pick(files, 97), ...pick(minified, 5)];
    expect(expectAcorns(chosen.map((file) => readFileSync(file, "utf8")))).toBeGreaterThan(20);
  });

  test(`on samples of the grammar, with CFG_SEED=${SEED}`, () => {
    expect(expectAcorns(sampleSentences(read("../javascript.cfg"), { seed: SEED, count: 300 }))).toBeGreaterThan(20);
  });
});

test("where acorn departs from the specification, Node decides", () => {
  for (const text of ["a ? b : function () {} / c", "class A { a = () => {}\n*b() { yield /'/ } }"]) {
    expect(() => new Script(text)).not.toThrow();
    expect(parse(text).body).toHaveLength(1);
  }
  const wrong = "class A { static { () => arguments } }";
  expect(() => new Script(wrong)).toThrow("arguments");
  expect(() => parse(wrong)).toThrow("arguments");
});

test("nesting has no limit", () => {
  const depth = 20_000;
  for (const [open, close] of ["()", "[]", "{}", ["a => ", ""], ["`${", "}`"]]) {
    expect(parse(`${open.repeat(depth)}a${close.repeat(depth)}`).body).toHaveLength(1);
  }
  expect(parse(`${"[".repeat(depth)}a${"]".repeat(depth)} = b`).body[0].expression.left.type).toBe("ArrayPattern");
});

test("errors say where and why", () => {
  const errorOf = (text) => {
    try {
      return parse(text);
    } catch (error) {
      return isParseError(error) && `${error.line}:${error.column} ${error.reason}`;
    }
  };
  expect(["a = ;", "for (;;) {}\nbreak", "'use strict'; with (a) ;"].map(errorOf)).toEqual([
    '1:5 expected an expression, but found ";"',
    "2:1 break can stand only in a loop or a switch",
    "1:15 strict mode does not allow with",
  ]);
  expect(() => parse("", { sourceType: "commonjs" })).toThrow('must be "script" or "module", not "commonjs"');
});
