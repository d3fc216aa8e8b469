import { describe, expect, test } from "vitest";
import { compileProgram } from "../../src/compile/program.js";
import { TokenBuffer } from "../../src/engine.js";
import { parseGrammar, sampleSentences } from "../../src/index.js";
import { Scanner } from "../../src/runtime/lexer/scanner.js";
import { lexing } from "./lexing.js";

const automatonOf = (grammar) => compileProgram(lexing(grammar).rules, undefined).automaton;

test.each([
  ['s = (F | N | "..")* ; F = /[0-9]+\\.(?!\\.)[0-9]*/ ; N = /[0-9]+/ ;', "1..2.", "N(1) .. F(2.)"],
  ["s = (H | W)* ; H = /^#.*/m ; W = /\\S+/ ; %skip /\\s+/ ;", "# a\nb # c\n# d", "H(# a) W(b) W(#) W(c) H(# d)"],
  ["s = (A | B)* ; A = /(?:a|ab)\\B/ ; B = /[bc]/ ;", "abc", "A(a) B(b) B(c)"],
  [
    "s = (W NL)* ; W = /\\w+/ ; %indent IN DE NL ; %skip /^#.*\\n/m / +/ /(?<=\\w);.*\\n/ ;",
    "a;x\n#y\nb",
    "W(a) NL W(b) NL",
  ],
])("%s on %j", (grammar, text, tokens) => {
  expect(lexing(grammar).show(text)).toBe(tokens);
});

describe("a byte-order mark", () => {
  test.each(["^#!.*", "(?<![^\\n])#!.*", "(?<!\\s)#!.*", "^#!(?!no).*", "(?<!..|\\s)#!.*"])(
    "is hidden from /%s/",
    (source) => {
      const { show } = lexing(`s = (H | W)* ; H = /${source}/ ; W = /\\S+/ ; %skip /\\s+/ ;`);
      expect(show("\ufeff#! b")).toBe("H(#! b)");
    },
  );

  test.each([
    ['s = "\\ufeff" "x" ;', "\ufeff x"],
    ['s = "\\ufeffx" ;', "\ufeffx"],
    ['s = B? "x" ; B = /[\\ufeff\\ufffe]/ ;', "B(\ufeff) x"],
    ['s = "x" "\\ufeff"? ;', "x"],
    ['s = B? "x" ; B = /\\s+|[^\\0-\\x7f]/ ;', "x"],
  ])("is a token only where it is asked for: %s", (grammar, tokens) => {
    expect(lexing(grammar).show("\ufeffx")).toBe(tokens);
  });
});

test("tokens with look-around are left to the matcher only where a neighbour matters", () => {
  const grammar = 's = (N | H | ",")* ; N = /[0-9]+(?![a-z])/ ; H = /^#.*/m ; %skip /\\s+/ ;';
  const scanner = new Scanner(automatonOf(grammar));
  const out = new TokenBuffer();
  scanner.tokenize("12, 345\n".repeat(1000), out);
  expect([out.count, scanner.matcher.steps]).toEqual([3000, 1]);
});

test("assertions inside a token need no tables", () => {
  expect(automatonOf("s = A ; A = /a+(?!b)[a-c]\\Bx/ ;").lookaround).toBeUndefined();
});

test("a pattern whose assertions would pass the limit on states runs on JavaScript's matcher", () => {
  const limits = { lexerStates: 500 };
  const grammar = "s = A ; A = /[ab]*a[ab]{12}\\b/ ;";
  expect(parseGrammar(grammar, { limits }).warnings).toMatchObject([{ code: "slow-pattern" }]);
  expect(lexing(grammar, limits).show("a".repeat(13))).toBe(`A(${"a".repeat(13)})`);
});

test("the public automaton leaves assertions to fallbacks", () => {
  const { automaton } = lexing("s = A ; A = /a\\b/ ;").lexer;
  expect(automaton.modes[0].starts[0].fallbacks).toMatchObject([{ source: "a\\b", flags: "uy" }]);
});

test.each([
  ["s = W H W ; H = /^#\\w*$/m ; W = /[a-z]+/ ; %skip /\\s+/ ;", /^[a-z]+\n#\w*\n[a-z]+$/],
  ["s = N UNIT ; N = /[0-9]+/ ; UNIT = /(?<=\\s)[a-z]+/ ; %skip / / ;", /^\d+ [a-z]+$/],
  ['s = CALL "(" ")" ; CALL = /[a-z]+(?=\\()/ ; %skip / / ;', /^[a-z]+\(\)$/],
  ["s = N W ; N = /[0-9]+\\b/ ; W = /[a-z]+/ ; %skip / / ;", /^\d+ [a-z]+$/],
])("samples of %s keep its assertions", (grammar, shape) => {
  const sentences = sampleSentences(grammar, { count: 5 });
  expect(new Set(sentences).size).toBe(5);
  for (const sentence of sentences) expect(sentence).toMatch(shape);
});
