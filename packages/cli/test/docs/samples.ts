import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { formatWithOptions } from "node:util";
import { GrammarError, parseGrammar } from "@cfg/core";
import { expect, vi } from "vitest";
import { ROOT } from "./pages.js";

/** A folder that looks like the repository's root to a sample, which may write there. */
export function makeFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cfg-docs-")));
  const filter = (path) => !/^(node_modules|dist|\.turbo)$/.test(basename(path));
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true, filter });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(ROOT, "node_modules/@types"), join(folder, "node_modules/@types"));
  symlinkSync(join(ROOT, "node_modules/vite"), join(folder, "node_modules/vite"));
  for (const name of ["codemirror", "@codemirror", "@lezer"]) {
    symlinkSync(join(ROOT, "packages/codemirror/node_modules", name), join(folder, "node_modules", name));
  }
  symlinkSync(join(ROOT, "packages"), join(folder, "node_modules/@cfg"));
  save(folder, "package.json", '{ "type": "module" }');
  return folder;
}

export function save(folder, name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

const moduleName = ({ file, line }) => file ?? `line-${line}.ts`;

const tidy = (text) => text.replace(/[ \t]+$/gm, "").trim();

/** In `shown`, a line `…` stands for any lines. */
function expectShown(actual, shown) {
  const pattern = `${tidy(shown)}\n`
    .split(/^ *…\n/m)
    .map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"))
    .join("(?:.*\\n)*?");
  if (!new RegExp(`^${pattern}$`).test(`${tidy(actual)}\n`)) expect(tidy(actual)).toBe(tidy(shown));
}

/** What the comments after the calls of `console.log` say that they print. */
function promisedOutput(code) {
  const lines = [];
  let printing = false;
  for (const line of code.split("\n")) {
    const comment = /^\s*\/\/(?: (.*))?$/.exec(line);
    if (comment) {
      if (printing) lines.push(comment[1] ?? "");
      continue;
    }
    printing = line.includes("console.log(") || (printing && /^\s*[})\]]|^\s+\S/.test(line));
    const trailing = printing && /; +\/\/ (.*)$/.exec(line);
    if (trailing) lines.push(trailing[1]);
  }
  return lines.join("\n");
}

async function runModule(block, folder) {
  const printed = [];
  const log = vi.spyOn(console, "log").mockImplementation((...values) => {
    printed.push(formatWithOptions({ breakLength: Infinity, compact: Infinity, depth: 6 }, ...values));
  });
  const home = process.cwd();
  save(folder, moduleName(block), block.code);
  process.chdir(folder);
  try {
    await import(join(folder, moduleName(block)));
  } finally {
    process.chdir(home);
    log.mockRestore();
  }
  expectShown(printed.join("\n"), promisedOutput(block.code));
}

function runCommands({ code }, folder) {
  const [before, ...commands] = code.split(/^\$ /m);
  expect(before, "a console block starts with a command").toBe("");
  const env = { ...process.env, NODE: process.execPath, CFG: join(ROOT, "packages/cli/dist/bin.js") };
  for (const [command, ...shown] of commands.map((text) => text.split("\n"))) {
    const script = `cfg() { "$NODE" "$CFG" "$@"; }; exec 2>&1; ${command}`;
    const { stdout } = spawnSync("sh", ["-c", script], { cwd: folder, env, encoding: "utf8", timeout: 60_000 });
    expectShown(stdout, shown.join("\n"));
  }
}

function loadGrammar({ code, flag }) {
  if (flag === "error") return expect(() => parseGrammar(code)).toThrow(GrammarError);
  const warnings = parseGrammar(code).warnings.map(({ message }) => message);
  if (flag === "warning") expect(warnings).not.toEqual([]);
  else expect(warnings).toEqual([]);
}

async function loadProgram({ code, flag }) {
  const { createProgram } = await import("@cfg/pops");
  if (flag === "error") expect(() => createProgram(code)).toThrow(GrammarError);
  else createProgram(code);
}

/** How to run a block, by its language. */
export const RUNNERS = { ts: runModule, js: runModule, console: runCommands, cfg: loadGrammar, prolog: loadProgram };

/** Compiles a page's modules as a strict user would. */
export function checkTypes(blocks, folder) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2023",
    module: "preserve",
    types: ["node"],
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    allowArbitraryExtensions: true,
  };
  save(folder, "tsconfig.json", JSON.stringify({ compilerOptions, files: blocks.map(moduleName) }));
  const { stdout, status } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), [], { cwd: folder, encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
}
