import { fromAntlr } from "@cfg/formats";
import { createParser } from "@cfg/gss-pruned";
import { tags } from "@lezer/highlight";
import { expect, test } from "vitest";
import { createLanguage } from "../src/index.js";
import { CONFIG, coloursOf, JSON_PARSER, PASCAL, SCRIPT, stateOf } from "./editing.js";

const colours = (parser, text, options?) =>
  coloursOf(stateOf(parser, text, options)).filter((one) => !one.endsWith(":punctuation"));

test("tokens are coloured by their names, their looks and their places", () => {
  expect(colours(JSON_PARSER, '{"a": ["b", -1, null]}')).toEqual([
    '"a":propertyName',
    '"b":string',
    "-1:number",
    "null:atom",
  ]);
  expect(colours(SCRIPT, "/* a */ fn f(x) { let y: int = g(1) + true; } // b").join(" ")).toBe(
    "/* a */:comment fn:keyword f:function x:variableName let:keyword y:variableName int:typeName =:operator " +
      "g:function 1:number +:operator true:atom // b:comment",
  );
  expect(colours(PASCAL, "PROGRAM p; { c } BEGIN writeln('x') END.").join(" ")).toBe(
    "PROGRAM:keyword p:variableName { c }:comment BEGIN:keyword writeln:function 'x':string END:keyword",
  );
});

test("the pieces of a string are a string, and what is interpolated is not", () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the language's own interpolation
  expect(colours(CONFIG, 'key = "a\\n${b}"\n')).toEqual([
    "key:propertyName",
    "=:operator",
    '":string',
    "a:string",
    "\\n:string",
    "b:variableName",
    '":string',
  ]);
});

test("a piece of text that looks like a bracket is none, with the grammar at hand or not", () => {
  for (const parser of [CONFIG, { ...CONFIG, grammar: undefined }])
    expect(colours(parser, 'a = "("\n')).toContain("(:string");
});

test("text with errors keeps its colours", () => {
  expect(colours(JSON_PARSER, '[1 2, true "open')).toEqual(["1:number", "2:number", "true:atom", '"open:string']);
});

test("ANTLR's named keywords are keywords, with the grammar at hand or not", () => {
  const parser = createParser(
    fromAntlr(
      `grammar G; s: SELECT ID EQ ID ; SELECT: [sS][eE][lL][eE][cC][tT] ; EQ: '=' ; ID: [a-z]+ ; WS: ' ' -> skip ;`,
    ),
  );
  for (const one of [parser, { open: parser.open, complete: parser.complete }]) {
    expect(colours(one, "Select id = b")).toEqual([
      "Select:keyword",
      "id:variableName",
      "=:operator",
      "b:variableName",
    ]);
  }
});

test.each([
  [{ NAME: tags.heading }, "f:heading x:heading"],
  [{ NAME: null }, ""],
  [{ "call.callee": tags.heading, NAME: tags.atom }, "f:heading x:atom"],
  [{ "e/NAME": tags.heading }, "f:function x:heading"],
  [{ "call/e": [tags.heading, tags.atom] }, "f:function x:heading atom"],
  [{ call: null, e: tags.heading }, "x:heading"],
])("the map %j overrides the defaults", (highlight, shown) => {
  expect(colours(SCRIPT, "f (x);", { highlight: { '"("': null, '")"': null, ...highlight } }).join(" ")).toBe(shown);
});

test("a skipped token can have a tag of its own", () => {
  expect(colours(SCRIPT, "// a\n//! b\n/* c */", { highlight: { DOC: tags.docComment } })).toEqual([
    "// a:comment",
    "//! b:docComment",
    "/* c */:comment",
  ]);
});

test("a rule may be named like a member of Object, or like a literal", () => {
  const parser = createParser('constructor = `"x` toString ; toString = "b" ; `"x` = /a+/ ; %skip " " ;');
  expect(colours(parser, "a b", { highlight: {}, fold: {} })).toEqual(["a:variableName", "b:keyword"]);
});

test.each([
  ["s = ;", undefined, "the parser must be what createParser gives"],
  [{ accepts() {} }, undefined, "generate the parser again"],
  [SCRIPT, { hilight: {} }, "did you mean highlight?"],
  [SCRIPT, { highlight: { NAME: "keyword" } }, '"NAME" in the option highlight must be a tag'],
  [SCRIPT, { brackets: ["(", ")"] }, "a list of pairs"],
  [SCRIPT, { fold: ["block"] }, "must be true or false"],
  [SCRIPT, { completions: { NAME: "a" } }, "must be a list"],
])("a wrong argument is refused with its remedy: %#", (parser, options, message) => {
  expect(() => createLanguage(parser, options)).toThrow(message);
});
