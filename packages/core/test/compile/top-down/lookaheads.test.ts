import { expect, it } from "vitest";
import { LookaheadSets, rulesFor, TableBudget, TopDownItems, tokensOf, topDownSyntax } from "../../../src/engine.js";

/** FIRST_k of the whole input, and FOLLOW_k of the second rule. */
function setsOf(grammar: string, k: number): string[] {
  const items = new TopDownItems(topDownSyntax(rulesFor(grammar, undefined, { lists: "right" }), { rewrite: false }));
  const { tokens, limits } = items.syntax;
  const sets = new LookaheadSets(items, k, new TableBudget("the sets", limits));
  const spell = (word: string) => tokensOf(word).map((token) => tokens[token].literal?.text ?? "$");
  return [sets.first(items.root, sets.end), sets.follow(tokens.length + 1)].map((words) =>
    Array.from(words, (word) => spell(word).join(""))
      .sort()
      .join(" "),
  );
}

it("cuts to k tokens, or to the end of the input", () => {
  const grammar = 'S = "(" T ")" | ; T = S "a" ;';
  expect(setsOf(grammar, 1)).toEqual(["$ (", ")"]);
  expect(setsOf(grammar, 3)).toEqual(["$ ((( ((a (a)", ")$ )a)"]);
});

it("leaves out what a filter forbids", () => {
  expect(setsOf('S = A B ; A = "a" !"b" | "c" ; B = "b" | "d" ;', 2)).toEqual(["ad cb cd", "b$ d$"]);
});

it("names no option for more tokens than a lookahead can hold", () => {
  const items = new TopDownItems(topDownSyntax(rulesFor('S = "a" ;')));
  const { tokens, limits } = items.syntax;
  Object.assign(items.syntax, { tokens: new Array(65_537).fill(tokens[1]) });
  expect(() => new LookaheadSets(items, 2, new TableBudget("the sets", limits))).toThrow(
    "the number of tokens passed the limit of 65,536; no option raises it, so use the default table of @cfg/ll-k",
  );
});
