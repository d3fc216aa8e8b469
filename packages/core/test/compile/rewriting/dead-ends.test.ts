import { expect, test } from "vitest";
import { chartStepper, rulesFor, withoutDeadEnds } from "../../../src/engine.js";

const count = (length, write) => Array.from({ length }, (_, at) => write(at));

test("a rule is not copied for tokens that its own filters cannot tell apart", () => {
  const keywords = count(200, (at) => `"k${at}"`);
  const rules = rulesFor(`
    s = ${keywords.map((keyword) => `e ${keyword}`).join(" | ")} | e end "k0" | "(" s ")" end ;
    e = "x" | "(" e ")" | e "+" "x" ;
    end = ";" | ${keywords.map((keyword) => `!${keyword}`).join(" ")} ;`);
  const exact = withoutDeadEnds(rules);
  expect(exact.nonterminals.map(({ text }) => text).sort()).toEqual(["e", "end", "end", "s"]);
});

test("the end of the input is a token that a guard can rule out", () => {
  const rules = rulesFor('s = a | "(" a ")" ; a = "x" !%end | "y" ;');
  expect(
    chartStepper(rules)
      .expected()
      .map((token) => rules.tokens[token].name)
      .sort(),
  ).toEqual(['"("', '"y"']);
});
