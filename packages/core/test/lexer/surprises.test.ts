import { describe, expect, test } from "vitest";
import { parseGrammar } from "../../src/index.js";
import { lexing } from "./lexing.js";

const warningsOf = (grammar) => parseGrammar(grammar).warnings;
/** The pattern that a remedy offers. */
const offered = (remedy) => /(?<= )\/.*\/i?/.exec(remedy)[0];

describe("swallowed-token", () => {
  test.each([
    ["f = W+ ++ GAP ; GAP = /\\n\\n+/ ;", "/\\s+/", "a \n\nb\nc", "W(a) GAP(\n\n) W(b) W(c)"],
    ['f = W ++ "\\n" ;', "/\\s+/", "a \n b", "W(a) \n W(b)"],
    ["f = W ++ END ; END = /;|\\r?\\n/ ;", "/[ \\t\\r\\n]+/", "a \nb", "W(a) END(\n) W(b)"],
    ["f = (W | HEAD)* ; HEAD = /\\n#+/ ;", "/\\s+/", "a \n#", "W(a) HEAD(\n#)"],
  ])("%s with %s", (rules, skip, text, tokens) => {
    const grammar = (pattern) => `${rules} W = /\\w+/ ; %skip ${pattern} ;`;
    expect(lexing(grammar(skip)).show(text)).not.toBe(tokens);
    expect(warningsOf(grammar(skip))).toMatchObject([{ code: "swallowed-token" }]);
    const mended = grammar(offered(warningsOf(grammar(skip))[0].remedy));
    expect([warningsOf(mended), lexing(mended).show(text)]).toEqual([[], tokens]);
  });

  test.each([
    's = "a" ++ "\\n" ; %skip /[ \\t]+/ /\\\\\\n/ /\\/\\*.*?\\*\\//s /#.*/ ;',
    "s = TEXT* ; TEXT = /[^\\n]+/ ; %skip /\\s+/ ;",
    "s = DOC* ; DOC = /\\/\\/\\/.*/ ; %skip /\\s+|\\/\\/.*/ ;",
    's = "`" NL "`" ; NL = /\\n/ ; %skip /\\s+/ ; %mode main "`" -> push raw ; %mode raw NL "`" -> pop ;',
  ])("is not given for %s", (grammar) => {
    expect(warningsOf(grammar)).toEqual([]);
  });
});

describe("split-word", () => {
  test.each([
    ['ID "is" ID | ID X ID', '"is not"', "[a-z]+", "a is nothing", "ID(a) is ID(nothing)"],
    ["X ID | ID ID", '"order by"i', "[a-z]\\w*", "order bytes", "ID(order) ID(bytes)"],
    ['X | "@" ID', '"@if"', "[a-z][a-z-]*", "@if-not", "@ ID(if-not)"],
    ['X ID | ID "/" ID', '"a/b"', "\\p{L}+", "a/bé", "ID(a) / ID(bé)"],
    ["X ID", '"#define"', "[a-z]+", "#definex", "!(#)"],
  ])("%s with %s", (body, literal, word, text, tokens) => {
    const rest = `ID = /${word}/ ; %skip /\\s+/ ;`;
    const warnings = warningsOf(`s = ${body.replace("X", literal)} ; ${rest}`);
    expect(warnings).toMatchObject([{ code: "split-word" }]);
    const mended = `s = ${body} ; X = ${offered(warnings[0].remedy)} ; ${rest}`;
    expect([warningsOf(mended), lexing(mended).show(text)]).toEqual([[], tokens]);
    const bare = JSON.parse(literal.replace(/i$/, ""));
    expect(lexing(mended).show(bare)).toBe(`X(${bare})`);
  });

  test("literals with one sign before them share a warning and a remedy", () => {
    const grammar = 's = ("%left" | "%right") ID ; ID = /[a-z]+/ ; %skip " " ;';
    const warnings = warningsOf(grammar);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('"%left" and "%right" can end') }]);
    const mended = `${grammar} ${warnings[0].remedy.split(": ")[1]}`;
    expect([warningsOf(mended), lexing(mended).show("%left a %righta")]).toEqual([
      [],
      "%left ID(a) unknown word(%righta)",
    ]);
  });

  test.each([
    's = "if" ID ; ID = /[a-z]+/ ; %skip " " ;',
    's = "else-if" ID ; ID = /[a-z-]+/ ; %skip " " ;',
    's = "@end" ";" ID ; ID = /[a-z]+/ ; %skip " " ;',
    's = "\\\\u" HEX ; HEX = /[0-9a-f]+/ ; %skip " " ;',
    's = ("\\\\n" | TEXT)* ; TEXT = /[a-z]+/ ;',
  ])("is not given for %s", (grammar) => {
    expect(warningsOf(grammar)).toEqual([]);
  });
});
