import { printGrammar } from "@cfg/core/engine";
import { createParser as createLl } from "@cfg/ll-k";
import { createParser } from "@cfg/pops";
import { describe, expect, test } from "vitest";
import { fromYacc } from "../src/index.js";
import { accepted, diagnosticsOf, expectConvertible, shapeOf, treeOf } from "./checks.js";
import { YACC } from "./samples.js";

const tokens = 'NUM = /[0-9]+/ ;\nIF = "if"i ;\n%skip / +/ ;';

describe("tokens", () => {
  test("without a token file, each is its name or its alias", () => {
    const grammar = fromYacc(YACC);
    expect(treeOf(grammar, "NUM<=number ;\n")).toBe(
      '(program (program) (statement (exp (exp (NUM "NUM")) (LE "<=") (exp (NUM "number"))) ";") "\\n")',
    );
    expect(accepted(grammar, ["IF NUM NUM;\n", "IFNUM NUM;\n", "NUM;", "1;\n"])).toEqual(["IF NUM NUM;\n"]);
    expect(accepted(fromYacc("%%\ns: 'a' s 'b' | ;"), ["aabb", "a b", "aab"])).toEqual(["aabb", "a b"]);
  });

  test("a token file gives patterns, and an alias does for a token that it leaves out", () => {
    expect(treeOf(fromYacc(YACC, { tokens, start: "exp" }), "1 <= 22")).toBe(
      '(exp (exp (NUM "1")) "<=" (exp (NUM "22")))',
    );
  });

  test("problems in the token file point into it", () => {
    const read = (text: string) => () =>
      fromYacc("%token A B\n%%\ns: A B;", { file: "g.y", tokens: text, tokensFile: "t.cfg" });
    expect(diagnosticsOf(read("A = /a/ ;"))).toEqual(["warning missing-token g.y:1:10"]);
    expect(diagnosticsOf(read("A = /a/ ;\nB = /b*/ ;"))).toEqual(["empty-token t.cfg:2:5"]);
    expect(diagnosticsOf(read("A = /a/ ;\nB = A A ;"))).toEqual(["not-a-token t.cfg:2:1"]);
    expect(diagnosticsOf(read("A = /a/ ;\nB = ( ;"))).toEqual([expect.stringMatching(/^syntax t.cfg:2:/)]);
  });

  test("reads C's escapes", () => {
    expect(accepted(fromYacc(String.raw`%% s: '\t' '\101' '\x42' '\'' "\\\u00e9";`), ["\tAB'\\é"])).toHaveLength(1);
  });

  test("the token numbered 0 is the end of the input", () => {
    const grammar = fromYacc(
      "%token END 0 \"eof\"\n%%\ntop: lines END; lines: line | lines line; line: 'a' ';' | 'a' \"eof\";",
    );
    expect(accepted(grammar, ["a;a", "a;", "aa"])).toEqual(["a;a", "a;"]);
    expectConvertible(grammar);
  });

  test("an alternative that needs a token after the end of the input is left out", () => {
    const grammar = fromYacc("%%\ntop: line 'b'; line: 'a' ';' | 'a' YYEOF;");
    expect(accepted(grammar, ["a;b", "ab", "a"])).toEqual(["a;b"]);
  });
});

test("named references are fields", () => {
  const { root } = createParser(fromYacc(YACC, { tokens, start: "statement" })).parse("If 1 + 2 3;");
  expect(root.field("test")?.text).toBe("1 + 2");
});

test.each([
  "{ if (a) { b('{'); } }",
  '{ puts("\\"}"); // }\n }',
  "{ n = 1'000; c = '}'; }",
  '{ s = R"(")})"; }',
  "<int>{ $$ = 1; }[one]",
  "= { old(); }",
  "%dprec 1 %merge <pick>",
])("passes over %j", (code) => {
  expect(treeOf(fromYacc(`%%\ns[result]: 'a' ${code} 'b' ${code}; | 'c'`), "ab")).toBe('(s "a" "b")');
});

