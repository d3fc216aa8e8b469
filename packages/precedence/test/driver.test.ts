import { readFileSync } from "node:fs";
import { tokenize } from "@cfg/core/engine";
import { compareWithOracle, createOracle, Random, randomInputs, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { bestAttempt } from "../src/compile/attempts.js";
import { tablesOf } from "../src/compile/tables.js";
import { createParser } from "../src/index.js";
import { createDriver } from "../src/run/driver.js";

const example = (name: string) =>
  readFileSync(new URL(`../../../examples/${name}/${name}.cfg`, import.meta.url), "utf8");

const G1 = 'A = C B "]" | "[" "]" ; B = "l" | "l" A | A ; C = "[" ;';

it.each([
  ["Wirth-Weber signs", 'E = E "+" T | T ; T = T "*" F | F ; F = "(" E ")" | "i" ;', "(i+i*i)*i+(i)"],
  ["free pairs", G1, "[l[[l]]]"],
])("goes by the order of f and g alone, with %s", (_, grammar, text) => {
  const attempt = bestAttempt(grammar, undefined);
  const tables = tablesOf(attempt);
  const { types, count } = tokenize(attempt.rules, text);
  const accepts = (f: typeof tables.f, g: typeof tables.g) =>
    createDriver({ ...tables, f, g }, attempt.rewriting.total).run(types, count);
  const tripled = (values: typeof tables.f) => values.map((value) => 3 * value);
  expect(accepts(tripled(tables.f), tripled(tables.g))).toBe(true);
  for (const token of types.subarray(0, count)) {
    const altered = (values: typeof tables.f) => [1, 99].map((value) => tripled(values).fill(value, token, token + 1));
    expect(altered(tables.f).map((f) => accepts(f, tripled(tables.g)))).toContain(false);
    expect(altered(tables.g).map((g) => accepts(tripled(tables.f), g))).toContain(false);
  }
});

it("gives the oracle's trees where the right of two phrases is reduced first", () => {
  const random = new Random(`${SEED} free pairs`);
  const part = () => random.pick(['"a"', '"b"', '"c"', '"d"', "A", "B", "C", "A", "B", "C", "E"]);
  const body = () => random.some(1, 2, () => random.some(1, 3, part).join(" ")).join(" | ");
  let found = 0;
  for (let trial = 0; trial < 2000 && found < 12; trial++) {
    const grammar = `S = "a" B | A C ; A = "a" ; B = "b" | "e" ${body()} ; C = "b" "c" | "f" ${body()} ; E = ; %skip / / ;`;
    const { rewriting, unitCycle } = bestAttempt(grammar, { limits: { tableSize: 5000 } });
    if (!rewriting.total || unitCycle) continue;
    const oracle = createOracle(grammar);
    compareWithOracle(createParser(grammar), oracle, randomInputs(oracle, { short: 40 }), { deterministic: true });
    found++;
  }
  expect(found).toBe(12);
});

it("nests deeply with free pairs", () => {
  const depth = 50_000;
  const tree = `${'(A (C "[") (B '.repeat(depth)}(A "[" "]")${') "]")'.repeat(depth)}`;
  expect(String(createParser(G1).parse("[".repeat(depth + 1) + "]".repeat(depth + 1))) === tree).toBe(true);
});

it("runs the JSON example's grammar, in less space than its matrix", () => {
  const parser = createParser(example("json"));
  const text = '{"a": [1, {}, [], -2.5e3], "b": {"c": "d"}}';
  const actions = {
    STRING: (token: string) => JSON.parse(token),
    NUMBER: (token: string) => Number(token),
    member: ({ key, value }: Record<string, unknown>) => [key, value],
    object: (members: [string, unknown][]) => Object.fromEntries(members),
  };
  expect(parser.evaluate(text, actions)).toEqual(JSON.parse(text));
  expect(parser.tableBytes).toBeLessThan(parser.tables().f.length ** 2);
});

it("runs the calculator example's grammar", () => {
  const grammar = example("calculator");
  const inputs = ["x = -2^-3^2 * 4 - 5 - f(1, g(), y) % 2", "f(x", "x = = 1", "(1 + 2) * x", "1 +", "f(1,)"];
  compareWithOracle(createParser(grammar), createOracle(grammar), inputs, { deterministic: true });
});
