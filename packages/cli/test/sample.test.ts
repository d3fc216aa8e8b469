import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GrammarError, parseGrammar } from "@cfg/core";
import { outcomeOf } from "@cfg/core/engine";
import { expect, test } from "vitest";
import { ENGINE_NAMES, ENGINES } from "../src/engines.js";
import { run } from "../src/index.js";
import { project, REPOSITORY } from "./cli.js";
import { LIST } from "./grammars.js";

const linesOf = (text: string) => text.split("\n").slice(0, -1);

test("the seed decides the sentences, and each parses", async () => {
  const { cfg } = project({ "g.cfg": LIST });
  const { stdout } = await cfg("sample g.cfg --count 5 --seed 3");
  expect((await cfg("sample g.cfg --count 5 --seed 3")).stdout).toBe(stdout);
  expect((await cfg("sample g.cfg --count 5 --seed 4")).stdout).not.toBe(stdout);
  expect(linesOf(stdout)).toHaveLength(5);
  for (const stdin of linesOf(stdout)) expect((await cfg("parse g.cfg", { stdin })).status).toBe(0);
});

test("a corpus holds awkward sentences exactly", async () => {
  const files = { "g.cfg": 'S = "---" | "=== a" | " " | "a\\r\\nb\\n" | | "x";' };
  const { stdout } = await project(files).cfg("sample g.cfg -f corpus --start S -n 30");
  const report = await project({ ...files, "c.txt": stdout }).cfg("test g.cfg c.txt --update --coverage");
  expect(report.stdout).toContain("30 updated; all 6 alternatives reached");
  expect(report.stdout).not.toContain("error");
});

test("control characters are escaped only for a terminal", async () => {
  const { cfg } = project({ "g.cfg": 'S = "\\x1b";' });
  expect((await cfg("sample g.cfg -n 1")).stdout).toBe("\x1b\n");
  expect((await cfg("sample g.cfg -n 1", { terminal: true })).stdout).toBe("\\u001b\n");
});

const EXAMPLES = readdirSync(join(REPOSITORY, "examples"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name }) => readdirSync(join(REPOSITORY, "examples", name)).map((file) => join(name, file)))
  .filter((path) => /\.(?:cfg|abnf)$/.test(path))
  // A grammar that names code is tested beside that code.
  .filter((path) => !/^%(?:guard|external)\b/m.test(readFileSync(join(REPOSITORY, "examples", path), "utf8")));

test("the example grammars are found", () => expect(EXAMPLES).toContain(join("json", "json.cfg")));

test.each(EXAMPLES)("all engines that run %s agree on its samples, whole and damaged", async (example) => {
  const path = join(REPOSITORY, "examples", example);
  const { cfg } = project();
  const grammar = parseGrammar((await cfg(["convert", path])).stdout);
  const sentences: string[] = linesOf((await cfg(["sample", path, "-n", "20", "-f", "json"])).stdout).map((line) =>
    JSON.parse(line),
  );
  expect(sentences).toHaveLength(20);
  const damaged = sentences.map(
    (text, at) => text.slice(0, (at * 7) % (text.length + 1)) + text.slice(text.length >> 1),
  );

  const pops = (await ENGINES.pops()).createParser(grammar);
  for (const text of sentences) expect(pops.accepts(text), text).toBe(true);
  let compared = 0;
  for (const engine of ENGINE_NAMES.filter((name) => name !== "pops")) {
    const { createParser } = await ENGINES[engine]();
    let parser: ReturnType<typeof createParser>;
    try {
      parser = createParser(grammar);
    } catch (error) {
      if (error instanceof GrammarError) continue;
      throw error;
    }
    compared++;
    for (const text of [...sentences, ...damaged]) {
      const ambiguous = pops.accepts(text) && pops.forest(text).count() > 1;
      if (ambiguous) expect(parser.accepts(text), `${engine}: ${text}`).toBe(true);
      else expect(outcomeOf(parser, text), `${engine}: ${text}`).toEqual(outcomeOf(pops, text));
    }
  }
  expect(compared).toBeGreaterThan(0);
});

test("sentences are printed as they are made", async () => {
  const { cwd } = project({ "g.cfg": "s = N+ ; N = /[0-9]+/ ; %skip / / ;" });
  const lines = [];
  const stdout = {
    write(text) {
      lines.push(...linesOf(text));
      throw Object.assign(new Error("closed"), { code: "EPIPE" });
    },
  };
  await run(["sample", "g.cfg", "-n", "1000000"], { cwd, stdout, stderr: { write() {} } });
  expect(lines).toHaveLength(1000);
});
