import { expect, test } from "vitest";
import { validateGrammar } from "../../../src/compile/notation/validate.js";
import { problemsOf, read } from "./reading.js";

const A = "A = /a/ ;";
const LAYOUT = "%indent I D N";

const only = (severity: string) => (text: string, code: string, at: string, words: string) => {
  const problems = problemsOf(text);
  expect(problems).toMatchObject([{ severity, code, at }]);
  expect(`${problems[0].message} ${problems[0].remedy}`).toContain(words);
};

test.each([
  ['s = valeu ; value = "1" ;', "undefined-name", "valeu", "did you mean value?"],
  ["s = (k:number)* number ; NUMBER = /1/ ;", "undefined-name", "number", "did you mean NUMBER?"],
  ["s = while ;", "undefined-name", "while", 'write "while"'],
  ['s = "a" EOF ;', "undefined-name", "EOF", "whole input"],
  ["s = constructor ;", "undefined-name", "constructor", "not defined"],
  ['s = "a" ** comma ;', "undefined-name", "comma", "not defined"],
  ['s = ("a" !X) ;', "undefined-name", "X", "not defined"],
  ['s = "a" ; %text t ;', "undefined-name", "t", "not defined"],
  ['s = s "a" ; s = "b" ;', "duplicate-definition", "s", "join the two rules"],
  [`s = A ; ${A} A = "a" ;`, "duplicate-definition", "A", "already defined as a token"],
  [`s = I D N ; ${LAYOUT} ; N = /n/ ;`, "duplicate-definition", "N", "%indent defines"],
  ['s = "a" l ; l = l "x" | ("y" l)+ ;', "unproductive-rule", "l", "ends the recursion"],
  ['s = a ; a = "(" b ")" ; b = k:a ++ "," ;', "unproductive-rule", "a", "a and b can never match"],
  ['s = s "x" | b ; b = b ;', "unproductive-rule", "b", "b can never match"],
  ['s = "(" l ")" ; l = l s? | s l ;', "unproductive-rule", "l", "needs l again"],
  ["", "no-rules", "", "no rules"],
  [A, "no-rules", "", "start = A ;"],
  ["%start progam ; program = ;", "bad-start", "progam", "did you mean program?"],
  [`%start A ; s = A ; ${A}`, "bad-start", "A", "is a token"],
  ['s = "" ;', "empty-literal", '""', "cannot be empty"],
  ['s = "a" ; %skip "" ;', "empty-literal", '""', "cannot be empty"],
  ['s = b ; b = " " ; %skip b ;', "wrong-kind", "b", "b = /…/ ;"],
  [`s = A ; ${A} %inline A ;`, "wrong-kind", "A", "%inline takes only rules"],
  [`s = A ; ${A} %text A ;`, "wrong-kind", "A", "%text takes only rules"],
  ['s = "a" !s ;', "wrong-kind", "s", "! takes only tokens"],
  ['s = "a" ; %left s ;', "wrong-kind", "s", "%left takes only tokens"],
  ['s = "a" ; %soft s "a" ;', "wrong-kind", "s", "%soft"],
  ['s = "a" ; %contextual s ;', "wrong-kind", "s", "%contextual"],
  [`s = I D N ; ${LAYOUT} ; %mode main N ;`, "wrong-kind", "N", "tokens that match text"],
  [`s = I D N "a" ; ${LAYOUT} "a" s ;`, "wrong-kind", "s", "%indent"],
  [`s = A ; ${A} %skip A ;`, "skipped-token", "A", "never sees it"],
  ['s = "a" !" " ; %skip " " ;', "skipped-token", '" "', "never sees it"],
  ['s = "a" %prec NEGAT ; %left NEGATE ;', "undefined-precedence", "NEGAT", "did you mean NEGATE?"],
  ['s = "a" %prec "a" ;', "undefined-precedence", '"a"', "%left"],
  [`s = "-" ; %left "-" ; %right '-' ;`, "duplicate-operator", "'-'", "%prec"],
  ['s = "a" ; %inline s ; %text s ;', "conflicting-directives", "s", "both %inline and %text"],
  [`s = I D N "|" ; ${LAYOUT} "|" '|' ;`, "conflicting-directives", "'|'", "opens and closes"],
  [`s = "a" ; %mode main "a" 'a' -> pop ;`, "conflicting-directives", "'a'", "another action"],
  ['s = "a" ; %mode main "a" -> push strng ; %mode string "a" ;', "undefined-mode", "strng", "did you mean string?"],
  ['s = "a" ; %mode main "a" -> push m ; %mode m ;', "empty-mode", "m", "no tokens"],
])("error: %s", only("error"));

