// Packs the built packages and uses them as their users will, in empty folders outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { checkCodeMirror, checkServer, checkServerIsMissed } from "./check-editors.mjs";
import { entryPointsOf, PNPM, publishedPackages, relativeLinksOf } from "./workspace.mjs";

const ENGINES = ["ll-k", "semi-ll2", "precedence", "gss-pruned", "pops"];
const GRAMMAR = 'sum = sum "+" N | N ; N = /[0-9]+/ ;';
const TREE = '(sum (sum (N "1")) "+" (N "2"))\n';
const WITHOUT_REQUIRE_ESM = process.features.require_module ? ["--no-experimental-require-module"] : [];

const scratch = mkdtempSync(join(tmpdir(), "cfg-packages-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// Without what pnpm sets for its scripts, so that npm behaves as it does in a user's shell.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_user_agent|npm_execpath|NODE_PATH)$/.test(name)),
);

function run(cwd, command, args, input) {
  try {
    return execFileSync(command, args, { cwd, env, input, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    console.error(`${command} ${args.join(" ")} failed\n${error.stdout}${error.stderr}`);
    process.exit(1);
  }
}

const tool = (name) => resolve("node_modules/.bin", name);

function install(name, ...specs) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", ["install", "--no-audit", "--no-fund", ...specs]);
  return folder;
}

/** Compiles a program against the installed types, and runs it. */
function checkLibrary(folder, library) {
  const program = `import { createParser } from "${library}";
    console.log(createParser(${JSON.stringify(GRAMMAR)}).parse("1+2").toString());`;
  writeFileSync(join(folder, "main.ts"), program);
  run(folder, tool("tsc"), ["--strict", "--module", "nodenext", "--target", "es2023", "main.ts"]);
  assert.equal(run(folder, "node", ["main.js"]), TREE);
}

/** The same from CommonJS, on a Node that cannot require an ES module. An error is an instance of either route's class. */
function checkRequire(folder, library, core) {
  const program = `import { ParseError } from "${core}";
    import { createParser } from "${library}";
    const parser = createParser(${JSON.stringify(GRAMMAR)});
    console.log(parser.parse("1+2").toString());
    const [error] = parser.recover("1+").errors;
    import("${core}").then((other) => console.log(error instanceof ParseError, error instanceof other.ParseError));`;
  writeFileSync(join(folder, "main.cts"), program);
  run(folder, tool("tsc"), ["--strict", "--module", "node16", "--target", "es2023", "main.cts"]);
  assert.equal(run(folder, "node", [...WITHOUT_REQUIRE_ESM, "main.cjs"]), `${TREE}true true\n`);
}

/** Jest, with no configuration, loads every public entry point and runs a parser. */
function checkJest(folder) {
  const names = publishedPackages().flatMap(({ manifest }) =>
    entryPointsOf(manifest).flatMap(({ subpath, internal }) => (internal ? [] : manifest.name + subpath.slice(1))),
  );
  const tests = `
    test.each(${JSON.stringify(names)})("%s loads", (name) => expect(Object.keys(require(name))).not.toEqual([]));
    test.each(${JSON.stringify(ENGINES)})("%s parses", (engine) => {
      const parser = require("@cfg/" + engine).createParser(${JSON.stringify(GRAMMAR)});
      expect(parser.parse("1+2") + "\\n").toBe(${JSON.stringify(TREE)});
      expect(() => parser.parse("1+")).toThrow(require("@cfg/core").ParseError);
    });`;
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "cfg.test.js"), tests);
  run(folder, join(folder, "node_modules/.bin/jest"), []);
}

/** An install from git names its own packages in advice, and holds the pages that its README links to. */
function checkGitInstall(folder) {
  assert.match(run(folder, join(folder, "node_modules/.bin/cfg"), ["check", "sum.cfg"]), /Use cfg\/ll-k:/);
  const root = dirname(createRequire(join(folder, "main.js")).resolve("cfg/package.json"));
  checkLinks(root);
}

/** Every link in an installed package's README leads to a file that was installed with it. */
function checkLinks(root) {
  const links = relativeLinksOf(readFileSync(join(root, "README.md"), "utf8"));
  const dead = links.filter((path) => path.startsWith("..") || !existsSync(join(root, path)));
  assert.deepEqual(dead, [], `${root}/README.md has dead links`);
}

