import { printGrammar } from "@cfg/core/engine";
import { createParser as createLl } from "@cfg/ll-k";
import { createParser } from "@cfg/pops";
import { describe, expect, test } from "vitest";
import { fromYacc } from "../src/index.js";
import { accepted, diagnosticsOf, expectConvertible, shapeOf, treeOf } from "./checks.js";

// The trees and verdicts here are those of Bison 3.8; scripts/compare-with-bison.mjs asks it about many more.
const exact = (text: string) => fromYacc(text, { conflicts: "bison" });
const below = (token: string) => `%precedence LOW\n%precedence '${token}'\n%%\n`;

describe.each([undefined, "bison"] as const)("with conflicts: %s", (conflicts) => {
  test.each([
    [`${below("e")}s: 'x' | c %prec LOW; c: 'i' s | c 'e' s;`, "ixexex", "(((i x) e x) e x)"],
    [`${below("e")}s: 'x' | c %prec LOW; c: 'i' s | c 'e' s;`, "iixex", "(i ((i x) e x))"],
    ["%left LOW\n%left 'e'\n%%\ns: 'x' | c %prec LOW; c: 'i' s | c 'e' s;", "ixeixex", "((i x) e ((i x) e x))"],
    [`${below("e")}s: 'x' | c %prec LOW | c 'e' s; c: 'i' s;`, "iixex", "(i ((i x) e x))"],
    [`${below("+")}e: 'n' | e '+' e | 'f' e m; m: %empty %prec LOW;`, "fn+n", "(f (n + n))"],
    [`${below("+")}e: 'n' | e '+' e | 'f' e m | '{' '}' m; m: %empty %prec LOW;`, "f{}+n", "(f (({ }) + n))"],
    ["%left 'y'\n%left '-'\n%%\ne: 'n' | 'y' | 'y' e | '-' e | e '-' e;", "y-n", "(y (- n))"],
    [
      "%right '='\n%left 'r'\n%%\ns: e | s 'r' s; e: 'n' | 'v' '=' r; r: e %prec '=' | e 'r' e;",
      "v=nrn",
      "(v = (n r n))",
    ],
    ["%no-default-prec\n%default-prec\n%left '+'\n%%\ne: e '+' e | 'n';", "n+n+n", "((n + n) + n)"],
  ])("%j reads %s as Bison does", (text, input, shape) => {
    const grammar = fromYacc(text, { conflicts });
    expect(shapeOf(grammar, input)).toBe(shape);
    expect(grammar.warnings).toEqual([]);
  });

  test("a level can keep an alternative from one place alone", () => {
    const rules = "e: q %prec LOW | '(' e ')' | e[a] '+' e[b]; q: '(' 's' ')' | '(' q ')';";
    const grammar = fromYacc(`%left '+'\n${below(")")}${rules}`, { conflicts });
    expect(treeOf(grammar, "((s))")).toBe('(e (q "(" (q "(" "s" ")") ")"))');
    const q = '(e (q "(" "s" ")"))';
    expect(treeOf(grammar, "((s)+(s)+(s))")).toBe(`(e "(" (e (e ${q} "+" ${q}) "+" ${q}) ")")`);
    expect(createParser(grammar).parse("((s)+(s))").root.children[1].field("b")?.start).toBe(5);
    expectConvertible(grammar);
  });

  test.each([
    "%%\ns: 'a' | YYUNDEF;",
    "%%\ns: 'a' %prec X | X;",
    "%token <a<b<c<d<e>>>>> A\n%%\ns: 'a' | A;",
    "%token <std::pair<int,\n  p->q>> A\n%%\ns: 'a' | A;",
    "%%\ns: 'a'[x /* c */];",
    "%nterm <int> x\n%%\ns: 'a' | x;",
    '%token E ""\n%%\ns: \'a\' | E "";',
  ])("%j loads", (text) => {
    expect(accepted(fromYacc(text, { conflicts }), ["a", "", "x"])).toEqual(["a"]);
  });
});

describe("Bison's language", () => {
  test.each([
    ["a level", "%left '+'\n%left 't'\n%left 'c'\n%%\ne: 'n' | e '+' e | 't' e | 't' e 'c' e;", "tn+ncn", "tncn+n"],
    ["a level on a unit rule", `${below("b")}s: x 'b' | y; x: z %prec LOW; y: z 'b' 'c'; z: 'a';`, "ab", "abc"],
    ["the earlier of two rules", "%%\ns: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';", "nxz", "nxy"],
    ["merged states", "%%\ns: 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd'; e: 'e'; f: 'e';", "aed", "aec"],
    ["an action in mid-rule", "%%\ns: 'a' { go(); } 'b' 'c' | 'a' 'b' 'd';", "abc", "abd"],
    [
      "the end of the input",
      "%%\ns: a | b 'x' YYEOF | b 'x' 'y' | c; a: 'n'; b: 'n'; c: b 'x' 'y' 'z' | b 'x' {} 'y' 'w';",
      "nxyw",
      "nx",
    ],
  ])("loses what %s loses", (_, text, lost, kept) => {
    expect(accepted(exact(text), [lost, kept])).toEqual([kept]);
    expect(accepted(fromYacc(text), [lost, kept])).toEqual([lost, kept]);
    expectConvertible(exact(text));
  });

  test("is that of canonical LR(1) if the grammar asks for it", () => {
    const rules = "%%\ns: 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd'; e: 'e'; f: 'e';";
    expect(accepted(exact(`%define lr.type ielr\n${rules}`), ["aed", "bec"])).toHaveLength(2);
  });

  test("has one tree for each input, unless the parser is GLR", () => {
    const rules = "%%\ne: e '+' e | 'n';";
    expect(shapeOf(exact(rules), "n+n+n")).toBe("(n + (n + n))");
    expect(
      createParser(exact(`%glr-parser\n${rules}`))
        .forest("n+n+n")
        .count(),
    ).toBe(2n);
  });

  test("can be empty, which is an error", () => {
    expect(diagnosticsOf(() => exact("%%\ns: a 'x'; a: 'x' a | 'x';"))).toEqual(["unproductive-rule 2:1"]);
  });

  test("needs no copies of rules without conflicts, and suits a deterministic engine", () => {
    const plain = "%%\nlist: item | list ',' item; item: 'n' | '(' list ')';";
    expect(printGrammar(exact(plain))).toBe(printGrammar(fromYacc(plain)));
    const sums = exact("%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | 'n';");
    expect(createLl(sums).parse("n+n*n+n").toString()).toBe(treeOf(sums, "n+n*n+n"));
  });
});
