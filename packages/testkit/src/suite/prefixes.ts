import assert from "node:assert/strict";
import { ParseError, type Parser } from "@cfg/core";
import { expect } from "vitest";
import { createOracle } from "../oracle/oracle.js";
import { FAMILIES } from "../random/grammars.js";
import { randomInputs } from "../random/inputs.js";
import { onInput, parseErrorOf } from "./compare.js";
import { grammarsOf } from "./families.js";
import { testsOn } from "./own-grammars.js";
import type { Subject } from "./subject.js";

const WORDS = "ID = /[a-z]+/ ; N = /[0-9]+/ ; %skip /\\s+/ ;";

/** The text that `prefix` takes, or nothing if it throws a syntax error. */
function taken(parser: Parser, text: string, from = 0): string | undefined {
  try {
    return text.slice(from, parser.prefix(text, { from }).end);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** `prefix`: the longest sentence at an offset. */
export function prefixTests(subject: Subject): void {
  const testOn = testsOn(subject);

  testOn(
    `e = e "+" e | e "*" e | "(" e ")" | N ; %left "+" ; %left "*" ; DOC = /#.*/ ; %skip DOC ; ${WORDS}`,
    "prefix takes the longest sentence, whatever follows it",
    (parser) => {
      const text = "é {{ 1 + #a\n 2 * 3 #b\n }} é";
      const { tree, end } = parser.prefix(text, { from: 4 });
      expect([String(tree), tree.root.start, end]).toEqual([String(parser.parse("1+2*3")), 5, 18]);
      expect([tree.skipped.map((comment) => comment.text), tree.position(end).line]).toEqual([["#a"], 2]);
      // Precedence chooses among trees, so a tighter operator that leads nowhere does not undo the sum.
      expect(["1 + 2 * )", "1 + (2", "1 2"].map((one) => taken(parser, one))).toEqual(["1 + 2", "1", "1"]);
      expect(["1 a", "2 b"].map(parser.prefix).map((one) => one.end)).toEqual([1, 1]);
      const long = `1${" + 1".repeat(3000)}`;
      expect(taken(parser, `${long} +`)).toBe(long);

      const error = parseErrorOf(() => parser.prefix("a\nb (1 + )", { from: 3 }));
      expect(error).toMatchObject({ offset: 9, line: 2, column: 8, expected: ['"("', "N"] });
      expect(parseErrorOf(() => parser.prefix("1 ", { from: 1 })).found).toBe("end of input");
      for (const from of [-1, 0.5, 2]) expect(() => parser.prefix("1", { from })).toThrow(RangeError);
      expect(() => parser.prefix("1", { form: 0 } as object)).toThrow(TypeError);
    },
  );

  testOn(`s = N* ; ${WORDS}`, "a prefix may be empty", (parser) => {
    const { tree, end } = parser.prefix("1  a", { from: 1 });
    expect([String(tree), tree.root.start, end]).toEqual(["(s)", 1, 1]);
  });

  const guarded: [grammar: string, cases: Record<string, string | undefined>][] = [
    ['s = ID !"(" | N "(" ;', { "a b": "a", "a (": undefined, "a @": "a", a: "a" }],
    ['s = "if" s !"else" | "if" s "else" s | N ;', { "if 1 2": "if 1", "if 1 else )": undefined }],
    ["s = ID+ &%end | N ;", { "a b": "a b", "a b 1": undefined, "a @": undefined }],
    ["s = ID N? !%adjacent ;", { "a 1 b": "a 1", "a 1b": "a", a1b: undefined }],
    ['s = ID (!"(") N? | "(" ;', { "a )": "a", "a (": undefined, "a 1 (": "a 1" }],
    [
      's = "{" s "}" | ID ("+" ID)* (";" | &%newline | &"}" | &%end) ;',
      { "a\nb": "a", "a\n+ b\nc": "a\n+ b", "a b": undefined, "a }": "a", "a @": undefined, "a\n@": "a", "a;b": "a;" },
    ],
  ];
  for (const [grammar, cases] of guarded) {
    testOn(`${grammar} ${WORDS}`, `guards see the token after a prefix: ${grammar}`, (parser) => {
      for (const [text, wanted] of Object.entries(cases)) expect(taken(parser, text), text).toBe(wanted);
    });
  }

  subject.test("the caller's guards see the tokens after a prefix, however far", async () => {
    const guards = { far: (at: { token(distance: number): unknown }) => at.token(200) !== undefined };
    const parser = await subject.build(`s = ID &far -> many | ID !far -> few ; %guard far ; ${WORDS}`, "s", { guards });
    const types = [200, 201].map((count) => parser?.prefix(`a${" 1".repeat(count)}`).tree.root.type);
    if (parser) expect(types).toEqual(["few", "many"]);
  });

  testOn(`s = H | ID ; H = /^#.*/m ; ${WORDS}`, "a pattern sees the character before a prefix", (parser) => {
    expect([taken(parser, "a\n#b", 2), taken(parser, "a #b", 2)]).toEqual(["#b", undefined]);
  });

  testOn(
    `s = ID ":" NEWLINE INDENT s+ DEDENT | N NEWLINE ; %indent INDENT DEDENT NEWLINE ; ID = /[a-z]+/ ; N = /[0-9]+/ ;`,
    "a prefix takes a whole block",
    (parser) => {
      const block = `a:\n${" 1\n".repeat(100)}`;
      expect(taken(parser, `${block}2\n`)).toBe(block);
    },
  );

  subject.test("prefix agrees with trying every start of the text, on random grammars", async () => {
    for (const grammar of FAMILIES.flatMap((family) => grammarsOf(subject, family).slice(0, subject.scaled(8)))) {
      const parser = /[!&]/.test(grammar) ? undefined : await subject.build(grammar);
      if (!parser) continue;
      const oracle = createOracle(grammar);
      for (const text of randomInputs(oracle, { short: 4, long: 4 })) {
        onInput(oracle, text, () => {
          const starts = [0, ...oracle.tokens(text).map(({ end }) => end)].map((end) => text.slice(0, end));
          const longest = starts.findLast((start) => parser.accepts(start));
          assert.equal(taken(parser, text), longest);
          const messageOf = (run: (text: string) => unknown) => parseErrorOf(() => run(text)).message;
          if (longest === undefined) assert.equal(messageOf(parser.prefix), messageOf(parser.parse));
          else assert.equal(String(parser.prefix(text).tree), String(parser.parse(longest)));
        });
      }
    }
  });
}
