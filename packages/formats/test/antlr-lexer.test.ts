// Each expected result is what ANTLR 4.13's interpreter gives.

import { parseGrammar } from "@cfg/core";
import { printGrammar } from "@cfg/core/engine";
import { createParser } from "@cfg/gss-pruned";
import { generate } from "@cfg/gss-pruned/generate";
import { describe, expect, test } from "vitest";
import { fromAntlr } from "../src/index.js";
import { accepted } from "./checks.js";

const read = (rules) => fromAntlr("parser grammar P; s : .* EOF ;", { lexer: `lexer grammar L; ${rules}` });

/** The tokens of a text as `TYPE:text`, which the grammar gives both as it is and converted. */
function tokensOf(rules, text) {
  const [direct, converted] = [read(rules), parseGrammar(printGrammar(read(rules)))].map((grammar) =>
    createParser(grammar)
      .parse(text)
      .root.children.map((token) => `${token.type}:${token.text}`)
      .join(" "),
  );
  expect(converted).toBe(direct);
  return direct;
}

test.each([
  [
    "a later alternative without a lazy loop goes on",
    "A : 'a' .*? 'b' | 'a' [a-c]* 'c' ; X : . ;",
    "abbcb",
    "A:abbc X:b",
  ],
  ["an earlier one does too", "A : 'a' [a-c]* 'c' | 'a' .*? 'b' ; X : . ;", "abbcb", "A:abbc X:b"],
  ["a later one with a lazy loop stops", "A : 'a' 'b' | 'a' .*? 'c' ; X : . ;", "abc", "A:ab X:c"],
  ["a lazy option", "A : 'a' 'b'?? | 'abb' ; X : . ;", "ababb", "A:a X:b A:abb"],
  ["nested comments", "C : '/*' (C | .)*? '*/' ; X : . ;", "/*a/*b*/c*/*/", "C:/*a/*b*/c*/ X:* X:/"],
  ["an inner comment that is never closed", "C : '/*' (C | .)*? '*/' ; X : . ;", "/*/*a*/b", "C:/*/*a*/ X:b"],
  [
    "recursion through a fragment",
    "A : B B ; fragment B : '(' C* ')' ; fragment C : B | 'x' ; X : . ;",
    "(x)(()x)(",
    "A:(x)(()x) X:(",
  ],
  ["recursion that may end at EOF", "A : '(' A* (')' | EOF) ;", "()((", "A:() A:(("],
  ["EOF makes a match longer than an earlier rule's", "A : '--' ; B : '--' ('\\n' | EOF) ;", "----", "A:-- B:--"],
  ["and so does an EOF that is optional", "A : 'a' ; B : 'a' EOF? ; C : 'a' EOF ;", "aa", "A:a B:a"],
  ["a rule with EOF takes its longest match", "A : ('a' | 'ab' | 'c' EOF) 'd'? ; X : . ;", "abcc", "A:ab X:c A:c"],
])("%s", (_, rules, text, tokens) => {
  expect(tokensOf(rules, text)).toBe(tokens);
});

test("syntax errors call a token by its lexer rule, also where other rules have its type", () => {
  const text = "grammar G; s : '=' NAME ';' EOF ; NAME : [a-z]+ ; QUOTED : '`' [a-z]* '`' -> type(NAME) ;";
  for (const grammar of [fromAntlr(text), parseGrammar(printGrammar(fromAntlr(text)))]) {
    const reasons = ["a", "=;"].map((input) => createParser(grammar).recover(input).errors[0].reason);
    expect(reasons).toEqual(['expected "=", but found NAME "a"', 'expected NAME or QUOTED, but found ";"']);
  }
});

test("a recursive rule matches at any depth, in a generated parser too", async () => {
  const grammar = read("A : '(' A? ')' ; C : '{' (C | .)*? '}' ;");
  const { code } = generate(grammar, { language: "js" });
  const { parser } = await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);
  const text = "(".repeat(20_000) + ")".repeat(20_000) + "{".repeat(300) + "}".repeat(300);
  for (const one of [createParser(grammar), parser]) {
    expect(one.parse(text).root.children.map(({ end }) => end)).toEqual([40_000, 40_600]);
  }
});

test("the work of matching a recursive rule is bounded", () => {
  const grammar = fromAntlr("grammar G; s : .* ; C : '{' (C | .)*? '}' ; X : . ;", { limits: { work: 100_000 } });
  expect(() => createParser(grammar, { limits: { work: 100_000 } }).parse("{".repeat(5000))).toThrow("limits.work");
});

