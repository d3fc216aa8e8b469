import { createOracle, randomGrammar, randomInputs } from "@cfg/testkit";
import { expect, test } from "vitest";
import { createParser } from "../src/index.js";

// A filter sees the token after a prefix as it would in a grammar that has one more token after the start rule.
test("prefix asks the filters of random grammars about the next token", () => {
  let vetoes = 0;
  for (let index = 0; index < 40; index++) {
    const grammar = randomGrammar("filters", index);
    const [parser, oracle] = [createParser(grammar), createOracle(grammar)];
    const { start } = parser.grammar;
    const literals = [...new Set(grammar.match(/"[^"]+"/g))].join(" | ");
    if (literals === "") continue;
    const wrapped = createOracle(`whole = ${start} | "§" ${start} (${literals}) ;\n${grammar}`);
    for (const text of randomInputs(oracle, { short: 8, long: 4 })) {
      const ends = [0, ...oracle.tokens(text).map(({ end }) => end)];
      const isSentence = (end) => oracle.judge(text.slice(0, end)).accepted;
      const mayEnd = (at) => at === ends.length - 1 || wrapped.judge(`§${text.slice(0, ends[at + 1])}`).accepted;
      const wanted = ends.findLast((end, at) => isSentence(end) && mayEnd(at));
      if (wanted !== ends.findLast(isSentence)) vetoes++;
      if (wanted === undefined) expect(() => parser.prefix(text), `${text}\n${grammar}`).toThrow(/expected/);
      else expect(parser.prefix(text).end, `${text}\n${grammar}`).toBe(wanted);
    }
  }
  expect(vetoes).toBeGreaterThan(10);
});
