import { createOracle, randomGrammar, randomInputs } from "@cfg/testkit";
import { expect, it } from "vitest";
import { createParser } from "../../src/parser.js";

const dotOf = (grammar: string, text: string, limit?: number) => createParser(grammar).forest(text).toDot({ limit });

/** The tokens of each tree that a picture without cycles holds, found from its text alone. */
function treesIn(dot: string): string[] {
  const edges = [...dot.matchAll(/^ {2}(\w+) -> (\w+)/gm)];
  const unfold = (node: string): string[] => {
    expect(dot).toContain(`\n  ${node} [`);
    if (node.startsWith("t")) return [`${node} `];
    const children = edges.filter(([, from]) => from === node).map(([, , to]) => to);
    if (children[0]?.startsWith("p")) return children.flatMap(unfold);
    return children.map(unfold).reduce((heads, tails) => heads.flatMap((a) => tails.map((b) => a + b)), [""]);
  };
  return unfold("n0");
}

it.each(["bnf", "ebnf", "operators"] as const)("holds as many trees as the oracle has, on %s grammars", (family) => {
  let pictures = 0;
  for (let index = 0; index < 12; index++) {
    const grammar = randomGrammar(family, index);
    const oracle = createOracle(grammar);
    const parser = createParser(grammar);
    for (const text of randomInputs(oracle, { short: 20, long: 3 })) {
      const verdict = oracle.judge(text);
      if (!verdict.accepted || verdict.count > 30) continue;
      const leaves = [...oracle.tokens(text).keys()].map((token) => `t${token} `).join("");
      const wanted = Array.from({ length: Number(verdict.count) }, () => leaves);
      expect(treesIn(parser.forest(text).toDot()), `${grammar}\non "${text}"`).toEqual(wanted);
      pictures++;
    }
  }
  expect(pictures).toBeGreaterThan(12);
});

it("shares nodes, and marks only the ambiguous one", () => {
  const dot = dotOf('E = E "+" E | N ; N = /[0-9]/ ;', "1+2+3");
  expect(dot.match(/label="E\\n/g)).toHaveLength(6);
  expect(dot.match(/label=.*red/g)).toEqual([String.raw`label="E\n\"1+2+3\"", color=red`]);
});

it("draws a cycle as a cycle", () => {
  expect(dotOf('S = S | "a" ;', "a")).toMatch(/p\d+ -> n0;/);
});

it("keeps the input inside its labels", () => {
  const dot = dotOf("S = T ; T = /.+/s ;", '"]; <b>&\\\n\u001b');
  for (const line of dot.split("\n").slice(3, -2)) {
    expect(line).toMatch(/^ {2}(\w+ -> \w+|\w+ \[label="(?:[^"\\\p{Cc}]|\\.)*"(, shape=box)?\]);$/u);
  }
});

it("stops at its limit, and marks where there is more", () => {
  const dot = dotOf('S = S S | "a" ;', "a".repeat(40), 10);
  expect(dot.match(/shape=point/g)).toHaveLength(10);
  expect(dot).toContain('label="…"');
  expect(() => dotOf('S = "a" ;', "a", -1)).toThrow("the option limit must be a whole number from 1");
});
