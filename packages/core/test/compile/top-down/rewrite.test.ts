import { expect, it } from "vitest";
import { describeProductions, distinctNames, rulesFor, topDownSyntax } from "../../../src/engine.js";

/** The rewritten productions, with `{rule}` where one of the user's alternatives ends. */
function rewritten(grammar: string, rewrite = true): string[] {
  const rules = rulesFor(grammar, undefined, { lists: "right" });
  const syntax = topDownSyntax(rules, { rewrite });
  const names = distinctNames(syntax).map((name) => name.replaceAll('"', ""));
  const described = describeProductions(syntax, names);
  return syntax.productions.map(({ rhs }, at) => {
    const steps = rhs.map((step) => (step < 0 ? `{${rules.origins[~step].node?.type}}` : names[step]));
    return [described[at].lhs, "=", ...steps, ...described[at].notBefore.map((token) => `!${token}`)].join(" ");
  });
}

it("turns left recursion into a loop that still reports in postorder", () => {
  expect(rewritten('E = E "-" "1" -> minus | "1" -> one ;')).toEqual(["E = 1 {one} E'", "E' = - 1 {minus} E'", "E' ="]);
});

it("removes left recursion that goes through another rule", () => {
  expect(rewritten('E = C | "f" ; C = E "(" ")" ;')).toEqual(["E = f {E} E'", "E' = ( ) {C} {E} E'", "E' ="]);
});

it("factors a prefix that shows only inside other rules, and keeps the filter", () => {
  expect(rewritten('S = A | B | "x" ; A = "if" S !"else" ; B = "if" S "else" S ;')).toEqual([
    "S = if S S'",
    "S = x {S}",
    "S' = {A} {S} !else",
    "S' = else S {B} {S}",
  ]);
});

it("factors a repetition that is written twice", () => {
  const productions = rewritten('S = "a"* "x" | "a"* "y" ;');
  expect(productions.filter((line) => line.startsWith("S"))).toEqual(["S = a* S'", "S' = x {S}", "S' = y {S}"]);
});

it("leaves alone what no inlining would part", () => {
  const grammar = 'S = A | B ; A = "(" A ")" | "a" ; B = "(" B ")" | "b" ;';
  expect(rewritten(grammar).length).toBeLessThan(12);
});

it.each([
  ['S = S "a" | "a" ;', false, "left-recursion"],
  ['S = P S "b" | "a" ; P = "-" | ;', true, "hidden-left-recursion"],
  ['S = A | "x" ; A = S ;', true, "empty-loop"],
  ['S = ("a"?)* ;', true, "empty-loop"],
])("refuses %s", (grammar, rewrite, code) => {
  const diagnostics = [expect.objectContaining({ code })];
  expect(() => rewritten(grammar, rewrite)).toThrow(expect.objectContaining({ diagnostics }));
});
