import { formatDiagnostic, parseGrammar } from "@cfg/core";
import { expect, it } from "vitest";
import { analyze, createParser } from "../src/index.js";

it("names the rule, an input, a fix and another engine", () => {
  expect(analyze('sum = sum "+" sum | "1" ;').diagnostics.map(formatDiagnostic)).toMatchInlineSnapshot(`
    [
      "1:7: cannot choose between ending \`sum = sum "+" sum\` and going on with it
      after "1" "+" "1", both fit when "+" comes next
      1 | sum = sum "+" sum | "1" ;
        |       ^^^^^^^^^^^
      say how "+" groups, with \`%left "+" ;\` or \`%right "+" ;\`
      or use @cfg/gss-pruned, which runs any grammar",
    ]
  `);
});

it.each([
  {
    grammar: 'E = E "+" E | "1" ;',
    remedy: 'with `%left "+" ;`',
    fixed: 'E = E "+" E | "1" ; %left "+" ;',
    sentence: "1+1+1",
  },
  {
    grammar: 'E = E "+" E | "-" E | "1" ; %left "+" ;',
    remedy: 'give `E = "-" E` a precedence too',
    fixed: 'E = E "+" E | "-" E | "1" ; %left "+" ; %right "-" ;',
    sentence: "-1+1",
  },
  {
    grammar: 'S = "i" S | "i" S "e" S | "x" ;',
    remedy: 'put !"e" at the end of `S = "i" S`',
    fixed: 'S = "i" S !"e" | "i" S "e" S | "x" ;',
    sentence: "iixexex",
  },
  {
    grammar: 'S = "i" S ("e" S)? | "x" ;',
    remedy: 'write `("e" S | !"e")` for `("e" S)?`',
    fixed: 'S = "i" S ("e" S | !"e") | "x" ;',
    sentence: "iixexex",
  },
  {
    grammar: 'S = "f" S ++ "," | "x" ;',
    remedy: 'put !"," at the end of `S = "f" S ++ ","`',
    fixed: 'S = "f" S ++ "," !"," | "x" ;',
    sentence: "ffx,x",
  },
  {
    grammar: 'S = "(" ("a" "b"*)* "b"? ")" ;',
    remedy: 'put `(!"b")` after `"b"*`',
    fixed: 'S = "(" ("a" "b"* (!"b"))* "b"? ")" ;',
    sentence: "(b)",
  },
  {
    grammar: 'S = "a"* "a"* ;',
    remedy: 'put `(!"a")` after each `"a"*`',
    fixed: 'S = "a"* (!"a") "a"* (!"a") ;',
    sentence: "aa",
  },
  { grammar: 'S = "a" | "a" ;', remedy: "remove one of the two", fixed: 'S = "a" ;', sentence: "a" },
  {
    grammar: 'S = A "x" | B "y" ; A = "(" A ")" | "a" ; B = "(" B ")" | "a" ;',
    remedy: "let both use one rule",
    fixed: 'S = A "x" | A "y" ; A = "(" A ")" | "a" ;',
    sentence: "(a)y",
  },
])("suggests a fix that works for $grammar", ({ grammar, remedy, fixed, sentence }) => {
  const { diagnostics } = analyze(grammar);
  expect(diagnostics).toMatchObject([{ code: "precedence-clash", remedy: expect.stringContaining(remedy) }]);
  expect(createParser(fixed).accepts(sentence)).toBe(true);
});

it.each([
  ['S = "x" A ; A = B | C ; B = "b"? ; C = "c"* ;', "ambiguous-empty", "by `A = B` and by `A = C`", ['"x"']],
  ['S = ("a"?)? ;', "ambiguous-empty", '`("a"?)?` in `S` can match nothing in two ways', []],
  ['A = B | "a" ; B = A ;', "rule-cycle", "through `A = B` and `B = A`", ['"a"']],
  ['S = "a" "a" | A ; A = "a" "a" ;', "precedence-clash", "both fit when the input ends", ['"a"', '"a"']],
])("refuses %s", (grammar, code, message, example) => {
  expect(analyze(grammar).diagnostics).toMatchObject([
    { code, example, message: expect.stringContaining(message), remedy: expect.stringContaining("@cfg/gss-pruned") },
  ]);
});

it("reports each clash of a grammar, and none of its own symbols", () => {
  const { diagnostics } = analyze('S = E ";" | "i" S | "i" S "e" S ;\nE = E "+" E | "(" E ** "," ")" ;');
  expect(diagnostics.map(({ line }) => line)).toEqual([1, 2]);
  for (const { message, remedy } of diagnostics) expect(message + remedy).not.toMatch(/[<'#]|\.list/);
});

it.each([
  ['e = t | "x" | "(" e ")" ; t = "y" | e "*" e | "-" t ++ "+" ; %right "-" "*" ; %right "+" ;', "-y+y*x"],
  ['e = t | "x" | e "+" e ; t = "y" | e "-" t ; %left "-" ; %right "+" ;', "x-x-y"],
  ['e = t | e "+" e ; t = u | u t %prec F | e "-" e ; u = "z" ; %left F ; %left "+" ; %left "-" ;', "zz+z-z"],
  ['e = t | u | e t %prec F ; t = "y" ; u = "z" | u "?" t "-" e ; %left "-" ; %left F ;', "z?y-zy?y-y"],
])("takes %s, whose operators reach their rule through others", (grammar, input) => {
  expect(createParser(grammar).accepts(input)).toBe(true);
});

it("says when precedence cannot both keep every input and choose one tree", () => {
  const levels = '%left "*" ; %left "+" ; %right "-" ;';
  const grammar = parseGrammar(`e = t | e "+" "z" ; t = "y" | t ("*" | "-") e ; ${levels}`);
  const [{ remedy }] = analyze({ ...grammar, strictPrecedence: false }).diagnostics;
  expect(remedy).toMatch(/^precedence cannot always group `t = t \("\*" \| "-"\) e` .*be the same rule/);
  expect(createParser(`e = "y" | "z" | e ("+" | "*" | "-") e ; ${levels}`).accepts("y*y-y+z-y")).toBe(true);
});
