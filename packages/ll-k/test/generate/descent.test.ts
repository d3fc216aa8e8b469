import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { LimitError, ParseError, type Parser, type ParserPart, type Span } from "@cfg/core";
import { Random, SEED } from "@cfg/testkit";
import { minifySync } from "rolldown/utils";
import { describe, expect, it } from "vitest";
import { generate } from "../../src/generate.js";
import { createParser } from "../../src/index.js";
import { expectAgreement } from "./agreement.js";
import { mutations, SPECIMENS } from "./grammars.js";
import { loadGenerated } from "./load.js";

const JSON_GRAMMAR = readFileSync(new URL("../../../../examples/json/json.cfg", import.meta.url), "utf8");
const nested = (depth: number, inner: string) => `${"[".repeat(depth)}${inner}${"]".repeat(depth)}`;

/** The value that a text has when every type has an action, and all calls in order. */
function callsOn(parser: Parser, text: string): unknown {
  const calls: unknown[] = [];
  const actionFor = (_: object, name: string) => (input: unknown, span: Span) => calls.push([name, input, span]);
  return [parser.evaluate(text, new Proxy({}, { get: actionFor })), calls];
}

describe("where the descent halts, each action still runs once and in order", () => {
  it("at deep nesting, with values waiting on either side", () => {
    const text = `[1, {"a": [true, 2], "b": ${nested(500, '3, {"c": null}')}, "d": 4}, ${nested(500, "")}, 5]`;
    expect(expectAgreement(JSON_GRAMMAR, [text, text.replace("5", "5 6")])).toBe(1);
  });

  it("inside a rule that is evaluated from its subtree, or a hidden one", () => {
    const grammar = `S = (N | word | _deep)* ; word = "<" word? ">" ; %text word ; _deep = "[" x:N? _deep? "]" ; N = /[0-9]/ ;`;
    const texts = [`1<>${"<".repeat(500)}${">".repeat(500)}2`, `1[2]${"[3".repeat(500)}${"]".repeat(500)}4`];
    expect(expectAgreement(grammar, texts)).toBe(2);
  });

  it("when the lexer has read far in vain", () => {
    const grammar = 'S = (A | B | N)* ; A = "a" ; B = /a+b/ ; N = /[0-9]/ ;';
    expect(expectAgreement(grammar, [`1ab2${"a".repeat(200)}3`, `1${"a".repeat(200)}?`])).toBe(1);
  });
});

it("the first long text is lexed as any other, and keeps only its own comments", () => {
  const grammar = "S = (N | W)* ; N = /[0-9]+(\\.[0-9]+)?/ ; W = /\\p{L}+/u ; C = /#.*/ ; %skip C /\\s+/ ;";
  const text = `\ufeff${"12.5 é𝒜b\u2003# c\n".repeat(5000)}`;
  const full = (parser: Parser) => JSON.stringify(parser.parse(text).toJSON({ full: true }));
  expect(full(loadGenerated(grammar))).toBe(full(createParser(grammar)));
});

it("actions may parse deep input inside one another", () => {
  const parser = loadGenerated(JSON_GRAMMAR);
  const NUMBER = (text: string): unknown =>
    text === "0" ? 0 : [parser.evaluate<unknown[]>(nested(150, String(Number(text) - 1)), { NUMBER })].flat(200)[0];
  expect(parser.evaluate("[40, 1]", { NUMBER })).toEqual([0, 0]);
});

describe("a parser that goes without parts", () => {
  const CHOICES: ParserPart[][] = [["trees"], ["actions"], ["tables"], ["tables", "trees"], ["trees", "actions"]];

  it.each(CHOICES.map((without) => [without.join(" and "), without] as const))("%s: the rest agrees", (_, without) => {
    for (const [name, specimen] of Object.entries(SPECIMENS)) {
      const [parser, reference] = [loadGenerated(specimen.grammar, { without }), createParser(specimen.grammar)];
      expect(["parse" in parser, "evaluate" in parser]).toEqual([
        !without.includes("trees"),
        !without.includes("actions"),
      ]);
      for (const text of mutations(specimen, new Random(SEED), 8)) {
        expect(parser.accepts(text), `${name}: ${text}`).toBe(reference.accepts(text));
        if (!reference.accepts(text)) continue;
        const full = (one: Parser) => one.parse(text).toJSON({ full: true });
        if ("parse" in parser) expect(full(parser)).toEqual(full(reference));
        if ("evaluate" in parser) expect(callsOn(parser, text)).toEqual(callsOn(reference, text));
      }
    }
  });

  it("says so if one is reached all the same", () => {
    expect(() =>
      loadGenerated(JSON_GRAMMAR, { without: ["actions"] })
        .parse("1")
        .evaluate(),
    ).toThrow("without actions");
  });

  it("without tables, gives the place of an error, and limits nesting", () => {
    const parser = loadGenerated(JSON_GRAMMAR, { without: ["tables"] });
    expect(() => parser.parse("[1 22]")).toThrow(ParseError);
    expect(() => parser.parse("[1 22]")).toThrow('1:4: unexpected "22"\n  1 | [1 22]\n    |    ^^');
    expect(() => parser.evaluate("[1,\n😀")).toThrow('2:1: unexpected "😀"');
    expect(() => parser.evaluate("[1")).toThrow("1:3: unexpected end of input");
    expect(parser.accepts(nested(190, ""))).toBe(true);
    for (const method of [parser.parse, parser.accepts, parser.evaluate]) {
      expect(() => method(nested(1e5, ""))).toThrow(LimitError);
    }
  });

  it("without tables and trees, takes under 6 KB for JSON", () => {
    const { code } = generate(JSON_GRAMMAR, { language: "js", without: ["tables", "trees"] });
    expect(gzipSync(minifySync("parser.mjs", code, { module: true }).code).length).toBeLessThan(6000);
  });
});
