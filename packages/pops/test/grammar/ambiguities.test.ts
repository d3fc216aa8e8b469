import { createOracle, type OracleNode, randomGrammar, randomInputs } from "@cfg/testkit";
import { expect, it } from "vitest";
import { createParser } from "../../src/parser.js";

const forestOf = (grammar: string, text: string) => createParser(grammar).forest(text);

function report(grammar: string, text: string): string[][] {
  const ambiguities = forestOf(grammar, text).ambiguities();
  return ambiguities.map(({ rule, start, end, readings }) => [
    `${rule} ${start}..${end}`,
    ...readings.map((reading) => reading.text).sort(),
  ]);
}

it("names the rule, the place in the text, and each alternative with its place in the grammar", () => {
  const grammar = 'S = "=" E ; E = E "+" E | E "*" E | N ; N = /[0-9]+/ ; %skip /\\s+/ ;';
  const [ambiguity, ...others] = forestOf(grammar, "=\n  1+2*3").ambiguities();
  expect(others).toEqual([]);
  expect(ambiguity).toMatchObject({ rule: "E", start: 4, end: 9, line: 2, column: 3, more: false });
  const readings = ambiguity.readings.map(({ alternative, place, text }) => {
    expect(grammar.slice(place.start, place.end)).toBe(alternative);
    return `${alternative}: ${text}`;
  });
  expect(readings.sort()).toEqual(['E "*" E: (E "1+2") "*" (E "3")', 'E "+" E: (E "1") "+" (E "2*3")']);
});

it.each([
  ['S = "a" W W "b" ; W = " "* ;', "a b", ["S 0..3", '"a" (W " ") (W "") "b"', '"a" (W "") (W " ") "b"']],
  ['S = "a"* "a"* ;', "a", ["S 0..1", '{"a"*: "a"} {"a"*:}', '{"a"*:} {"a"*: "a"}']],
  ['S = ("a" | "a") ;', "a", ["S 0..1", '{("a" | "a")#1: "a"}', '{("a" | "a")#2: "a"}']],
  ['S = S | "a" ;', "a", ["S 0..1", '"a"', '(S "a")']],
  ['_S = "a" | A ; A = "a" ;', "a", ["_S 0..1", '"a"', '(A "a")']],
  ['S = "x" A ; A = B | C ; B = ; C = ;', "x", ["A 1..1", '(B "")', '(C "")']],
  ['S = ID | "get" ; ID = /[a-z]+/ ; %soft ID "get" ;', "get", ["S 0..3", '"get"', '(ID "get")']],
])("tells the readings of %s apart", (grammar, text, wanted) => {
  expect(report(grammar, text)).toEqual([wanted]);
});

it("reports a span once, though precedence has made copies of its rule", () => {
  const grammar = 'E = E "+" E | E "*" E | E "?" E | N ; N = /[0-9]/ ; %left "+" ; %left "*" ;';
  expect(report(grammar, "1+2*3+4")).toEqual([]);
  expect(report(grammar, "1+2?3*4").map((lines) => [lines[0], lines.length - 1])).toEqual([
    ["E 2..7", 2],
    ["E 0..7", 3],
  ]);
});

it("keeps to its bounds, and says when there are more readings", () => {
  const forest = forestOf('S = S S | "a" ;', "a".repeat(12));
  expect(forest.ambiguities().length).toBe(55);
  expect(forest.ambiguities({ limit: 3 }).map(({ start, end }) => `${start}..${end}`)).toEqual([
    "0..3",
    "1..4",
    "0..4",
  ]);
  const whole = (readings: number) => forest.ambiguities({ readings }).at(-1);
  expect([whole(4)?.readings.length, whole(4)?.more]).toEqual([4, true]);
  expect([whole(11)?.readings.length, whole(11)?.more]).toEqual([11, false]);
  expect(() => forest.ambiguities({ limit: 0 })).toThrow("the option limit must be a whole number from 1");
});

it("cuts a long reading down to where it differs", () => {
  const [[, ...readings]] = report('S = ("x" | A | B)* ; A = "a" ; B = "a" ;', `${"x".repeat(500)}a${"x".repeat(500)}`);
  expect(readings.map((text) => /… .*\((.) "a"\).* …/.exec(text)?.[1])).toEqual(["A", "B"]);
  expect(Math.max(...readings.map(({ length }) => length))).toBeLessThan(100);
});

it("finds exactly the rules and spans at which the oracle's trees differ", () => {
  let ambiguous = 0;
  for (let index = 0; index < 40; index++) {
    const grammar = randomGrammar("bnf", index);
    const oracle = createOracle(grammar);
    const parser = createParser(grammar);
    const rules = new Set(oracle.grammar.rules.map(({ name }) => name));
    for (const text of randomInputs(oracle, { short: 30, long: 2 })) {
      const verdict = oracle.judge(text);
      if (!verdict.accepted || verdict.count > 200) continue;
      const trees = verdict.trees();
      // Trees do not show which of two equal alternatives was taken.
      if (new Set(trees.map(String)).size < trees.length) continue;
      const tokens = oracle.tokens(text);
      const splits = new Map<string, Set<string>>();
      const visit = ({ type, children }: OracleNode, from: number): number => {
        if (!rules.has(type)) return from + 1;
        let to = from;
        const parts = children.map((child) => {
          to = visit(child, to);
          return `${child.type} ${to}`;
        });
        const start = tokens[from]?.start ?? text.length;
        const key = `${type} ${start}..${to > from ? tokens[to - 1].end : start}`;
        splits.set(key, (splits.get(key) ?? new Set<string>()).add(parts.join()));
        return to;
      };
      for (const { root } of trees) visit(root, 0);
      const wanted = [...splits].flatMap(([key, { size }]) => (size > 1 ? `${key}: ${size}` : []));
      const found = parser.forest(text).ambiguities({ readings: Infinity });
      const lines = found.map(({ rule, start, end, readings }) => `${rule} ${start}..${end}: ${readings.length}`);
      expect(lines.sort(), `${grammar}\non "${text}"`).toEqual(wanted.sort());
      if (wanted.length > 0) ambiguous++;
    }
  }
  expect(ambiguous).toBeGreaterThan(20);
});
