import { compileOrdered, rulesFor, tokenize } from "@cfg/core/internal/compile";
import { Reductions } from "@cfg/core/internal/runtime";
import {
  createOracle,
  FAMILIES,
  ORDERED_FAMILIES,
  randomGrammar,
  randomInputs,
  randomOrderedGrammar,
  SEED,
} from "@cfg/testkit";
import { expect, it } from "vitest";
import { Chart } from "../../src/run/chart.js";
import { reportsOf, writeDerivation } from "../../src/run/derivation.js";
import { diagnose } from "../../src/run/diagnosis.js";
import { Items } from "../../src/run/items.js";
import { Lookahead } from "../../src/run/lookahead.js";

const GRAMMARS = 4;

/** All that the engine asks of a chart, for one whose young generation has some size. */
function chartFor(grammar: string, young?: number) {
  const rules = rulesFor(grammar);
  const { bnf, order, silent } = compileOrdered(rules);
  const chart = new Chart(new Lookahead(new Items(bnf, order !== undefined)), order, young);
  const reports = reportsOf(chart.items, silent);
  return (text: string) => {
    const { types, count, firstInvalid } = tokenize(rules, text);
    if (firstInvalid >= 0) return {};
    const diagnosis = diagnose(chart, types, count);
    const verdictTop = chart.top;
    const out = new Reductions();
    const accepted = chart.run(types, count, "tree");
    const treeTop = chart.top;
    if (accepted) writeDerivation(chart, reports, out);
    return { result: { diagnosis, reductions: out.data.subarray(0, out.length).join() }, verdictTop, treeTop };
  };
}

function compare(grammar: string, inputs: readonly string[]): void {
  const never = chartFor(grammar, Infinity);
  const others = [0, 150].map((young) => chartFor(grammar, young));
  for (const text of inputs) {
    const { result } = never(text);
    for (const other of others) expect(other(text).result, `${grammar}\non "${text}"`).toEqual(result);
  }
}

it.each([
  ...FAMILIES.map((family) => [family, (index) => randomGrammar(family, index)]),
  ...ORDERED_FAMILIES.map((family) => [`ordered ${family}`, (index) => randomOrderedGrammar(family, index)]),
])(`collecting changes no tree and no error: %s, with CFG_SEED=${SEED}`, (_, grammarOf) => {
  for (let index = 0; index < GRAMMARS; index++) {
    const grammar = grammarOf(index);
    compare(grammar, randomInputs(createOracle(grammar), { short: 10, long: 6 }));
  }
});

it.each([
  'S = L "a" ; L = "a" L | ;',
  'S = (L "b")* ; L = I M | ; M = L ; I = "a" ;',
  // The alternatives that come to nothing make it pay to collect every generation.
  `S = (L "b")* ; L = I L | I | ${[..."cdefghijklmnop"].map((last) => `I "${last}"`).join(" | ")} ; I = "a" ;`,
  '%ordered ; S = (L "b"?)* ; L = "a" L | "a" "a" L | "a" ;',
  '%ordered ; S = A B "b"? ; A = I*? ; B = I* ; I = "a" | "a" "a" | "a" "b" ;',
])("collecting keeps Leo items and what pruning compares: %s", (grammar) => {
  compare(grammar, ["a".repeat(30), "aaaaab".repeat(6), `${"a".repeat(12)}b`.repeat(3), `${"a".repeat(20)}b`]);
});

it("drops predictions that came to nothing, and for a verdict all that has been read", () => {
  const words = Array.from({ length: 30 }, (_, index) => `A${index}`);
  const grammar = `S = W* ; W = ${words.join(" | ")} ; ${words.map((word) => `${word} = "a" "${word};" ;`).join(" ")}`;
  const text = "aA7;".repeat(20_000);
  const [all, kept] = [chartFor(grammar, Infinity)(text), chartFor(grammar)(text)];
  expect(kept.result).toEqual(all.result);
  expect(kept.treeTop).toBeLessThan(all.treeTop / 10);
  expect(kept.verdictTop).toBeLessThan(all.verdictTop / 100);
});
