// Makes the repository itself installable: `npm install GIT-URL` runs this, and gets every package under one name.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { manifestOf, PNPM, publishedPackages } from "./workspace.mjs";

// pnpm also runs `prepare`, for contributors, who need none of this.
if (!process.env.npm_config_user_agent?.startsWith("npm/")) process.exit();

// npm passes its settings down, and those of a global install would mislead npx.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|install_links)$/i.test(name)),
);
const pnpm = (...args) =>
  execFileSync("npx", [...PNPM, ...args], { stdio: ["ignore", 2, 2], env, shell: process.platform === "win32" });

rmSync("node_modules", { recursive: true, force: true });
pnpm("install", "--frozen-lockfile");
pnpm("build", "--filter=@cfg/cli");

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
}

rmSync("bundle", { recursive: true, force: true });
for (const { folder, manifest } of publishedPackages()) {
  for (const file of ["package.json", "dist"]) {
    const filter = (path) => !path.endsWith(".tsbuildinfo");
    cpSync(`packages/${folder}/${file}`, `bundle/node_modules/${manifest.name}/${file}`, { recursive: true, filter });
  }
  for (const [subpath, { types }] of Object.entries(manifest.exports)) {
    if (!types || subpath.startsWith("./internal/")) continue;
    const text = `export * from "${manifest.name}${subpath.slice(1)}";\n`;
    for (const ending of [".js", ".d.ts"]) write(`bundle/${folder}${subpath.slice(1)}${ending}`, text);
  }
  for (const name of Object.keys(manifest.dependencies ?? {})) {
    if (!name.startsWith("@cfg/") && !manifestOf(".").dependencies[name]) {
      throw new Error(`${manifest.name} needs ${name}; add it to the dependencies of the root package.json too`);
    }
  }
}

// A generated module that needs an engine lives in the user's project, where the engine goes by its name in this bundle.
for (const [file, from, to] of [
  ["ll-k/dist/generate/module.js", 'createParser } from "@cfg/', 'createParser } from "cfg/'],
  ["cli/dist/generation.js", "@cfg/gss-pruned, so install that beside it", "cfg/gss-pruned, so keep cfg installed"],
]) {
  const path = `bundle/node_modules/@cfg/${file}`;
  const text = readFileSync(path, "utf8");
  if (!text.includes(from)) throw new Error(`${file} no longer holds ${from}; update this script`);
  write(path, text.replace(from, to));
}

write("bundle/bin.js", '#!/usr/bin/env node\nimport "./node_modules/@cfg/cli/dist/bin.js";\n');
