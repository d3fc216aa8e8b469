import { GrammarError, LimitError, type ParserOptions, parseGrammar } from "@cfg/core";
import { expect } from "vitest";
import type { Subject } from "./subject.js";

/** The arguments of `createParser`, and the parser as an object. */
export function optionTests(subject: Subject): void {
  const { options } = subject;

  subject.testWith("separated lists", "expected lists what may follow the whole text", (parser) => {
    const expected = ["", "[", "[1", "[1,", "[1]", "[1]]", "[?"].map((text) => parser.expected(text).join(" "));
    expect(expected).toEqual(['"["', '"]" N', '"," "]"', "N", "end of input", "", ""]);
  });

  subject.testWith("nested lists", "one Grammar serves many parsers, and is not changed", (_, text) => {
    const grammar = parseGrammar(text);
    const before = structuredClone(grammar);
    const [items, lists] = [options.createParser(grammar), options.createParser(grammar, { start: "list" })];
    expect([items.accepts("1"), lists.accepts("1"), lists.accepts("(1)")]).toEqual([true, false, true]);
    if (!options.standalone) expect(items.grammar).toBe(grammar);
    expect(grammar).toEqual(before);
  });

  subject.testWith("nested lists", "methods work apart from their parser", ({ parse, accepts, evaluate, expected }) => {
    expect([parse("1").root.type, accepts("("), evaluate("1", {})]).toEqual(["item", false, "1"]);
    expect(expected("1")).toEqual(["end of input"]);
  });

  if (!options.standalone) {
    subject.testWith("nested lists", "a parser tells the size of its tables", (parser) => {
      expect(parser).toHaveProperty("tableBytes", expect.toSatisfy(Number.isSafeInteger));
    });
  }

  subject.testWith("nested lists", "a grammar may have a byte-order mark and CR LF", (parser, text) => {
    const saved = options.createParser(`\uFEFF${text.replaceAll("\n", "\r\n")}`);
    expect(saved.parse("(1)").toString()).toBe(parser.parse("(1)").toString());
  });

  subject.test("wrong arguments are named, with a suggestion", () => {
    const build = (given: unknown) => () =>
      options.createParser(subject.grammar("nested lists"), given as ParserOptions);
    expect(build({ start: "lsit" })).toThrow(/lsit[\s\S]*\blist\b/);
    expect(build({ strat: "list" })).toThrow(/strat.*start/);
    expect(build({ limits: { work: -1 } })).toThrow(/limits\.work/);
    expect(build({ start: 1 })).toThrow(TypeError);
    expect(() => options.createParser(undefined as unknown as string)).toThrow(TypeError);
    expect(() => options.createParser("")).toThrow(GrammarError);
  });

  subject.test("passing a limit gives a LimitError that names its option", () => {
    for (const name of ["grammarSize", "lexerStates"]) {
      const build = () => options.createParser(subject.grammar("json"), { limits: { [name]: 3 } }).parse("[true]");
      expect(build).toThrow(LimitError);
      expect(build).toThrow(`limits.${name}`);
    }
  });

  if (options.takes !== "all") return;
  subject.test("work beyond the limit gives a LimitError, and the parser still works", () => {
    const parser = options.createParser('S = S S | "a" ;', { limits: { work: 1000 } });
    expect(() => parser.parse("a".repeat(5000))).toThrow(/limits\.work/);
    expect(parser.parse("aa").toString()).toBe('(S (S "a") (S "a"))');
  });
}
