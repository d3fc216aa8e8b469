import { expect, test } from "vitest";
import { createParser, JSON_GRAMMAR, WORDS } from "../../exhaustive.js";

const VALUES = ['"["', '"true"', '"{"', "N", "STRING"];
const LET = `S = ("let" ID ":=" N | "loop" ID ":")*; %skip /#.*/; ${WORDS}`;
const BLOCKS = `S = line*; line = ID NL | "if" NL IN line+ "end" NL OUT; %indent IN OUT NL; ${WORDS}`;

test.each([
  [JSON_GRAMMAR, "[1,|]", 3, VALUES],
  [JSON_GRAMMAR, "[1 |", 3, ['","', '"]"']],
  [JSON_GRAMMAR, "[tr|", 1, ['"true"']],
  [JSON_GRAMMAR, "[tr|ue]", 1, ['"true"']],
  [JSON_GRAMMAR, "[1.|", 1, ["N"]],
  [JSON_GRAMMAR, '["a"|', 4, ['","', '"]"']],
  [JSON_GRAMMAR, '{"a, [1], b |', 1, ["STRING"]],
  [JSON_GRAMMAR, '[1 2, @ {"a" |', 13, ['":"']],
  [JSON_GRAMMAR, "[1,zz|", 3, VALUES],
  [LET, "l|", 0, ['"let"', '"loop"']],
  [LET, "let a :|", 6, ['":="']],
  [LET, "let # a|", 7, []],
  [BLOCKS, "if\n  a\n  |", 9, ['"end"', '"if"', "ID"]],
  [BLOCKS, "if\n  a\n  end\n|", 13, ['"if"', "ID", "end of input"]],
  [BLOCKS, "if\n  a\n  e|", 9, ['"end"', "ID"]],
])("%#", (grammar, marked, from, tokens) => {
  expect(createParser(grammar).complete(marked.replace("|", ""), marked.indexOf("|"))).toMatchObject({ from, tokens });
});

test("an offset outside the text is an error", () => {
  expect(() => createParser(JSON_GRAMMAR).complete("[", 2)).toThrow("from 0 to 1, not 2");
});