test.each([
  [`s = ; b = c ; c = A ; ${A}`, "unused-rule", "b", "never used"],
  ["s = ; c = ; b = b? c ;", "unused-rule", "b", "never used"],
  ["s = ; b = c? ; c = b ;", "unused-rule", "b", "never reached from the start rule s"],
  [`s = ; ${A}`, "unused-token", "A", "%skip"],
  [`s = I D ; ${LAYOUT} ;`, "unused-token", "N", "rejected"],
  ['s = "a" ; %mode m "a" -> push m ;', "unused-mode", "m", "never entered"],
  ["s = _b ; _b = ; %inline _b ;", "no-effect", "_b", "hidden"],
  ['s = "a" -> l ; %inline s ;', "no-effect", "s", "-> name"],
  ['s = "a" ; %text s s ;', "no-effect", "s", "already lists"],
  ['s = "else" !"esle" ;', "no-effect", '"esle"', "no rule uses"],
  [`s = A ; ${A} %soft A "a" ;`, "no-effect", '"a"', "no rule uses"],
  ['s = "a"i ; %contextual "a" ;', "no-effect", '"a"', "no rule uses"],
  ['s = "a" ; %mode main "b" ;', "no-effect", '"b"', "no rule uses"],
  [`s = I D N "(" ; ${LAYOUT} "(" ")" ;`, "no-effect", '")"', "no rule uses"],
])("warning: %s", only("warning"));

test.each(["s = s* ;", "s = s? ;", 's = s ** "," ;', 's = "a" ++ s ;', "s = (s | ) ;", "b = ; s = b b ; %start s ;"])(
  "sound: %s",
  (text) => expect(problemsOf(text)).toEqual([]),
);

test("a rule that would still derive nothing once another is mended is reported too", () => {
  expect(problemsOf("a = a b ; b = c ; c = b ;").map(({ at }) => at)).toEqual(["a", "b"]);
});

test("a rule with no alternatives, which only another notation can give, derives nothing", () => {
  const { grammar } = read("s = ;");
  const problems = validateGrammar({ ...grammar, rules: [{ ...grammar.rules[0], alternatives: [] }] });
  expect(problems.map(({ message }) => message)).toEqual(["s can never match: it has no alternatives"]);
});

const chain = (last: string) =>
  `${Array.from({ length: 30_000 }, (_, i) => `r${i} = r${i + 1} ;`).join("\n")} r30000 = ${last} ;`;

test("a chain of 30,000 rules has one root cause", () => {
  expect(problemsOf(chain("r30000")).map(({ at }) => at)).toEqual(["r30000"]);
  expect(problemsOf(chain("r0"))).toMatchObject([{ message: expect.stringContaining("r4 and 29996 more") }]);
});

test("thousands of undefined names are all reported, and only the first get suggestions", () => {
  const problems = problemsOf(Array.from({ length: 3000 }, (_, i) => `rule${i} = rule${i}x ;`).join("\n"));
  const remedies = problems.filter(({ code }) => code === "undefined-name").map(({ remedy }) => remedy);
  expect(remedies).toHaveLength(3000);
  expect(remedies[0]).toBe("did you mean rule0?");
  expect(remedies.filter((remedy) => remedy.startsWith("did you mean")).length).toBeLessThan(100);
});
