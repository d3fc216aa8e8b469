import { expect, test } from "vitest";
import { ENGINE_NAMES } from "../src/engines.js";
import { project } from "./cli.js";

const GRAMMAR = `s = &isType ID "*" ID -> pointer | !isType ID "*" (ID | TAG) -> product ;
  %guard isType ; %external TAG "#" ; ID = /[A-Za-z]+/ ; %skip " " ;`;
const externals = "{ TAG: (text) => text.length }";
const guards = "{ isType: ({ token }) => /^[A-Z]/.test(token(0).text) }";
const FILES = {
  "g.cfg": GRAMMAR,
  "code.mjs": `export const guards = ${guards}, externals = ${externals};`,
  "code.cjs": `const all = { guards: ${guards}, externals: ${externals} }; module.exports = all;`,
  "throws.mjs": `export const guards = { isType() { throw new Error("no luck"); } }, externals = ${externals};`,
  "nonsense.mjs": `export const guards = { isType: () => 1 }, externals = ${externals};`,
  "half.mjs": `export const guards = ${guards};`,
  "wrong.mjs": `export const guards = { isType: true }, externals = ${externals};`,
  "empty.mjs": "export const other = 1;",
  "broken.mjs": 'throw new Error("no start");',
  "cases.txt": '=== a pointer\nT * a\n---\n(pointer (ID "T") "*" (ID "a"))\n',
};
const cfg = (line, settings = {}) => project(FILES).cfg(line, settings);

test.each(ENGINE_NAMES)("--with gives %s the code that a grammar names", async (engine) => {
  const parse = (stdin, module) => cfg(`parse g.cfg --with ${module} -e ${engine} -f sexp`, { stdin });
  expect((await parse("T * a", "code.mjs")).stdout).toBe('(pointer (ID "T") "*" (ID "a"))\n');
  expect((await parse("t * #1", "code.cjs")).stdout).toBe('(product (ID "t") "*" (TAG "#1"))\n');
});

test("test and sample use it", async () => {
  expect((await cfg("test g.cfg cases.txt --with code.mjs")).status).toBe(0);
  const samples = (await cfg("sample g.cfg --with code.mjs -n 5")).stdout.trim().split("\n");
  for (const stdin of samples) expect((await cfg("parse g.cfg --with code.mjs", { stdin })).status).toBe(0);
});

test.each(["check", "tables", "sample", "convert", "generate -o p.ts", "generate -o q.ts --with code.mjs"])(
  "cfg %s needs no code",
  async (command) => {
    const { status, stderr } = await cfg(`${command} g.cfg`);
    expect([status, stderr.includes("--with")]).toEqual([0, false]);
  },
);

test.each([
  ["", "the grammar has %guard isType; give --with a module that exports guards.isType"],
  ["--with half.mjs", "the grammar has %external TAG; give --with a module that exports externals.TAG"],
  ["--with wrong.mjs", "the export guards.isType must be a function, not true"],
  ["--with none.mjs", "none.mjs: there is no such file"],
  ["--with empty.mjs", "empty.mjs: this module exports none of context, guards and externals"],
  ["--with broken.mjs", "broken.mjs: this module cannot be loaded: no start"],
  ["--with throws.mjs", "the guard isType threw at 1:1 of the input: no luck"],
  ["--with nonsense.mjs", "the guard isType returned 1 at 1:1 of the input; it must return true or false"],
])("parse %s says what is wrong", async (flags, message) => {
  const { status, stderr } = await cfg(`parse g.cfg ${flags}`.trim(), { stdin: "T * a" });
  expect(stderr).toContain(message);
  expect([status, stderr.includes("internal")]).toEqual([2, false]);
});

test("check finds an ambiguity that needs a guard to hold", async () => {
  const { stdout } = await project({ "g.cfg": 's = "a" &g "b" | "a" "b" ; %guard g ;' }).cfg("check g.cfg");
  expect(stdout).toContain('Ambiguous: "ab" has 2 derivations');
  expect(stdout).not.toContain('("b" "b")');
});
