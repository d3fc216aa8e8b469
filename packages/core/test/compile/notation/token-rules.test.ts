import { expect, test } from "vitest";
import { LimitError, parseGrammar } from "../../../src/index.js";
import { diagnosticsOf } from "./reading.js";

/** JavaScript's own matcher for the pattern that the token `T` has become. */
function matcherOf(definitions: string): RegExp {
  const token = parseGrammar(`s = T ; %token T ; ${definitions}`).tokens.find(({ name }) => name === "T");
  return new RegExp(`^(?:${token?.pattern})$`, "u");
}

test.each([
  ['T = D ("." D)? ; D = /[0-9]+/ ;', ["1", "1.5"], ["1 . 5", "1x5", "1."]],
  ['T = "0x"i H{2,3} "_"? ; H = /[a-f]/i ;', ["0XaF", "0xabc_"], ["0xa", "0xabcd"]],
  ['T = A "z" ; A = /a|b/ ;', ["az", "bz"], ["a"]],
  ["T = /a./s /b./ ;", ["a\nbb"], ["aab\n"]],
  ["T = /x/i /y/ ;", ["Xy"], ["XY"]],
  ["T = P P Q ; P = /(?<c>[ab])\\k<c>/ ; Q = /([cd])\\1/ ;", ["aabbcc"], ["aabacc", "aabbca"]],
  ['T = part ++ "." ; part = sign w:/[a-z]+/ -> label ; sign = "-" | ;', ["a.-b"], ["a.", "a..b"]],
  ['T = quoted<"|"> ; quoted<Q> = Q /[a-z]*/ Q ;', ["||", "|a|"], ["|a"]],
  ['T = "a" OPTIONAL ; OPTIONAL = /b*/ ;', ["a", "abb"], ["b"]],
  ['T = "😀"+ "-" "]" "\\\\" ;', ["😀😀-]\\"], ["-]\\"]],
])("%s", (definitions, matched, unmatched) => {
  const matcher = matcherOf(definitions);
  expect([...matched, ...unmatched].filter((text) => matcher.test(text))).toEqual(matched);
});

test("what only tokens use is no token or rule of its own, and a token wins ties where its rule stands", () => {
  const { tokens, rules, start, warnings } = parseGrammar(`
    digits = D+ ; N = digits E? ; s = N W E ; W = /[a-z]+/ ; %skip / / ; D = /[0-9]/ ; E = /!/ ; %token N ;`);
  expect(tokens.map(({ name }) => name)).toEqual(["N", "W", undefined, "E"]);
  expect([rules.map(({ name }) => name), start, warnings]).toEqual([["s"], "s", []]);
});

test.each([
  ['s = T ; %token T ; T = "(" inner ")" ; inner = T | ;', "bad-token-rule", "T"],
  ['s = T ; %token T ; T = "a" !"b" ;', "bad-token-rule", '"b"'],
  ['s = T ; %token T ; T = "a" X ; %external X ;', "bad-token-rule", "X"],
  ['s = T ; %token T ; T = "a" D ; D = /(/ ;', "bad-pattern", "/(/"],
  ['s = T ; %token T ; T = "a" D ; D = /.*?b/l ;', "bad-pattern", "/.*?b/l"],
  ['s = T ; %token T ; T = "a"* ;', "empty-token", '"a"*'],
  ['s = T ; %token T ; T = "a" oops ;', "undefined-name", "oops"],
  ["s = T ; %token T ; T = /a/ -> skip ;", "no-effect", "/a/ -> skip"],
  ['s = T /b/ ; %token T ; T = "a" ;', "pattern-in-rule", "/b/"],
  ['s = f<"a"> ; %token f ; f<X> = X ;', "wrong-kind", "f"],
  ["s = T ; %token T ; T = D ; D = /a/ ; D = /b/ ;", "duplicate-definition", "D"],
  ['s = "s" ; %token T ; T = D ; D = /a/ ;', "unused-token", "T"],
])("%s", (text, code, at) => expect(diagnosticsOf(text)).toEqual([[code, at]]));

test("a token that doubles at each step meets a limit", () => {
  const rules = Array.from({ length: 60 }, (_, n) => `t${n} = t${n + 1} t${n + 1} ;`).join("");
  expect(() => parseGrammar(`s = t0 ; %token t0 ; ${rules} t60 = "a" ;`)).toThrow(LimitError);
});
