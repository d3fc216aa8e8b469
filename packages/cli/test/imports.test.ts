import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rollup } from "rollup";
import { expect, it, vi } from "vitest";
import { run } from "../src/run.js";
import { cfg as plugin } from "../src/vite.js";
import { project } from "./cli.js";

const FILES = {
  "grammar/main.cfg": '%import "../lib/lists.cfg" "../lib/tokens.cfg" ;\ns = list<N> ;',
  "lib/lists.cfg": '%import "./tokens.cfg" "../grammar/main.cfg" ;\nlist<X> = "[" X ** "," "]" ;',
  "lib/tokens.cfg": "N = /[0-9]+/ ;",
};

it("reads each import once, relative to the file that names it", async () => {
  const { cwd, cfg } = project({ ...FILES, "linked.cfg": '%import "link/tokens.cfg" "lib/tokens.cfg" ; s = N ;' });
  symlinkSync(join(cwd, "lib"), join(cwd, "link"), "junction");
  const tree = '(s (list "[" (N "1") "]"))\n';
  expect(await cfg("parse grammar/main.cfg --format sexp", { stdin: "[1]" })).toEqual({
    status: 0,
    stdout: tree,
    stderr: "",
  });
  expect((await cfg("check -", { stdin: 's = N ; %import "lib/tokens.cfg" ;' })).status).toBe(0);
  expect((await cfg("parse linked.cfg", { stdin: "1" })).status).toBe(0);
  expect((await cfg("convert grammar/main.cfg")).stdout).toMatch(/list<X> = .*s +=.list<N> ;.*N = /s);
});

it.each([
  ["nowhere.cfg", /^main\.cfg:1:9: cannot import "nowhere\.cfg": .*no such file/],
  ["lib", /^main\.cfg:1:9: cannot import "lib": .*not a file/],
])("points at the import of %s", async (path, message) => {
  const { cfg } = project({ ...FILES, "main.cfg": `%import "${path}" ; s = N ;` });
  expect(await cfg("check main.cfg")).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

it("checks every start rule", async () => {
  const { cfg } = project({ "two.cfg": '%start one sum ; one = "1" ; sum = sum "+" sum | one ;' });
  expect((await cfg("check two.cfg")).stdout).toMatch(
    /starting at one or sum;.*Ambiguous: "1\+1\+1", from sum, has 2/s,
  );
  expect((await cfg("check two.cfg --engine ll-k")).status).toBe(1);
  expect((await cfg("check two.cfg --engine ll-k --start one")).status).toBe(0);
});

it("never writes over an imported file", async () => {
  const { cwd, cfg } = project(FILES);
  expect((await cfg("convert grammar/main.cfg -o lib/tokens.cfg")).status).toBe(2);
  expect(readFileSync(join(cwd, "lib/tokens.cfg"), "utf8")).toBe(FILES["lib/tokens.cfg"]);
});

it("--watch waits for a missing import, and follows it", async () => {
  const { cwd } = project({ "main.cfg": '%import "word.cfg" ; s = word ;' });
  const stop = new AbortController();
  let log = "";
  const output = { write: (text: string) => (log += text) };
  const running = run("generate main.cfg -o parser.ts --watch".split(" "), {
    cwd,
    stdout: output,
    stderr: output,
    signal: stop.signal,
  });
  const eventually = (read: () => string, pattern: RegExp) =>
    vi.waitFor(() => expect(read()).toMatch(pattern), { timeout: 30_000 });
  try {
    await eventually(() => log, /cannot import/);
    for (const word of ["aardvark", "zebra"]) {
      writeFileSync(join(cwd, "word.cfg"), `word = "${word}" ;`);
      await eventually(() => readFileSync(join(cwd, "parser.ts"), "utf8"), new RegExp(word));
    }
  } finally {
    stop.abort();
    await running;
  }
});

it("the bundler plugin reads and watches imports", async () => {
  const { cwd } = project(FILES);
  const build = await rollup({ input: join(cwd, "grammar/main.cfg"), plugins: [plugin({ types: false })] });
  expect(build.watchFiles).toEqual(expect.arrayContaining(Object.keys(FILES).map((file) => join(cwd, file))));
});
