import { expect, test } from "vitest";
import { printGrammar } from "../../../src/compile/notation/print.js";
import { type GrammarOptions, LimitError, parseGrammar, sampleSentences } from "../../../src/index.js";
import { bare } from "./reading.js";

const resolverOf = (files: Record<string, string>) => (file: string) =>
  file in files ? { file, text: files[file] } : undefined;
const load = (files: Record<string, string>) => parseGrammar(files.main, { file: "main", resolve: resolverOf(files) });

test("an import is as if written in its place, once, through cycles and diamonds", () => {
  const grammar = load({
    main: 's = a b ; FIRST = /1/ ; %import "a" "b" ; LAST = /3/ ;',
    a: '%import "main" ; %import "common" ; a = list<FIRST> ;',
    b: '%import "common" ; b = MIDDLE LAST ;',
    common: 'list<X> = X+ ; MIDDLE = /2/ ; %skip " " ;',
  });
  const whole =
    's = a b ; FIRST = /1/ ; list<X> = X+ ; MIDDLE = /2/ ; %skip " " ; a = list<FIRST> ; b = MIDDLE LAST ; LAST = /3/ ;';
  expect(bare(grammar)).toEqual(bare(parseGrammar(whole)));
  expect(grammar.sources.map(({ file }) => file)).toEqual(["main", "a", "common", "b"]);
});

test("%start and %ordered do not carry over, and what is not used of a library is no slip", () => {
  const grammar = load({
    main: '%import "lib" ; s = t ;',
    lib: '%start u ; %ordered ; t = "t"+? ; u = "u" ; U = /v/ ;',
  });
  expect([grammar.start, grammar.ordered, grammar.warnings]).toEqual(["s", undefined, []]);
  expect(printGrammar(grammar)).toMatch(/^%start s ;\n\nt = "t"\+ ;/);
});

test("resolve is told which file asks, and sampling takes it too", () => {
  const asked: unknown[] = [];
  const resolve = (path: string, from?: string) => {
    asked.push([path, from]);
    return { file: `/lib/${path}`, text: path === "a" ? '%import "b" ;' : 't = "t" ;' };
  };
  expect(sampleSentences('%import "a" ; s = t ;', { resolve, count: 1 })).toEqual(["t"]);
  expect(asked).toEqual([
    ["a", undefined],
    ["b", "/lib/a"],
  ]);
});

test("diagnostics point into the file that has the fault", () => {
  expect(() => load({ main: '%import "lib" ; s = t ;', lib: "\nt = oops ;" })).toThrow(/^lib:2:5: oops is not defined/);
  expect(() => load({ main: '%import "lib" ; s = t ;', lib: '\nt = "\\q"' })).toThrow(/^lib:2:6: .*\n\nlib:2:9: /s);
  expect(() => load({ main: '%import "lib" ;\ns = "a" ;', lib: '\n\ns = "b" ;' })).toThrow(
    /^lib:3:1: s is already defined as a rule, at main:2:1/,
  );
});

test.each<[unknown, string]>([
  [undefined, "pass the option resolve"],
  [() => undefined, "there is no such file"],
  [() => JSON.parse(""), "JSON"],
  [() => "t = ;", "that is no object"],
  [() => ({ file: "lib", text: new Uint8Array() }), "its text is no string"],
  [async () => ({ file: "lib", text: "" }), "a promise"],
])("an import that fails is the one error, at its path: %#", (resolve, words) => {
  const diagnostics = [expect.objectContaining({ code: "missing-import", start: 8, end: 13 })];
  const loading = () => parseGrammar('%import "lib" ; s = t ;', { resolve } as GrammarOptions);
  expect(loading).toThrow(expect.objectContaining({ diagnostics, message: expect.stringContaining(words) }));
});

test("imports without end meet a limit", () => {
  const resolve = (path: string, from = "") => ({ file: from + path, text: '%import "x" ;' });
  expect(() => parseGrammar('%import "x" ; s = ;', { resolve })).toThrow(LimitError);
});