/** On every engine, a generated .cjs has types, and loads by require and in Jest, where no cfg is installed. */
function checkGeneratedCommonJs(folder) {
  const alone = join(scratch, "generated");
  const tests = ENGINES.map((engine) => {
    const output = join(alone, `${engine}.cjs`);
    run(folder, join(folder, "node_modules/.bin/cfg"), ["generate", "sum.cfg", "-o", output, "--engine", engine]);
    const program = `import { parser } from "./${engine}.cjs";
      // @ts-expect-error: the grammar has no such node
      parser.parse("1").root.type === "product";
      console.log(parser.parse("1+2").toString());`;
    writeFileSync(join(alone, `use-${engine}.cts`), program);
    return `test("${engine}", () => {
      const { parser, isParseError } = require("./${engine}.cjs");
      expect(parser.parse("1+2") + "\\n").toBe(${JSON.stringify(TREE)});
      expect(parser.recover("1+").errors.map(isParseError)).toEqual([true]);
    });`;
  });
  const programs = ENGINES.map((engine) => `use-${engine}.cts`);
  run(alone, tool("tsc"), ["--strict", "--module", "node16", "--target", "es2023", ...programs]);
  for (const engine of ENGINES) assert.equal(run(alone, "node", [...WITHOUT_REQUIRE_ESM, `use-${engine}.cjs`]), TREE);
  writeFileSync(join(alone, "package.json"), "{}");
  writeFileSync(join(alone, "generated.test.js"), tests.join("\n"));
  run(alone, join(folder, "node_modules/.bin/jest"), []);
}

function checkCommand(folder) {
  const cfg = (args, input) => run(folder, join(folder, "node_modules/.bin/cfg"), args, input);
  writeFileSync(join(folder, "sum.cfg"), GRAMMAR);
  assert.equal(cfg(["parse", "sum.cfg", "--format", "sexp"], "1+2\n"), TREE);
  const program = 'import { parser } from "./parser.js"; console.log(String(parser.parse("1+2")));';
  for (const engine of ["ll-k", "gss-pruned"]) {
    cfg(["generate", "sum.cfg", "-o", "parser.js", "--engine", engine]);
    assert.equal(run(folder, "node", ["--input-type=module", "-e", program]), TREE);
  }
  writeFileSync(join(folder, "facts.pl"), "colour(red).");
  assert.match(cfg(["query", "facts.pl", "colour(X)", "--workers", "2"]), /X = red/);
}

const tarballs = {};
for (const { folder, manifest } of publishedPackages()) {
  const tarball = join(scratch, `cfg-${folder}-${manifest.version}.tgz`);
  run(`packages/${folder}`, "npx", [...PNPM, "pack", "--pack-destination", scratch]);
  run(".", tool("publint"), ["run", tarball, "--strict"]);
  run(".", tool("attw"), [tarball]);
  tarballs[folder] = tarball;
  console.log(`${manifest.name} passes publint and are-the-types-wrong`);
}

for (const engine of ENGINES) {
  const folder = install(engine, tarballs.core, tarballs[engine]);
  const installed = join(folder, "node_modules/@cfg");
  assert.deepEqual(readdirSync(installed).sort(), ["core", engine]);
  for (const file of ["README.md", "LICENSE"]) assert(existsSync(join(installed, engine, file)), `${file} is missing`);
  checkLibrary(folder, `@cfg/${engine}`);
  checkRequire(folder, `@cfg/${engine}`, "@cfg/core");
  console.log(`@cfg/${engine} works with core alone`);
}

const all = install("cli", ...Object.values(tarballs), "jest@30");
checkCommand(all);
checkCodeMirror(all, "@cfg/codemirror", run);
await checkServer(all);
checkJest(all);
checkGeneratedCommonJs(all);
for (const { manifest } of publishedPackages()) checkLinks(join(all, "node_modules", manifest.name));
rmSync(join(all, "node_modules/@cfg/lsp"), { recursive: true });
checkServerIsMissed(all, "@cfg/lsp");
console.log("@cfg/cli works from the tarballs, and Jest loads them all and what they generate");

// This one installs what is committed.
const folder = install("git", `git+${pathToFileURL(resolve("."))}`);
checkCommand(folder);
for (const engine of ENGINES) checkLibrary(folder, `cfg/${engine}`);
checkRequire(folder, "cfg/ll-k", "cfg/core");
checkGitInstall(folder);
checkServerIsMissed(folder, "vscode-languageserver@11");
run(folder, "npm", ["install", "--no-audit", "--no-fund", "vscode-languageserver@11", "codemirror@6.0.2"]);
await checkServer(folder);
checkCodeMirror(folder, "cfg/codemirror", run);
console.log("the git URL gives the command and the libraries");
