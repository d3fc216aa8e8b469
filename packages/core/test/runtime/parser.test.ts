import { describe, expect, test } from "vitest";
import { GrammarError, LimitError, ParseError } from "../../src/index.js";
import { createParser, JSON_GRAMMAR, thrown, WORDS } from "../exhaustive.js";

const json = createParser(JSON_GRAMMAR);

test("an error has its place, the exact expected set and a frame", () => {
  const error = thrown(() => json.parse("[1,\r\n 2 3]"));
  expect(error).toMatchObject({
    name: "ParseError",
    offset: 8,
    line: 2,
    column: 4,
    found: "N",
    expected: ['","', '"]"'],
  });
  expect(error.message).toBe('2:4: expected "," or "]", but found N "3"\n  2 |  2 3]\n    |    ^');
});

test("a syntax error before a bad character comes first", () => {
  expect(thrown(() => json.parse("[1 2 @")).offset).toBe(3);
  expect(thrown(() => json.parse("[1 @ 2"))).toMatchObject({ offset: 3, found: '"@"' });
});

describe("hints", () => {
  test.each([
    [JSON_GRAMMAR, '["ab', "the STRING that starts here is never finished"],
    [JSON_GRAMMAR, '["ab\n"]', 'the STRING that starts here cannot go on with "\\n" at 1:5'],
    [JSON_GRAMMAR, "[ture]", 'but found "ture"'],
    [`S = "let" ID; ${WORDS}`, "let let", '%soft ID "let"'],
    [
      'S = K "=" V; K = /[a-z]+/; V = /[^\\n]+/;',
      "key=two words",
      "V took text that K could match, which %contextual V",
    ],
  ])("%#", (grammar, text, hint) => {
    const { reason, advice } = thrown(() => createParser(grammar).parse(text));
    expect(advice ?? reason).toContain(hint);
  });
});

test("expected lists what may follow the whole text", () => {
  expect(["[1", "[]", "]", "[@"].map(json.expected)).toEqual([['","', '"]"'], ["end of input"], [], []]);
});

test("another start rule", () => {
  expect(createParser(JSON_GRAMMAR, { start: "member" }).accepts('"a": 1')).toBe(true);
  expect(() => createParser(JSON_GRAMMAR, { start: "membre" })).toThrow("did you mean member?");
});

test("bad arguments name the cause and the remedy", () => {
  expect(() => createParser(JSON_GRAMMAR, { strat: "value" })).toThrow("did you mean start?");
  expect(() => createParser(JSON_GRAMMAR, { limits: { work: -1 } })).toThrow("limits.work must be a whole number");
  expect(() => createParser(undefined)).toThrow("the grammar must be its text");
  expect(() => json.parse(new Uint8Array(1))).toThrow("decode the bytes first");
});

test("limits name the option that raises them", () => {
  const error = thrown(() => createParser(JSON_GRAMMAR, { limits: { grammarSize: 5 } }));
  expect(error).toBeInstanceOf(LimitError);
  expect(error.message).toContain("limits.grammarSize");
});

test("instanceof holds for another copy's errors, and for no others", () => {
  const foreign = Object.assign(new Error(), { name: "ParseError", expected: [] });
  class Mine extends ParseError {}
  expect([foreign instanceof ParseError, foreign instanceof GrammarError, foreign instanceof Mine]).toEqual([
    true,
    false,
    false,
  ]);
  expect(Object.assign(new Error(), { name: "ParseError" }) instanceof ParseError).toBe(false);
});

test("a message that cuts the expected tokens keeps the closing bracket", () => {
  const parser = createParser(`S = "{" (${[..."ABCDEFGHIJKLMNOP"].map((letter) => `"${letter}"`).join(" | ")})* "}" ;`);
  const { reason, expected } = thrown(() => parser.parse("{A"));
  expect(reason).toMatch(/^expected "}", "A", .* or 6 more, but/);
  expect(expected.at(-1)).toBe('"}"');
});