describe("modes", () => {
  test.each([
    [
      "two pops",
      "A : 'a' -> pushMode(M), pushMode(N) ; B : 'b' ; mode M; C : 'b' ; mode N; D : 'b' -> popMode, popMode ;",
      "abb",
      "A:a D:b B:b",
    ],
    [
      "a pop and a switch",
      "A : 'a' -> pushMode(M) ; mode M; B : 'b' -> popMode, mode(N) ; mode N; C : 'b' ;",
      "abb",
      "A:a B:b C:b",
    ],
    [
      "an empty token",
      "A : 'a' -> mode(M) ; B : 'b' ; mode M; C : 'c' ; E : -> mode(DEFAULT_MODE), skip ;",
      "acbab",
      "A:a C:c B:b A:a B:b",
    ],
    [
      "a token that is empty only at the end",
      "A : 'a' -> mode(M) ; mode M; E : (';' | EOF) -> mode(DEFAULT_MODE) ; B : 'b' ;",
      "ab;a",
      "A:a B:b E:; A:a",
    ],
    [
      "the end inside a skipped mode",
      "A : 'a' ; O : '#' -> skip, pushMode(M) ; mode M; E : '!' -> skip, popMode ; T : . -> skip ;",
      "a#x!a#x",
      "A:a A:a",
    ],
    ["more before a parsed or a skipped token", "P : '#' -> more ; A : 'a' ; S : ' ' -> skip ;", "##a# a", "A:##a A:a"],
    ["capitalised commands", "A : 'a' ; S : ' ' -> Channel(HIDDEN) ; T : '.' -> Skip ;", "a .a", "A:a A:a"],
  ])("%s", (_, rules, text, tokens) => {
    expect(tokensOf(rules, text)).toBe(tokens);
  });

  test("empty tokens that lead in a circle are a syntax error", () => {
    const grammar = read("A : 'a' ; E : -> mode(M), skip ; mode M; F : -> pushMode(DEFAULT_MODE), skip ;");
    expect(accepted(grammar, ["aa", "ab"])).toEqual(["aa"]);
  });

  test("a prefix that nothing finishes is a syntax error", () => {
    const parser = createParser(read("P : '#' -> more ; A : 'a' ; S : ' ' -> skip ;"));
    expect(() => parser.parse("a#")).toThrow('1:2: the token that begins with "#" is never finished');
  });
});

test.each([
  ["s : 'set' ;", ["SeT"], ["\u017fet"]],
  ["s : K ; K : 'k' [r-t] ;", ["KS"], ["\u212as", "k\u017f"]],
  ["s : A ; A : ~[s] ;", ["\u017f"], ["S"]],
  ["s : A ; A : 'é' [\\p{Ll}] ;", ["Éa"], ["éA"]],
])("caseInsensitive folds as ANTLR does in %j", (rules, good, bad) => {
  const grammar = fromAntlr(`grammar G; options { caseInsensitive = true; } ${rules}`);
  expect(accepted(grammar, [...good, ...bad])).toEqual(good);
});

test("such a literal stays a literal in trees and errors", () => {
  const parser = createParser(fromAntlr("grammar G; options { caseInsensitive = true; } s : 'set' 'to' ;"));
  expect([String(parser.parse("SETTO")), parser.expected("")]).toEqual(['(s "SET" "TO")', ['"set"']]);
});

test("grapheme clusters, written with Unicode's break property, are those of Intl.Segmenter", () => {
  const set = (...values) => `[${values.map((value) => `\\p{Grapheme_Cluster_Break=${value}}`).join("")}]`;
  const hangul = `${set("L")}* (${set("V")}+ | ${set("LV")} ${set("V")}* | ${set("LVT")}) ${set("T")}* | ${set("L")}+ | ${set("T")}+`;
  const core = `${hangul} | ${set("Regional_Indicator")} ${set("Regional_Indicator")} | ~${set("Control", "CR", "LF")}`;
  const parser = createParser(
    read(`G : '\\r\\n' | ${set("Prepend")}* (${core}) ${set("Extend", "ZWJ", "SpacingMark")}* | . ;`),
  );
  const text = "e\u0301\r\n\u0301한\u11a8가\u1161\u1100\u1100\u1161🇫🇷🇯\u0600a\u0903\u102b\u0e33\u200b\u0301👍🏽";
  const clusters = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  expect(parser.parse(text).root.children.map((token) => token.text)).toEqual(clusters);
});
