import { expect, test } from "vitest";
import { parseGrammar } from "../../../src/index.js";
import { createParser, thrown, WORDS } from "../../exhaustive.js";

test("the dangling else goes with the inner if", () => {
  const trees = createParser(`S = "if" S "else" S | "if" S !"else" | "x"; %skip " ";`).trees("if if x else x");
  expect(trees.map(String)).toEqual(['(S "if" (S "if" (S "x") "else" (S "x")))']);
});

test("a filter on a token covers its soft keywords", () => {
  const parser = createParser(`S = A (ID | N); A = "#" !ID; %soft ID "get"; ${WORDS}`);
  expect(["# 1", "# a", "# get"].map(parser.accepts)).toEqual([true, false, false]);
});

test("a prefix that filters leave no way to complete is the error", () => {
  const error = thrown(() => createParser('S = "p" A "x" | "q" A "y"; A = "a" !"x";').parse("pax"));
  expect([error.offset, error.expected]).toEqual([0, ['"q"']]);
});

test("only the filter that cannot end is blamed", () => {
  const { diagnostics } = thrown(() => parseGrammar('S = A "x" B; A = "a" !"x"; B = "b" !"x";'));
  expect(diagnostics.map(({ code, start }) => [code, start])).toEqual([["impossible-filter", 17]]);
});

test("filters that are impossible only together are found", () => {
  const { diagnostics } = thrown(() => parseGrammar('S = A ("x" | "y"); A = B !"x"; B = "b" !"y";'));
  expect(diagnostics.map(({ code }) => code)).toEqual(["impossible-filter", "impossible-filter"]);
});
