import { LimitError } from "@cfg/core";
import { rulesFor, tokenize } from "@cfg/core/engine";
import { describe, expect, it } from "vitest";
import { createParser } from "../../src/parser.js";
import { Chart } from "../../src/run/chart.js";
import { Items } from "../../src/run/items.js";
import { Lookahead } from "../../src/run/lookahead.js";

function stepsFor(grammar: string, text: string): number {
  const rules = rulesFor(grammar);
  const chart = new Chart(new Lookahead(new Items(rules)));
  const { types, count } = tokenize(rules, text);
  expect(chart.run(types, count, "forest")).toBe(true);
  return chart.steps;
}

/** The exponent of the steps' growth, from doubling the input. */
const degree = (grammar: string, text: (size: number) => string, size: number) =>
  Math.log2(stepsFor(grammar, text(2 * size)) / stepsFor(grammar, text(size)));

const run = (size: number) => "a".repeat(size);

describe("right recursion", () => {
  // Each list may end before its own first token, so look-ahead is of no help and only Leo items keep it linear.
  const LISTS = {
    direct: 'S = L "a" ; L = "a" L | ;',
    "without an empty rule": 'S = L "a" ; L = "a" L | "a" ;',
    mutual: 'S = A "a" ; A = "a" B | ; B = "a" A | ;',
    "through a unit rule": 'S = L "a" ; L = "a" M ; M = L | ;',
    "through an option": 'S = L "a" ; L = "a" L? ;',
    "after a rule": 'S = L "a" ; L = I L | ; I = "a" ;',
    "with a filter": 'S = L ("a" | "b") ; L = "a" L !"b" | ;',
  };

  it.each(Object.entries(LISTS))("takes a fixed number of steps for each token: %s", (_, grammar) => {
    expect(degree(grammar, run, 1000)).toBeCloseTo(1, 1);
    expect(stepsFor(grammar, run(1000))).toBeLessThan(15_000);
  });

  it("still gives every node that a Leo item skipped, within a linear allowance of work", () => {
    const size = 20_000;
    const parser = createParser(LISTS.direct, { limits: { work: 50 * size } });
    const tree = `(S ${'(L "a" '.repeat(size)}(L)${")".repeat(size)} "a")`;
    const forest = parser.forest(run(size + 1));
    expect(forest.count()).toBe(1n);
    expect([parser.parse(run(size + 1)), ...forest.trees()].map((one) => String(one) === tree)).toEqual([true, true]);
  });
});

describe("the steps", () => {
  it("grow linearly with left recursion", () => {
    expect(degree('L = L "a" | ;', run, 1000)).toBeCloseTo(1, 1);
  });

  it("grow quadratically at most on an unambiguous grammar", () => {
    expect(degree('S = "a" S A | "a" ; A = "a" ;', (size) => run(size + 1), 200)).toBeCloseTo(2, 1);
  });

  it("grow cubically at most on an ambiguous one, however long its rules", () => {
    expect(degree('S = S S S | S "a" | "a" ;', run, 40)).toBeLessThan(3.1);
    expect(degree('S = S S S S S | "a" | "a" "a" ;', run, 40)).toBeLessThan(3.3);
  });

  it("leave out the clauses that cannot read the next token", () => {
    const grammar = (words: number) =>
      `S = W* ; W = ${Array.from({ length: words }, (_, n) => `"<${n}>"`).join("|")} ;`;
    expect(stepsFor(grammar(500), "<0><1><0>")).toBe(stepsFor(grammar(2), "<0><1><0>"));
  });
});

it("starts a goal's whole closure at once under %ordered, with left recursion and empty rules in it", () => {
  const rules = 'S = E ** "," ; E = E "+" T | T ; T = T "*" F | F ; F = M P ; M = "-"* ; P = "(" S ")" | N ; N = "1" ;';
  const [plain, ordered] = [createParser(rules), createParser(`%ordered ; ${rules}`)];
  for (const text of ["", "1", "--1*(1+-1,())+1,1"])
    expect(String(ordered.parse(text))).toBe(String(plain.parse(text)));
  expect(["1+", "(1", "1*-", "11"].filter(ordered.accepts)).toEqual([]);
});

describe("limits.work", () => {
  const parser = createParser('S = S S | "a" ;', { limits: { work: 20_000 } });

  it.each(["parse", "accepts", "forest", "expected", "recover"] as const)(
    "stops %s, and the parser still works",
    (name) => {
      expect(() => parser[name](run(200))).toThrow(LimitError);
      expect(() => parser[name](run(200))).toThrow("raise it with the option limits.work");
      expect(parser.forest(run(5)).count()).toBe(14n);
    },
  );

  it("stops a tree that is exponentially larger than its input", () => {
    const rules = Array.from({ length: 40 }, (_, n) => `A${n} = A${n + 1} A${n + 1} ;`);
    const doubling = createParser(`${rules.join(" ")} A40 = ;`, { limits: { work: 100_000 } });
    expect(doubling.accepts("")).toBe(true);
    expect(doubling.forest("").count()).toBe(1n);
    expect(() => doubling.parse("")).toThrow(LimitError);
    expect(() => doubling.forest("").trees().next()).toThrow(LimitError);
  });

  it("stops a count that has exponentially many digits", () => {
    const rules = Array.from({ length: 40 }, (_, n) => `A${n} = A${n + 1} A${n + 1} ;`);
    const squaring = createParser(`${rules.join(" ")} A40 = B | ; B = ;`, { limits: { work: 100_000 } });
    expect(() => squaring.forest("").count()).toThrow("the work of counting the trees");
  });
});

it("parses large and small inputs in turn", () => {
  const parser = createParser('L = I* ; I = "a" ;');
  for (const size of [30_000, 3, 40_000, 0, 30_000]) expect(parser.parse(run(size)).root.children.length).toBe(size);
});
