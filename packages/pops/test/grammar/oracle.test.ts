import { createOracle, FAMILIES, Random, randomGrammar, randomInputs, SEED } from "@cfg/testkit";
import { expect, it } from "vitest";
import { createParser } from "../../src/parser.js";

const GRAMMARS = 15;

/** Compares every forest with the oracle's derivations, and gives the number of sentences. */
function compare(grammar: string): number {
  const oracle = createOracle(grammar);
  const parser = createParser(grammar);
  let sentences = 0;
  for (const text of randomInputs(oracle, { short: 50, long: 4 })) {
    const verdict = oracle.judge(text);
    const where = `${grammar}\non "${text}"`;
    expect(parser.accepts(text), where).toBe(verdict.accepted);
    if (!verdict.accepted) continue;
    sentences++;
    const forest = parser.forest(text);
    expect(forest.count(), where).toBe(verdict.count);
    if (verdict.count <= 50) {
      const trees = [...forest.trees()].map(String);
      expect(trees.sort(), where).toEqual(verdict.trees().map(String).sort());
      expect(trees, where).toContain(String(parser.parse(text)));
    } else if (text.length < 6) {
      const [first, second, third] = forest.trees();
      for (const tree of [first, second, third]) expect(verdict.hasTree(String(tree)), where).toBe(true);
    }
    const ambiguities = forest.ambiguities({ limit: 3, readings: 3 });
    expect(ambiguities.length > 0, where).toBe(verdict.count > 1);
    for (const { readings } of ambiguities) {
      expect(new Set(readings.map(({ place, text }) => `${place.start} ${text}`)).size, where).toBe(readings.length);
    }
  }
  return sentences;
}

it.each(FAMILIES)("has the oracle's counts and trees on %s grammars", (family) => {
  let sentences = 0;
  for (let index = 0; index < GRAMMARS; index++) sentences += compare(randomGrammar(family, index));
  expect(sentences).toBeGreaterThan(GRAMMARS);
});

it("has the oracle's counts and trees where Leo items meet each other and filters", () => {
  const random = new Random(`${SEED} relays`);
  const token = () => random.pick(['"a"', '"a"', '"b"']);
  const rule = () => random.pick(["A", "B", "C"]);
  const filter = () => (random.chance(25) ? ' !"c"' : "");
  const tailCall = () => [...random.some(0, 2, () => (random.chance(85) ? token() : "P")), rule()].join(" ") + filter();
  let sentences = 0;
  for (let index = 0; index < 3 * GRAMMARS; index++) {
    const rules = ["A", "B", "C"].map(
      (name) => `${name} = ${[...new Set([...random.some(1, 2, tailCall), random.pick(["", token()])])].join(" | ")};`,
    );
    sentences += compare(`S = A | A "c" | A "a" "b"; ${rules.join(" ")} P = "a" | "a" "a"; %skip / +/;`);
  }
  expect(sentences).toBeGreaterThan(GRAMMARS);
});
