import { ParseError } from "@cfg/core";
import { describe, expect, it } from "vitest";
import { createParser } from "../../src/parser.js";

const run = (size: number) => "a".repeat(size);
const countOf = (grammar: string, text: string) => createParser(grammar).forest(text).count();

function catalan(n: number): bigint {
  let value = 1n;
  for (let k = 0n; k < n; k++) value = (value * 2n * (2n * k + 1n)) / (k + 2n);
  return value;
}

function take<T>(count: number, items: Iterable<T>): string[] {
  const taken: string[] = [];
  for (const item of items) if (taken.push(String(item)) === count) break;
  return taken;
}

describe("count", () => {
  it("gives the Catalan numbers, on both sides of the largest safe integer", () => {
    const parser = createParser('S = S S | "a" ;');
    expect(parser.forest(run(10)).count()).toBe(4862n);
    for (const size of [...Array.from({ length: 40 }, (_, n) => n + 1), 64, 100, 200]) {
      expect(parser.forest(run(size)).count(), `${size} tokens`).toBe(catalan(size - 1));
    }
  });

  it("agrees with a recurrence on a rule of three parts", () => {
    const counts = [0n, 1n];
    for (let size = 2; size <= 60; size++) {
      counts[size] = counts[size - 1];
      for (let a = 1; a < size; a++) {
        for (let b = 1; a + b < size; b++) counts[size] += counts[a] * counts[b] * counts[size - a - b];
      }
    }
    expect(countOf('S = S S S | S "a" | "a" ;', run(60))).toBe(counts[60]);
  });

  it("leaves out the readings that lead nowhere", () => {
    const grammar = 'S = E "b" | G "c" ; E = E E | "a" ; G = "a" G | "a" ;';
    expect(countOf(grammar, `${run(50)}c`)).toBe(1n);
    expect(countOf(grammar, `${run(50)}b`)).toBe(catalan(49));
  });

  it.each([
    ['E = "a" | E "+" E | E "*" E ;', "a+a*a", 2n],
    ['E = "a" | E "+" E | E "*" E ; %left "+" ; %left "*" ;', "a+a*a", 1n],
    ['S = A A "x" ; A = ;', "x", 1n],
    ['A = B W "&" | B ; B = "x" | "(" W A W ")" ; W = " "* ;', "(x)", 1n],
    ['S = "a"* "a"* ;', "aaa", 4n],
    ['S = "i" S "e" S | "i" S | "x" ;', "iixex", 2n],
    ['S = "i" S "e" S | "i" S !"e" | "x" ;', "iixex", 1n],
    ['S = S | "a" ;', "a", Infinity],
    ['S = (A+)* ; A = "x" | ;', "x", Infinity],
    ['S = S S | "a" | ;', "", Infinity],
    ['S = C "b" | "a" "c" ; C = C | "a" ;', "ac", 1n],
  ])("of %s on %j is %s", (grammar, text, count) => {
    expect(countOf(grammar, text)).toBe(count);
  });

  it("multiplies along a long list", () => {
    expect(countOf('S = A* ; A = "a" | B ; B = "a" ;', run(20_000)) === 2n ** 20_000n).toBe(true);
  });
});

describe("trees", () => {
  it("gives each derivation once", () => {
    const trees = take(Infinity, createParser('S = S S | "a" ;').forest(run(8)).trees());
    expect([trees.length, new Set(trees).size]).toEqual([429, 429]);
  });

  it("makes only those that are asked for", () => {
    expect(new Set(take(20, createParser('S = S S | "a" ;').forest(run(60)).trees())).size).toBe(20);
  });

  it("reaches every one of infinitely many", () => {
    const trees = take(200, createParser('S = A B ; A = A | "a" ; B = B | "b" ;').forest("ab").trees());
    const nest = (rule: string, depth: number) =>
      `${`(${rule} `.repeat(depth)}"${rule.toLowerCase()}"${")".repeat(depth)}`;
    expect(new Set(trees).size).toBe(200);
    for (const a of [1, 2, 3])
      for (const b of [1, 2, 3]) expect(trees).toContain(`(S ${nest("A", a)} ${nest("B", b)})`);
  });

  it("starts afresh at each call, with the tree that parse gives", () => {
    const parser = createParser('S = A* ; A = "a" | "a" "a" ;');
    const forest = parser.forest("aaa");
    expect(take(3, forest.trees())).toEqual(take(3, forest.trees()));
    expect(take(1, forest.trees())).toEqual([String(parser.parse("aaa"))]);
  });

  it("have fields and spans", () => {
    const forest = createParser('E = left:E "-" right:E | N ; N = /[0-9]/ ; %skip / / ;').forest("1 - 2 - 3");
    const rights = [...forest.trees()].map(({ root }) => root.field("right"));
    expect(rights.map((node) => `${node?.start} ${node?.text}`).sort()).toEqual(["4 2 - 3", "8 3"]);
  });
});

it("outlives later calls of its parser", () => {
  const parser = createParser('S = S S | "a" ;');
  const forest = parser.forest("aaaa");
  parser.forest(run(30));
  parser.accepts("b");
  expect([forest.count(), take(9, forest.trees()).length, forest.ambiguities().length]).toEqual([5n, 5, 3]);
});

it("throws the ParseError that parse throws", () => {
  const parser = createParser('S = "(" S S ")" | "a" ;');
  expect(() => parser.forest("(a)")).toThrow(ParseError);
  expect(() => parser.forest("(a)")).toThrow(expect.objectContaining({ offset: 2, expected: ['"("', '"a"'] }));
  expect(() => parser.forest("a§")).toThrow(expect.objectContaining({ offset: 1, found: '"§"' }));
});

it("does not recurse on the input", () => {
  const depth = 30_000;
  const forest = createParser('S = "(" S ")" | "a" | B ; B = "a" ;').forest(
    `${"(".repeat(depth)}a${")".repeat(depth)}`,
  );
  expect([forest.count(), take(9, forest.trees()).length]).toEqual([2n, 2]);
  expect(forest.ambiguities()).toMatchObject([{ rule: "S", start: depth, end: depth + 1 }]);
  expect(forest.toDot()).toContain('label="…"');
});
