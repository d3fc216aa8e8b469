import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createParser } from "@cfg/ll-k";
import { expect, test, vi } from "vitest";
import { ENGINE_NAMES } from "../src/engines.js";
import { run } from "../src/run.js";
import { project } from "./cli.js";
import { LIST } from "./grammars.js";

const { parse } = createParser(LIST);
const sexps = (...texts) => texts.map((text) => `${parse(text)}\n`).join("");
const EACH = ["parse", "g.cfg", "--each", "-f", "sexp"];

test.each(ENGINE_NAMES)("on %s a bad record is an error at its place, after the good ones", async (engine) => {
  const { cfg } = project({ "g.cfg": LIST, in: "[a=1]\n[] [é=2]\n[b 3]\n[]\n" });
  const { status, stdout, stderr } = await cfg([...EACH, "in", "-e", engine]);
  expect([status, stdout]).toEqual([1, sexps("[a=1]", "[]", "[é=2]")]);
  expect(stderr).toBe('in:3:4: expected "=", but found NUMBER "3"\n  3 | [b 3]\n    |    ^\n');
});

test("json has a line for each record, and several files are told apart", async () => {
  const { cfg } = project({ "g.cfg": LIST, a: "[]\n[x=1]", b: "[]" });
  const lines = (await cfg("parse g.cfg a --each -f json")).stdout.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual([parse("[]").toJSON(), parse("\n[x=1]").toJSON()]);
  const { status, stdout, stderr } = await cfg("parse g.cfg a none b --each");
  expect(stdout.match(/==>.*/g)).toEqual(["a, record 1", "a, record 2", "b, record 1"].map((one) => `==> ${one} <==`));
  expect([status, stderr]).toEqual([2, "none: cannot read it: there is no such file or directory\n"]);
  expect(await cfg("parse g.cfg a --each -f none")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test.each([
  ["UTF-8 with a byte-order mark", Buffer.from("\ufeff[é=1][]"), []],
  ["UTF-16", Buffer.from("\ufeff[é=1][]", "utf16le"), []],
  ["windows-1252", Buffer.from("[é=1][]", "latin1"), ["--encoding", "windows-1252"]],
])("it reads %s a byte at a time", async (_, bytes, flags) => {
  const stdin = (async function* () {
    for (const byte of bytes) yield Uint8Array.of(byte);
  })();
  const result = await project({ "g.cfg": LIST }).cfg([...EACH, ...flags], { stdin });
  expect(result).toEqual({ status: 0, stdout: sexps("[é=1]", "[]"), stderr: "" });
});

test.each([
  [LIST, [], Buffer.from("[]\n[é", "latin1"), 1, /^<stdin>:2:2: the byte 0xE9 is not valid UTF-8/],
  [LIST, ["--max-sentence", "4"], "[]\n[a=1]", 2, /record at 2:1 passed the limit of 4; .*--max-sentence/],
  [LIST, ["--recover"], "", 2, /--each/],
  ['s = "a" ;', [], "a\na\n", 1, /^<stdin>:1:2: .*match or skip "\\n"/s],
  ['s = "a" NEWLINE (INDENT s DEDENT)? ; %indent INDENT DEDENT NEWLINE ;', [], "", 2, /--each .*%indent/],
])("it says what is wrong: %#", async (grammar, flags, stdin, status, message) => {
  const result = await project({ "g.cfg": grammar }).cfg([...EACH, ...flags], { stdin });
  expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
});

test("a tree is printed before the next record is waited for, and progress goes on", async () => {
  const { cwd } = project({ "g.cfg": LIST });
  let [printed, progress] = ["", ""];
  async function* stdin() {
    yield "[]\n";
    await vi.waitFor(() => expect(printed).toBe(sexps("[]")));
    await setTimeout(150);
    yield "[]\n";
  }
  const stdout = { write: (text) => (printed += text) };
  const stderr = { write: (text) => (progress += text), isTTY: true };
  expect(await run(EACH, { cwd, stdin: stdin(), stdout, stderr })).toBe(0);
  expect(progress).toMatch(/0 records, 3 B.*1 record, 6 B/s);
});

test("a slow reader holds the input back, and one that goes away ends it", async () => {
  const { cwd } = project({ "g.cfg": LIST });
  let read = 0;
  async function* stdin() {
    for (; ; read++) yield await setTimeout(0, "[]".repeat(1000));
  }
  const write = async () => {
    await setTimeout(200);
    throw Object.assign(new Error(), { code: "EPIPE" });
  };
  expect(await run(EACH, { cwd, stdin: stdin(), stdout: { write }, stderr: { write() {} } })).toBe(0);
  expect(read).toBeLessThan(10);
});

test("progress counts the seconds while the main thread is busy, and then stops", () => {
  const { cwd } = project();
  const script = `
    import { openSync, statSync } from "node:fs";
    import { Ticker } from ${JSON.stringify(new URL("../dist/ticker.js", import.meta.url))};
    const ticker = new Ticker(openSync("terminal", "w"));
    ticker.start("parsing…");
    while (statSync("terminal").size === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    ticker.stop();`;
  const { status } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, timeout: 30_000 });
  expect([status, readFileSync(join(cwd, "terminal"), "utf8")]).toEqual([0, "parsing… 1 s"]);
});
