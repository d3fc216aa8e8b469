import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { startClient } from "../../lsp/test/client.js";
import { PATIENCE } from "../../lsp/test/servers.js";
import { project } from "./cli.js";

// These run the built command, so they need `pnpm build` first. The server's own package tests what it answers.
const BIN = fileURLToPath(new URL("../dist/bin.js", import.meta.url));

async function start(flags, files = {}) {
  const client = await startClient([BIN, "lsp", ...flags.split(" ")], files);
  onTestFinished(async () => expect(await client.stop()).toBe(0));
  return { ...client, errors: (name) => expect.poll(() => client.diagnostics(name), PATIENCE) };
}

test("it takes the flags that editors add, and with --engine shows that engine's conflicts", async () => {
  const client = await start(`--stdio --clientProcessId=${process.pid} --engine ll-k`);
  await client.open("g.cfg", 'e = e "+" e | &ok "1" ; %guard ok ;');
  await client.errors("g.cfg").toEqual([expect.stringContaining("%left")]);
});

test("with --grammar it serves that language, and follows the grammar as it is edited", async () => {
  const client = await start("--grammar g.cfg", { "g.cfg": '%import "./a.cfg" ; s = a+ ;', "a.cfg": 'a = "a" ;' });
  await client.open("text", "ab");
  await client.errors("text").toEqual([expect.stringMatching(/^0:1 expected "a"/)]);
  client.write("a.cfg", "a = b ;");
  await expect.poll(client.log, PATIENCE).toContain("a.cfg:1:5: b is not defined");
  expect(await client.tokens("text", "ab")).toContain("a:keyword");
  client.write("a.cfg", 'a = "a" | "b" ;');
  await client.errors("text").toEqual([]);
});

test("the grammar may be in another notation, on any engine", async () => {
  const client = await start("-g G.g4 -e pops", { "G.g4": "grammar G; s: GO+ ; GO: 'go' ; WS: ' ' -> skip ;" });
  await client.open("text", "go ");
  expect(await client.ask("completion", "text", { position: { line: 0, character: 3 } })).toMatchObject([
    { label: "go" },
  ]);
});

test("--with gives it the grammar's code, which may print", async () => {
  const client = await start("-g g.cfg --with code.mjs", {
    "g.cfg": 's = (&short W)* ; W = /\\w+/ ; %guard short ; %skip " " ;',
    "code.mjs": 'console.log("loaded"); export const guards = { short: (at) => at.token(0)?.text.length < 3 };',
  });
  await client.open("text", "ab abc");
  await client.errors("text").toEqual([expect.stringMatching(/^0:3 /)]);
  expect(client.log()).toContain("loaded");
});

test.each([
  ["lsp --start s", "cfg: --start has no effect without --grammar; add that, or leave it out"],
  ["lsp --grammar -", "cfg: standard input is the editor's; name a file"],
  ["lsp --grammar none.cfg", "none.cfg: cannot read it"],
  ["lsp --grammar guarded.cfg", "--with"],
  ["lsp --grammar bad.cfg", "bad.cfg:1:5: t is not defined"],
])("%s is refused", async (line, message) => {
  const { console } = globalThis;
  onTestFinished(() => void Object.assign(globalThis, { console }));
  const { status, stdout, stderr } = await project({ "bad.cfg": "s = t ;", "guarded.cfg": "s = &g ; %guard g ;" }).cfg(
    line,
  );
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
});