describe("precedence", () => {
  const grammar = fromYacc(YACC, { tokens, start: "exp" });

  test.each([
    ["1-2-3", "((1 - 2) - 3)"],
    ["1^2^3", "(1 ^ (2 ^ 3))"],
    ["~1^2+3", "((~ (1 ^ 2)) + 3)"],
    ["1^~2<=3", "((1 ^ (~ 2)) <= 3)"],
  ])("groups %s", (text, shape) => {
    expect(shapeOf(grammar, text)).toBe(shape);
  });

  test("%nonassoc refuses a chain", () => {
    expect(accepted(grammar, ["1<=2<=3"])).toEqual([]);
  });

  test("a rule whose last token has no level shifts", () => {
    const text = "%left '+'\n%left '?'\n%%\ne: e '+' e | e '?' e ':' e | 'n';";
    expect(shapeOf(fromYacc(text), "n?n:n+n")).toBe("(n ? n : (n + n))");
  });

  test("a conflict that yacc settles silently stays visible", () => {
    expect(createParser(fromYacc("%%\ne: e '+' e | 'n';")).forest("n+n+n").count()).toBe(2n);
  });
});

describe("the dangling else", () => {
  test.each([
    ["%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';", "(i (i x e x))"],
    ["%nonassoc LOW\n%nonassoc 'e'\n%%\ns: 'i' s %prec LOW | 'i' s 'e' s | 'x';", "(i (i x e x))"],
    ["%right 'i' 'e'\n%%\ns: 'i' s | 'i' s 'e' s | 'x';", "(i (i x e x))"],
    ["%%\ns: a | b | 'x'; a: 'i' s; b: 'i' s 'e' s;", "(i (i x e x))"],
    ["%%\ns: 'i' s rest | 'x'; rest: | 'e' s;", "(i (i x (e x)))"],
  ])("goes to the nearest if in %j", (text, shape) => {
    const grammar = fromYacc(text);
    expect(shapeOf(grammar, "iixex")).toBe(shape);
    expect(printGrammar(grammar)).toContain('!"e"');
    expect(expectConvertible(grammar).warnings).toEqual([]);
  });

  test("then suits ll-k", () => {
    const grammar = fromYacc("%%\ns: 'i' s | 'i' s 'e' s | 'x';");
    expect(createLl(grammar).parse("iixex").toString()).toBe(treeOf(grammar, "iixex"));
  });

  test("stays open in a GLR grammar", () => {
    const grammar = fromYacc("%glr-parser\n%%\ns: 'i' s | 'i' s 'e' s | 'x';");
    expect(createParser(grammar).forest("iixex").count()).toBe(2n);
  });

  test("leaves alone a short form that stands where the long one cannot", () => {
    const grammar = fromYacc("%%\ntop: s | '[' a 'e' ']'; s: a | b | 'x'; a: 'i' s; b: 'i' s 'e' s;");
    expect(accepted(grammar, ["[ixe]"])).toHaveLength(1);
  });
});

test.each([
  [YACC, ["warning dropped-error-rule 19:12"]],
  ["%%\ns: 'a' | bad; bad: error;", ["warning dropped-rule 2:15", "warning dropped-error-rule 2:20"]],
  ["%lefft '+'\n%%\ns: 'a';", ["warning unknown-directive 1:1"]],
  ["%%\ns: NUM;", ["undefined-name 2:4"]],
  ["%token s\n%%\ns: 'a';", ["duplicate-definition 1:8"]],
  ["%left 'a'\n%right 'a'\n%%\ns: 'a';", ["duplicate-operator 2:8"]],
  ["%start t\n%%\ns: 'a';", ["unknown-start 1:8"]],
  ["%%\ns: %?{ ok } 'a';", ["semantic-predicate 2:4"]],
  [
    "%start 1\n%%\ns: 'ab';\nt: %empty s;\nu: s*;\nv: { {",
    ["syntax 1:8", "syntax 3:4", "syntax 4:4", "syntax 5:5", "syntax 6:4"],
  ],
  ["%%\n%%", ["no-rules 1:1"]],
])("reports on grammar %#", (text, expected) => {
  expect(diagnosticsOf(() => fromYacc(text))).toEqual(expected);
});

test("converts", () => {
  expect(expectConvertible(fromYacc(YACC)).warnings).toEqual([]);
  expect(expectConvertible(fromYacc(YACC, { tokens })).warnings).toEqual([]);
});
