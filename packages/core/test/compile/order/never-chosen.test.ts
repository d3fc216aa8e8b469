import { expect, test } from "vitest";
import { parseGrammar } from "../../../src/index.js";

const warningsOf = (rules: string) =>
  parseGrammar(`%ordered ; ${rules}`).warnings.filter(({ code }) => code === "never-chosen");

/** The text of each alternative that is reported. */
const neverChosen = (rules: string) =>
  warningsOf(rules).map(({ start, end }) => `%ordered ; ${rules}`.slice(start, end));

test("the warning names the alternatives that come first", () => {
  expect(warningsOf('s = a | b | c ; a = "x" ; b = "y" ; c = "x" | "y" ;')).toMatchObject([
    {
      severity: "warning",
      message: "the alternative c of s is never chosen: a and b come first and match all that it does",
    },
  ]);
});

test.each([
  ['s = a | b ; a = ID "*" ID ; b = ID "*" ID ; ID = /[a-z]/ ;', "b"],
  ['s = e | "f" "(" ")" ; e = "f" | e "(" ")" ;', '"f" "(" ")"'],
  ['s = "a" "b"? | "a" ;', '"a"'],
  ['s = "a"* | "a"+ ;', '"a"+'],
  ['s = "x" (a | "y") ; a = "y" | "z" ;', '"y"'],
  ['s = ID | "get" ; ID = /[a-z]+/ ; %soft ID "get" ;', '"get"'],
  ['e = e a | e "x" | "1" ; a = "x" | "y" ;', 'e "x"'],
  ['s = t<"a"> t<"b"> ; t<X> = X "c"? | X "c" ;', 'X "c"'],
])("is given for %s", (rules, alternative) => {
  expect(neverChosen(rules)).toEqual([alternative]);
});

test.each([
  's = "a" | "a" "b" ;',
  's = "a" | "a" "b"? ;',
  's = "a"+ | "a"* ;',
  's = t "b"? ; t = "a" !"b" | u ; u = "a" ;',
  's = t "b"? ; t = u | "a" ; u = "a" !"b" ;',
  // The seed counts first, so the long one is taken before the short one grows.
  'a = a "x" | "b" "x" | "b" ;',
  // One use of the template needs it.
  's = t<"a"> t<"b"> ; t<X> = X | "a" ;',
  's = a | "x" ; a = "x" ; %allow never-chosen s ;',
])("is not given for %s", (rules) => {
  expect(neverChosen(rules)).toEqual([]);
});

test("is not given without %ordered", () => {
  expect(parseGrammar('s = a | "x" ; a = "x" ;').warnings).toEqual([]);
});
