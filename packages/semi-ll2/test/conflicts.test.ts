import { expect, it } from "vitest";
import { createParser } from "../src/index.js";
import { LAYOUTS, literally } from "./cases.js";

const refusal = (...diagnostics: object[]) =>
  expect.objectContaining({ diagnostics: diagnostics.map((one) => expect.objectContaining(one)) });
const NOT_SEMI = "S:ABa|bAB A:a| B:";

it.each(LAYOUTS)("names the rules, the tokens and the symbol below, and says that LL(2) would do (%s)", (layout) => {
  expect(() => literally(NOT_SEMI, layout)).toThrow(
    refusal({
      code: "semi-ll2-conflict",
      line: 2,
      message:
        'cannot choose between `A = "a"` and `A = (nothing)` by looking 2 tokens ahead where the choice is followed by `B`\n' +
        'after "b", one fits when all that is left is "a", and elsewhere in the grammar the other does',
      remedy: "the grammar is full LL(2): use @cfg/ll-k, which takes all of the context into account",
    }),
  );
});

it("does not promise LL(2) where that has a conflict too", () => {
  const inherent = { example: ['"c"', '"c"', '"c"'], remedy: expect.not.stringContaining("LL(2)") };
  expect(() => literally("S:cC C:ccd|cce")).toThrow(refusal(inherent));
  expect(() => literally("S:ABa|bAB|cC A:a| B: C:ccd|cce")).toThrow(
    refusal({ remedy: expect.stringContaining("fix the other conflicts") }, inherent),
  );
});

it("gives the remedy for the dangling else", () => {
  expect(() => createParser('S = "if" S | "if" S "else" S | "x" ;')).toThrow('put !"else" at the end of `S = "if" S`');
});

it("shows a conflict where the whole table would pass the limit", () => {
  const words = Array.from({ length: 200 }, (_, at) => `"w${at}"`).join(" | ");
  const grammar = `S = S "and" S | W W ; W = ${words} ;`;
  expect(() => createParser(grammar, { limits: { tableSize: 5000 } })).toThrow(refusal({ code: "semi-ll2-conflict" }));
});
