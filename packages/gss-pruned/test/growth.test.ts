import { Random } from "@cfg/testkit";
import { describe, expect, it } from "vitest";
import { createParser, type GssPrunedOptions } from "../src/index.js";
import { G_LL, G_RL, G_RR, grammar, PAIRS, S3, SUMS } from "./grammars.js";

const letters = (size: number) => "a".repeat(size);
const sums = (size: number) => `${"a+".repeat(size / 2)}a`;

function expression(size: number, brackets: number): string {
  const random = new Random(size);
  let text = "a";
  let open = 0;
  while (text.length < size) {
    text += random.pick(["+", "*"]);
    for (; random.chance(brackets); open++) text += "(";
    text += "a";
    for (; open > 0 && random.chance(brackets); open--) text += ")";
  }
  return text + ")".repeat(open);
}

/** The power of the input's length by which the steps grow, from `size` to four times that. */
function exponent(text: string, input: (size: number) => string, size: number, options?: GssPrunedOptions): number {
  const parser = createParser(text, options);
  const [small, large] = [parser.stats(input(size)), parser.stats(input(4 * size))];
  return Math.log(large.steps / small.steps) / Math.log(large.tokens / small.tokens);
}

const OPERATORS = grammar("E: E + E | E * E | ( E ) | a");

/** A name, a grammar, its inputs, and the most parents that a node may have. */
const AMBIGUOUS: [string, string, (size: number) => string, number][] = [
  ["S3", S3, letters, 3],
  ["S4", grammar("S: S S S S | S a | a"), letters, 4],
  ["S5", grammar("S: S S S S S | S a | a"), letters, 5],
  ["pairs", PAIRS, letters, 2],
  ["sums", SUMS, sums, 2],
  ["G_LL", G_LL, letters, 2],
  ["two operators", OPERATORS, (size) => expression(size, 0), 3],
  ["two operators and brackets", OPERATORS, (size) => expression(size, 25), 3],
];

describe("steps", () => {
  it.each(AMBIGUOUS)("are linear for %s", (_, text, input, parents) => {
    for (const lookahead of [true, false]) {
      expect(exponent(text, input, 1000, { lookahead })).toBeLessThan(1.05);
      const stats = createParser(text, { lookahead }).stats(input(200));
      expect(stats).toMatchObject({ separate: true, largestParentSet: parents });
    }
  });

  it.each(AMBIGUOUS.slice(0, 5))("are nearly cubic without pruning for %s", (_, text, input) => {
    expect(exponent(text, input, text === SUMS ? 100 : 30, { prune: false })).toBeGreaterThan(2.3);
  });

  it.each([
    ["G_RR", G_RR],
    ["right recursion", grammar("S: a S | a")],
    ["right recursion that any token might end", grammar("S: A a; A: a A | a")],
    ["the same through two rules", grammar("S: A a; A: a B | a; B: N A; N:")],
    ["a repetition of repetitions", 'S = ("a"+)* "a"* ;'],
  ])("are linear for %s", (_, text) => {
    expect(exponent(text, letters, 1000)).toBeLessThan(1.05);
  });

  it("are linear for chains of else and for nested ifs, given a filter", () => {
    const text = 'S = "i" S !"e" | "i" S "e" S | "x" ;';
    expect(exponent(text, (size) => `${"ixe".repeat(size)}x`, 500)).toBeLessThan(1.05);
    expect(exponent(text, (size) => `${"ii".repeat(size)}x${"ex".repeat(size)}`, 500)).toBeLessThan(1.05);
  });

  it("are quadratic for G_RL, and for right recursion without look-ahead", () => {
    expect(exponent(G_RL, letters, 150)).toBeLessThan(2.05);
    expect(exponent(grammar("S: a S | a"), letters, 150, { lookahead: false })).toBeLessThan(2.05);
  });

  it("are few, and the same with and without pruning, where there is only ever one stack", () => {
    const text = 'V = "[" V ** "," "]" | "{" (K ":" V) ** "," "}" | K ; K = "1" ;';
    const input = `[${"{1:[1,1],1:{}},".repeat(500)}1]`;
    const stats = createParser(text).stats(input);
    expect(stats).toEqual(createParser(text, { prune: false }).stats(input));
    expect(stats).toMatchObject({ tokens: input.length, pruned: 0, largestParentSet: 1, separate: true });
    expect(stats.steps).toBeLessThan(10 * stats.tokens);
  });

  it("leave one stack where the second token decides, or under %ordered the alternatives alone", () => {
    const nodesPerToken = (text: string, input: string) => {
      const { nodes, tokens } = createParser(text).stats(input.repeat(100));
      return nodes / tokens;
    };
    const lasts = [..."cdefgh"];
    const second = `S = W* ; W = ${lasts.map((last) => `"a" "b" "${last}"`).join(" | ")} ;`;
    expect(nodesPerToken(second, "abe")).toBeCloseTo(nodesPerToken('S = W* ; W = "a" "b" "e" ;', "abe"), 1);
    const names = `%ordered ; S = W* ; W = ${lasts.join(" | ")} ; ${lasts.map((name) => `${name} = "a" ;`).join(" ")}`;
    expect(createParser(names).stats("aaa").edges).toBe(
      createParser('%ordered ; S = W* ; W = "a" ;').stats("aaa").edges,
    );
  });

  it("do not depend on what the parser has read before", () => {
    const parser = createParser(OPERATORS);
    const input = expression(300, 20);
    const first = [parser.stats(input), parser.parse(input).toString()];
    parser.parse(expression(5000, 10));
    expect([parser.stats(input), parser.parse(input).toString()]).toEqual(first);
  });
});
