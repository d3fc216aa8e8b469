import { GrammarError } from "@cfg/core";
import { expect } from "vitest";
import { parseErrorOf } from "./compare.js";
import type { Subject } from "./subject.js";

/** The parts of errors that corpus files do not show. */
export function errorTests(subject: Subject): void {
  subject.testWith("separated lists", "a ParseError has its place, its tokens and a code frame", (parser) => {
    const error = parseErrorOf(() => parser.parse("[1,\n 2 345]"));
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ name: "ParseError", offset: 7, end: 10, line: 2, column: 4, found: "N" });
    expect(error.expected).toEqual(['","', '"]"']);
    expect(error.frame).toBe("  2 |  2 345]\n    |    ^^^");
    expect(error.message).toBe(`2:4: ${error.reason}\n${error.frame}`);
    for (const part of ['","', '"]"', "345"]) expect(error.reason).toContain(part);
    expect(parseErrorOf(() => parser.evaluate("[1,\n 2 345]", {})).message).toBe(error.message);
  });

  subject.testWith("separated lists", "found names the end, or a character that starts no token", (parser) => {
    const found = (text: string) => parseErrorOf(() => parser.parse(text)).found;
    expect(["[1", "[?]", "[😀]", "[\0]", "[,?"].map(found)).toEqual([
      "end of input",
      '"?"',
      '"😀"',
      '"\\u0000"',
      '","',
    ]);
    expect(parser.accepts("[1]?")).toBe(false);
  });

  subject.testWith("separated lists", "a message cannot steer a terminal", (parser) => {
    const { message } = parseErrorOf(() => parser.parse("[1\u001b[2J\u202e]"));
    for (const character of "\u001b\u202e") expect(message).not.toContain(character);
  });

  subject.testWith("keywords", "the error for a keyword in place of a name suggests %soft", (parser) => {
    expect(parseErrorOf(() => parser.parse("let let")).advice).toContain("%soft");
  });

  subject.testWith("json", "the error for a token that starts well says where it goes wrong", (parser) => {
    const reason = (text: string) => parseErrorOf(() => parser.parse(text)).reason;
    expect(reason('["abc')).toMatch(/STRING .* never finished/);
    expect(reason('["a\\qb"]')).toMatch(/STRING .* "q" at 1:5/);
  });

  subject.testWith("separated lists", "an input that is no string is a TypeError", (parser) => {
    for (const input of [undefined, null, 1, new Uint8Array(2)] as unknown as string[]) {
      expect(() => parser.parse(input)).toThrow(/string/);
      expect(() => parser.accepts(input)).toThrow(TypeError);
      expect(() => parser.evaluate(input, {})).toThrow(TypeError);
    }
  });

  subject.test("a GrammarError has every problem of the grammar", async () => {
    const build = async () => subject.options.createParser('S = one "x"\n  | two | "y" ;');
    const error = await build().catch((thrown: unknown) => thrown);
    if (!(error instanceof GrammarError)) return expect.unreachable("no GrammarError was thrown");
    expect(error.diagnostics.map(({ line, column }) => `${line}:${column}`)).toEqual(["1:5", "2:5"]);
  });
}
