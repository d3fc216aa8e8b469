import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { components } from "@cfg/core/engine";
import { expect, test } from "vitest";

const PACKAGES = new URL("../../", import.meta.url);
const ENGINES = ["ll-k", "semi-ll2", "precedence", "gss-pruned", "pops"];
const IMPORT = /^(?:import|export)\b[^;"`=]*?\bfrom "([^"]+)";$/gm;

/** What each folder of core may import, besides itself. */
const SHARED = ["program", "base", "analysis"];
const LAYERS = {
  program: [],
  base: ["program"],
  analysis: ["program", "base"],
  runtime: SHARED,
  compile: SHARED,
  assembly: [...SHARED, "runtime", "compile"],
  tools: [...SHARED, "runtime", "compile", "assembly"],
  emit: [...SHARED, "runtime", "compile", "assembly"],
  editing: [...SHARED, "runtime", "compile"],
  facade: [...SHARED, "runtime", "compile", "assembly", "tools"],
};

/** By source file, such as `core/src/index.ts`: the files of ours that it imports, for their types too. */
const imports = new Map(
  readdirSync(PACKAGES).flatMap((folder) =>
    readdirSync(new URL(`${folder}/src/`, PACKAGES), { recursive: true })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => `${folder}/src/${path.replaceAll("\\", "/")}`)
      .map((file) => [file, importsOf(file)]),
  ),
);

function importsOf(file) {
  return [...readFileSync(new URL(file, PACKAGES), "utf8").matchAll(IMPORT)].flatMap(([, name]) => {
    if (name.startsWith(".")) return posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts");
    const [scope, folder, ...path] = name.split("/");
    return scope === "@cfg" ? `${folder}/src/${path.join("/") || "index"}.ts` : [];
  });
}

const filesIn = (folder) => [...imports.keys()].filter((file) => file.startsWith(folder));

test("every folder of core is a layer, or holds entry points", () => {
  const folders = new Set(filesIn("core/src/").flatMap((file) => file.split("/").slice(2, -1).slice(0, 1)));
  expect([...folders].filter((folder) => !(folder in LAYERS))).toEqual(["internal"]);
});

test.each(Object.entries(LAYERS))("core's %s imports only the layers below it", (layer, below) => {
  const strays = filesIn(`core/src/${layer}/`).flatMap((file) =>
    imports
      .get(file)
      .filter((target) => ![layer, ...below].includes(target.split("/")[2]))
      .map((target) => `${file} imports ${target}`),
  );
  expect(strays).toEqual([]);
});

test.each(ENGINES)("the running code of %s never reaches compiling code", (engine) => {
  const reached = new Set(filesIn(`${engine}/src/run/`));
  expect(reached).toContain(`${engine}/src/run/engine.ts`);
  for (const file of reached) for (const target of imports.get(file) ?? []) reached.add(target);
  const running = [`${engine}/src/run/`, "core/src/internal/runtime.ts", "core/src/runtime/"];
  const allowed = [...running, ...SHARED.map((layer) => `core/src/${layer}/`)];
  expect([...reached].filter((file) => !allowed.some((prefix) => file.startsWith(prefix)))).toEqual([]);
});

test("what editors share takes only types from the rest of core, so a generated parser brings in no compiler", () => {
  const files = [...filesIn("core/src/editing/"), "core/src/internal/editing.ts"];
  const values = /^(?:import|export) (?!type\b)[^;]*?from "\.\.\/(?!base\/|editing\/)[^"]+";$/m;
  expect(files.filter((file) => values.test(readFileSync(new URL(file, PACKAGES), "utf8")))).toEqual([]);
  const fromCore = filesIn("codemirror/src/").flatMap((file) =>
    imports.get(file).filter((to) => to.startsWith("core/")),
  );
  expect(new Set(fromCore)).toEqual(new Set(["core/src/index.ts", "core/src/internal/editing.ts"]));
});

test("no files import each other in a cycle", () => {
  const files = [...imports.keys()];
  const edges = files.map((file) => imports.get(file).flatMap((to) => (imports.has(to) ? files.indexOf(to) : [])));
  const cycles = components(edges).filter((members) => members.length > 1);
  expect(cycles.map((members) => members.map((index) => files[index]))).toEqual([]);
});
