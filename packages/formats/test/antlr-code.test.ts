import { createParser } from "@cfg/gss-pruned";
import { describe, expect, test } from "vitest";
import { fromAntlr } from "../src/index.js";
import { accepted, diagnosticsOf } from "./checks.js";

describe("import", () => {
  const FILES = {
    A: "grammar A; import C; x : 'a' y ; ID : [a-z] ;",
    B: "parser grammar B; import C, G; x : 'b' ; y : 'b' ; z : ID ;",
    C: "grammar C; y : 'c' | z ; z : DIGIT ; DIGIT : [0-9] ; ID : '?' ;",
    Broken: "grammar Broken;\nx : missing ;",
  };
  const read = (text) => fromAntlr(`grammar G; ${text}`, { imports: (name) => FILES[name] });

  test.each([
    ["import A, B; s : x ;", ["ac", "a1"]],
    ["import B, A; s : x ;", ["b"]],
    ["import Alias = A; s : x ; z : ID ;", ["ac", "ab", "aq"]],
  ])("takes the first rule of each name, depth first: %s", (text, good) => {
    expect(accepted(read(text), ["ac", "a1", "ab", "b", "aq"])).toEqual(good);
  });

  test("merges the modes of lexer grammars, and folds case as the importer says", () => {
    const lexer =
      "lexer grammar L; options { caseInsensitive = true; } import M; O : '<' -> mode(IN) ; mode IN; A : 'a' ;";
    const imports = () => "lexer grammar M; X : 'x' ; mode IN; B : [ab] ;";
    expect(accepted(fromAntlr("parser grammar P; s : X O A B ;", { lexer, imports }), ["X<aB", "x<aa"])).toEqual([
      "X<aB",
    ]);
  });

  test("reports in the imported file", () => {
    expect(diagnosticsOf(() => read("import Broken; s : x ;"))).toEqual(["undefined-name Broken.g4:2:5"]);
    expect(() => read("import Lost; s : 'a' ;")).toThrow("put Lost.g4 beside the grammar");
    expect(() => fromAntlr("grammar G; import A;", { imports: () => 1 })).toThrow(TypeError);
  });
});

describe("predicates", () => {
  const TEXT = `grammar G;
    s : {this.isType()}? ID # Type | ({!self.next("of")}? ID { act(); } ID) {this.isType()}? EOF # Pair | ID+ # Words ;
    ID : [a-z]+ {more()}? ; SPACE : ' ' -> skip ;`;

  test("can be taken as true, with one warning for all the code", () => {
    const grammar = fromAntlr(TEXT, { predicates: "assume" });
    expect(grammar.warnings.map(({ message }) => message)).toEqual([
      "the grammar's code is not run: 1 action is dropped; 4 predicates are taken as true",
    ]);
    expect(["a", "of b"].map((text) => createParser(grammar).parse(text).root.type)).toEqual(["Type", "Pair"]);
  });

  test("can become guards, named by their code", () => {
    const grammar = fromAntlr(TEXT, { predicates: "guards" });
    expect(grammar.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("the guards isType and next_of"),
    ]);
    const guards = { isType: (at) => at.token(0)?.text !== "a", next_of: (at) => at.token(0)?.text === "of" };
    const parser = createParser(grammar, { guards });
    const types = ["t", "a", "a b", "of b"].map((text) => parser.parse(text).root.type);
    expect(types).toEqual(["Type", "Words", "Pair", "Words"]);
  });

  test("different code never shares a guard", () => {
    const text = "grammar G; s : {a < b}? 'x' | {a > b}? 'y' | {!a && b}? 'z' | {s}? 'w' | {1}? 'v' ;";
    expect(fromAntlr(text, { predicates: "guards" }).guards?.map(({ name }) => name)).toEqual([
      "a_b",
      "a_b_2",
      "a_b_3",
      "s_2",
      "predicate_1",
    ]);
  });
});
