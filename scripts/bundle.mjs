// Makes the repository itself installable: `npm install GIT-URL` runs this, and gets every package under one name.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { entryPointsOf, manifestOf, PNPM, publishedPackages } from "./workspace.mjs";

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
pnpm("build", "--filter=@cfg/cli", "--filter=@cfg/codemirror");

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
}

rmSync("bundle", { recursive: true, force: true });
for (const { folder, manifest } of publishedPackages()) {
  for (const file of ["package.json", "dist", "cjs"]) {
    const filter = (path) => !path.endsWith(".tsbuildinfo");
    cpSync(`packages/${folder}/${file}`, `bundle/node_modules/${manifest.name}/${file}`, { recursive: true, filter });
  }
  for (const { subpath } of entryPointsOf(manifest).filter(({ internal }) => !internal)) {
    const [path, name] = [`bundle/${folder}`, manifest.name].map((start) => start + subpath.slice(1));
    for (const ending of [".js", ".d.ts", ".d.cts"]) write(path + ending, `export * from "${name}";\n`);
    write(`${path}.cjs`, `module.exports = require("${name}");\n`);
  }
  // What only an editor package needs is an optional peer, which those who want that package install.
  const { dependencies, peerDependencies } = manifestOf(".");
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
    if (!name.startsWith("@cfg/") && !dependencies[name] && !peerDependencies[name]) {
      throw new Error(`${manifest.name} needs ${name}; add it to the root package.json too`);
    }
  }
}

// Messages and generated imports must call the packages what the user's project calls them.
const scope = JSON.stringify(manifestOf(".").name);
write("bundle/node_modules/@cfg/core/dist/base/scope.js", `export const SCOPE = ${scope};\n`);
write("bundle/node_modules/@cfg/core/cjs/base/scope.js", `exports.SCOPE = ${scope};\n`);

write("bundle/bin.js", '#!/usr/bin/env node\nimport "./node_modules/@cfg/cli/dist/bin.js";\n');
