import { LimitError } from "@cfg/core";
import { compareWithOracle, createOracle, Random, randomInputs, SEED } from "@cfg/testkit";
import { describe, expect, it } from "vitest";
import { analyze, createParser } from "../src/index.js";

const TOKENS = "N = /[0-9]+/ ; ID = /[x-z]/ ; %skip / +/ ;";

it.each(
  Object.entries({
    "a trailing comma": 'V = "[" (V ++ "," ","?)? "]" | N ;',
    "a list followed by its own separator": 'S = "var" (ID ":" N) ++ ";" ";" "begin" ;',
    "a list that ends in another rule than its separator": 'R = "case" V ";"? "end" ; V = "of" N ++ ";" ;',
    "rules with no terminator": 'G = R+ ; R = ID ":" ID* ;',
    "a field with an optional alias": 'S = "{" F+ "}" ; F = (ID ":")? ID ("(" N ")")? S? ;',
    "a dangling else": 'S = "if" N S ("else" S | !"else") | ID ";" ;',
    "an assignment to a property": 'E = (C ".")? ID "=" E | C ; C = P ("(" ")" | "." ID)* ; P = ID | N ;',
    "dotted pairs": 'X = ID | "(" X* ")" | "(" X+ "." X ")" ;',
    "calls and variables": 'S = V "=" P | C ; V = ID | P "." ID ; P = V | C ; C = P "(" P ** "," ")" ;',
  }),
)("finds a form for %s", (_, rules) => {
  const grammar = `${rules} ${TOKENS}`;
  const oracle = createOracle(grammar);
  compareWithOracle(createParser(grammar), oracle, randomInputs(oracle, { short: 60 }), { deterministic: true });
});

describe("twenty optional parts", () => {
  const all = Array.from({ length: 20 }, (_, n) => n);

  it.each([
    ["tokens", (n: number) => `"k${n}"?`, (n: number) => `k${n}`],
    ["clauses", (n: number) => `("k${n}" N ++ ",")?`, (n: number) => `k${n} 1, 2`],
    ["lists", (n: number) => `"k${n}"*`, (n: number) => `k${n} k${n}`],
  ])("make few rules: %s", (_, part, text) => {
    const parser = createParser(`S = ${all.map(part).join(" ")} ; ${TOKENS}`);
    expect(parser.tables().rewritten.rules.length).toBeLessThan(200);
    const random = new Random(SEED);
    for (let trial = 0; trial < 50; trial++) {
      const input = all.flatMap((n) => (random.chance(2 * trial) ? text(n) : [])).join(" ");
      const leaves = parser.parse(input).root.children.map((child) => child.text);
      expect(leaves).toEqual(input.match(/\w+|,/g) ?? []);
    }
    expect(parser.accepts(`${text(12)} ${text(3)}`)).toBe(false);
  });

  it("keep the nodes of those that are empty", () => {
    const parser = createParser(
      `S = ${all.map((n) => `A${n}`).join(" ")} ; ${all.map((n) => `A${n} = "<${n}>"? ;`).join(" ")}`,
    );
    const nodes = all.map((n) => (n === 2 || n === 11 ? `(A${n} "<${n}>")` : `(A${n})`));
    expect(String(parser.parse("<2><11>"))).toBe(`(S ${nodes.join(" ")})`);
  });
});

describe("limits", () => {
  const chain = (size: number, body: (next: string) => string, last: string) =>
    `${Array.from({ length: size }, (_, n) => `A${n} = ${body(`A${n + 1}`)} ;`).join(" ")} A${size} = ${last} ;`;

  it("bound the matrix", () => {
    const grammar = chain(200, (next) => `"(" ${next} ")"`, '"x"');
    expect(() => analyze(grammar, { limits: { tableSize: 10_000 } })).toThrow("limits.tableSize");
    expect(createParser(grammar).accepts(`${"(".repeat(200)}x${")".repeat(200)}`)).toBe(true);
  });

  it("bound an empty tree that doubles with each rule", () => {
    const grammar = chain(40, (next) => `${next} ${next}`, "");
    expect(() => createParser(grammar, { limits: { grammarSize: 10_000 } })).toThrow(LimitError);
  });
});
