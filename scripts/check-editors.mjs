// The part of check-packages.mjs for the two editor packages. Each check takes a folder that has cfg and sum.cfg.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const commandIn = (folder) => join(folder, "node_modules/.bin/cfg");

/** A generated parser fits the installed types, and gives CodeMirror a tree. */
export function checkCodeMirror(folder, library, run) {
  run(folder, commandIn(folder), ["generate", "sum.cfg", "-o", "sum.ts"]);
  const program = `import { syntaxTree } from "@codemirror/language";
    import { EditorState } from "@codemirror/state";
    import { createLanguage } from "${library}";
    import { parser } from "./sum.js";
    const state = EditorState.create({ doc: "1+2", extensions: createLanguage(parser) });
    console.log(syntaxTree(state.update({ changes: { from: 0, insert: "30+" } }).state).resolve(1).name);`;
  writeFileSync(join(folder, "editor.ts"), program);
  run(folder, resolve("node_modules/.bin/tsc"), [
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "editor.ts",
  ]);
  assert.equal(run(folder, "node", ["editor.js"]), "N\n");
}

/** The server starts, and answers an editor's first request. */
export async function checkServer(folder) {
  const options = { cwd: folder, stdio: ["pipe", "pipe", "inherit"], timeout: 60_000 };
  const server = spawn(commandIn(folder), ["lsp", "--stdio", "--grammar", "sum.cfg"], options);
  const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
  server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let answer = "";
  server.stdout.on("data", (chunk) => {
    answer += chunk;
    if (answer.endsWith("}")) server.stdin.end();
  });
  await once(server, "close");
  assert.match(answer, /"foldingRangeProvider":true/);
}

/** Without the server, the command names the package to install. */
export function checkServerIsMissed(folder, name) {
  const { status, stderr } = spawnSync(commandIn(folder), ["lsp"], { cwd: folder, encoding: "utf8" });
  assert.equal(status, 2);
  assert(stderr.includes(`npm install --save-dev ${name},`), stderr);
}
