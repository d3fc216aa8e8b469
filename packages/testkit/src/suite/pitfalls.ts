import { GrammarError } from "@cfg/core";
import { expect } from "vitest";
import { createOracle } from "../oracle/oracle.js";
import { compareWithOracle, parseErrorOf } from "./compare.js";
import type { Subject } from "./subject.js";

/** What `corpus/pitfalls.txt` cannot say. The pitfalls of size are in `sizes.ts`. */
export function pitfallTests(subject: Subject): void {
  const ambiguities = [
    ["spaces twice", "two trees for a space", ["a b", "a   b"]],
    ["cycle of repetitions", "a cycle does not hang", ["", "x", "xxx"]],
    ["three trees", "three trees for aaa", ["aaa", "aaaaaaaaaaaa"]],
    ["two derivations", "two derivations for a", ["a", "aaa"]],
  ] as const;
  for (const [name, title, inputs] of ambiguities) {
    subject.testWith(name, `${name}: ${title}, and every parser gives the same tree`, async (parser, grammar) => {
      compareWithOracle(parser, createOracle(grammar), inputs);
      const fresh = await subject.build(grammar);
      for (const input of inputs.toReversed()) expect(String(fresh?.parse(input))).toBe(String(parser.parse(input)));
    });
  }

  subject.testWith("astral characters", "offsets count code units, and columns code points", (parser) => {
    expect(parseErrorOf(() => parser.parse("𝄪x"))).toMatchObject({ offset: 2, column: 2, found: '"x"' });
  });

  subject.testWith("leading byte-order mark", "offsets count the byte-order mark", (parser) => {
    expect(parser.parse("\uFEFFa").root.children[0]).toMatchObject({ start: 1, end: 2, text: "a" });
  });

  subject.testWith("empty node", "an empty node has a place", (parser) => {
    expect(parser.parse("yx").root.children[1]).toMatchObject({ type: "A", start: 1, end: 1, text: "" });
  });

  subject.testWith("overlapping tokens without %contextual", "the error names the remedy", (parser) => {
    const { reason, advice } = parseErrorOf(() => parser.parse("key=two words"));
    expect(reason).toContain("V");
    expect(advice).toContain("%contextual");
  });

  subject.test("a misspelt name", async () => {
    const build = async () => subject.options.createParser('S = valeu; value = "1";');
    const error = await build().catch((thrown: unknown) => thrown);
    if (!(error instanceof GrammarError)) return expect.unreachable("no GrammarError was thrown");
    const [diagnostic, ...others] = error.diagnostics.filter(({ severity }) => severity === "error");
    expect(others).toEqual([]);
    expect(diagnostic).toMatchObject({ start: 4, end: 9, line: 1, column: 5 });
    expect(diagnostic.message + diagnostic.remedy).toMatch(/\bvalue\b/);
  });
}
