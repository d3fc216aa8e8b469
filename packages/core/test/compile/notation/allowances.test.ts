import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { WARNING_CODES } from "../../../src/compile/notation/allowances.js";
import { diagnosticsOf } from "./reading.js";

test.each([
  ["s = L ; L = /(=*)x\\1/ ;", "slow-pattern L"],
  ['s = "a" ; t = "b" ;', "unused-rule t"],
  ['s = | "a" | "b" ;', "empty-alternative s"],
  ['s = s "+" "1" | "1" ; %left "+" ;', "idle-precedence '+'"],
  ['s = _t ; _t = "t" ; %inline _t ;', "no-effect _t"],
  ['s = "a" ; %mode other "a" ;', "unused-mode other"],
])("%s warns, unless it has %%allow %s", (text, allowance) => {
  expect(diagnosticsOf(text).map(([code]) => code)).toEqual([allowance.split(" ")[0]]);
  expect(diagnosticsOf(`${text} %allow ${allowance} ;`)).toEqual([]);
});

test.each([
  ['s = "a" ; t = "b" ; u = "c" ; %allow unused-rule t ;', "unused-rule", "u"],
  ['s = "a" ; %allow unused-rule s ;', "no-effect", "s"],
  ['s = "a" ; %allow unused-rules s t ;', "unknown-warning", "unused-rules"],
  ['s = "a" ; %allow undefined-name s ;', "unknown-warning", "undefined-name"],
  ['s = "a" ; %allow unused-rule ;', "syntax", ";"],
  ['s = "x" (\n | "a"\n | "b") ;', "empty-alternative", "|"],
])("%s", (text, code, at) => expect(diagnosticsOf(text)).toEqual([[code, at]]));

test.each(['s = /* empty */ | "a" ;', 's = "a" | ;', 's = (| "a") "b" ;'])("%s is empty on purpose", (text) => {
  expect(diagnosticsOf(text)).toEqual([]);
});

test("every warning in the manual can be allowed", () => {
  const documented = ["grammar", "tokens"].flatMap((page) => {
    const text = readFileSync(new URL(`../../../../../docs/diagnostics/${page}.md`, import.meta.url), "utf8");
    return text.split("\n## ").flatMap((section) => (section.includes("```cfg warning") ? section.split("\n", 1) : []));
  });
  expect(WARNING_CODES).toEqual(expect.arrayContaining(documented));
});
