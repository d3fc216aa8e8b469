import { describe, expect, it } from "vitest";
import { printGrammar } from "../../../src/compile/notation/print.js";
import { bare, problemsOf, read } from "./reading.js";

const itemsOf = (text: string) => bare(read(text).grammar.rules[0].alternatives[0].items);
const x = { kind: "literal", text: "x", ignoreCase: false };
const RULE = 's = "x"?? "x"*? "x"+? ;';

describe("%ordered in the notation", () => {
  it.each([`%ordered ; ${RULE}`, `${RULE} %ordered ;`])("makes suffixes lazy in %s", (text) => {
    expect(problemsOf(text)).toEqual([]);
    expect(read(text).grammar.ordered).toBe(true);
    expect(itemsOf(text)).toEqual([
      { kind: "option", body: x, lazy: true },
      { kind: "repetition", body: x, min: 0, lazy: true },
      { kind: "repetition", body: x, min: 1, lazy: true },
    ]);
    expect(printGrammar(read(text).grammar)).toBe(`%ordered ;\n\n${RULE}\n`);
  });

  it.each([RULE, `${RULE} // %ordered ;`, `${RULE} t = "%ordered" ;`])(
    "reads a second ? as an option in %s",
    (text) => {
      expect(read(text).grammar.ordered).toBeUndefined();
      expect(itemsOf(text)).toEqual([
        { kind: "option", body: { kind: "option", body: x } },
        { kind: "option", body: { kind: "repetition", body: x, min: 0 } },
        { kind: "option", body: { kind: "repetition", body: x, min: 1 } },
      ]);
    },
  );

  it("prints an option of a repetition so that it cannot be taken for a lazy one", () => {
    expect(printGrammar(read(RULE).grammar)).toBe('s = ("x"?)? ("x"*)? ("x"+)? ;\n');
  });

  it("takes nothing after the directive", () => {
    expect(problemsOf('%ordered s ; s = "x" ;')).toMatchObject([{ at: "s", remedy: "write it like %ordered ;" }]);
  });
});
