import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { project } from "./cli.js";
import { LIST, SUMS } from "./grammars.js";

// These run the built command, so they need `pnpm build` first.
const BIN = fileURLToPath(new URL("../dist/bin.js", import.meta.url));

const execute = (cwd: string, line: string, input: string) =>
  spawnSync(process.execPath, [BIN, ...line.split(" ")], { cwd, input, encoding: "utf8", maxBuffer: 2 ** 28 });

test("results go to standard output, errors to standard error, and the status is the process's", () => {
  const { cwd } = project({ "g.cfg": LIST, bad: "[" });
  expect(execute(cwd, "parse g.cfg - bad -f sexp", "[]\n")).toMatchObject({
    status: 1,
    stdout: '<stdin>: (list "[" "]")\n',
    stderr: expect.stringMatching(/^bad:1:2: expected /),
  });
});

test("a million levels of nesting come out whole through a pipe", () => {
  const { cwd } = project({ "g.cfg": 'E = "(" E ")" | "1";' });
  const depth = 1_000_000;
  const { status, stdout } = execute(cwd, "parse g.cfg -f sexp", `${"(".repeat(depth)}1${")".repeat(depth)}`);
  expect(status).toBe(0);
  expect(stdout === `${'(E "(" '.repeat(depth)}(E "1")${' ")")'.repeat(depth)}\n`).toBe(true);
});

test("a closed pipe ends endless output quietly", async () => {
  const { cwd } = project({ "g.cfg": SUMS, in: `n${"+n".repeat(40)}` });
  const child = spawn(process.execPath, [BIN, "parse", "g.cfg", "in", "--all"], { cwd, timeout: 60_000 });
  const errors: string[] = [];
  child.stderr.on("data", (chunk) => errors.push(String(chunk)));
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await once(child, "close"), errors]).toEqual([[0, null], []]);
});

test.skipIf(process.platform === "win32")("a directory on standard input is an error, and no empty text", () => {
  const { cwd } = project({ "g.cfg": "s = ;" });
  const stdio = [openSync(cwd, "r"), "pipe", "pipe"];
  const { status, stderr } = spawnSync(process.execPath, [BIN, "parse", "g.cfg"], { cwd, stdio, encoding: "utf8" });
  closeSync(stdio[0]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^<stdin>: cannot read it: .*directory/)]);
});

test.skipIf(process.platform === "win32")("Ctrl-C while a file is written leaves no copy behind", async () => {
  const { cwd } = project({ out: "old" });
  const program = `import { watch } from "node:fs";
    import { writeAtomically } from ${JSON.stringify(new URL("../dist/files/write.js", import.meta.url))};
    const watcher = watch(".", () => (watcher.close(), process.kill(process.pid, "SIGINT")));
    await writeAtomically({ io: { cwd: "." } }, "out", "x".repeat(1 << 24));
    setTimeout(() => {}, 10_000);`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", program], { cwd });
  expect([await once(child, "close"), readdirSync(cwd)]).toEqual([[null, "SIGINT"], ["out"]]);
});
