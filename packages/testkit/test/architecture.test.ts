import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";

const PACKAGES = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, PACKAGES), "utf8");

const libraries = readdirSync(PACKAGES)
  .map((folder) => ({ folder, manifest: JSON.parse(read(`${folder}/package.json`)) }))
  .filter(({ folder, manifest }) => !manifest.private && folder !== "cli");

const IMPORT = /^(?:import|export)\b[^;"`=]*?\bfrom "([^"]+)";$|^import "([^"]+)";$|\bimport\("([^"]+)"\)/gm;

test("every engine is among the libraries", () => {
  const folders = libraries.map(({ folder }) => folder);
  expect(folders).toEqual(expect.arrayContaining(["gss-pruned", "ll-k", "pops", "precedence", "semi-ll2"]));
});

test("the command installs neither editor package", () => {
  const { dependencies, peerDependenciesMeta } = JSON.parse(read("cli/package.json"));
  expect(Object.keys(dependencies).filter((name) => /lsp|languageserver|codemirror/.test(name))).toEqual([]);
  expect(peerDependenciesMeta["@cfg/lsp"]).toEqual({ optional: true });
});

describe.each(libraries)("$manifest.name", ({ folder, manifest }) => {
  const needs = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const files = readdirSync(new URL(`${folder}/src/`, PACKAGES), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => `${folder}/src/${path.replaceAll("\\", "/")}`);

  test("depends on nothing of ours but core", () => {
    expect(needs.filter((name) => name.startsWith("@cfg/"))).toEqual(folder === "core" ? [] : ["@cfg/core"]);
  });

  test("imports only its own source and its dependencies", () => {
    const imports = files.flatMap((file) =>
      [...read(file).matchAll(IMPORT)].map((match) => [file, match[1] ?? match[2] ?? match[3]]),
    );
    const allowed = ([file, name]) => {
      if (name.startsWith("node:")) return file.startsWith("pops/src/parallel") || folder === "lsp";
      if (!name.startsWith(".")) return needs.some((need) => name === need || name.startsWith(`${need}/`));
      return new URL(name, new URL(file, PACKAGES)).href.startsWith(new URL(`${folder}/src/`, PACKAGES).href);
    };
    expect(imports).not.toEqual([]);
    expect(imports.filter((one) => !allowed(one))).toEqual([]);
  });

  test("makes no code from text", () => {
    expect(files.filter((file) => /(?<![.\w])eval\(|new Function\(/.test(read(file)))).toEqual([]);
  });
});
