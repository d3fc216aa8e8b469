// Writes core's JavaScript into dist/, with one module for each layer of src/. Node takes about a millisecond to load a
// module, so core's hundreds of files would cost each program more than building its parser does.
import { readdirSync, rmSync } from "node:fs";
import { relative, sep } from "node:path";
import { build } from "rolldown";
import { entryPointsOf, manifestOf } from "./workspace.mjs";

/** It stays apart, so that the bundle for git installs can replace it. */
const SCOPE = "base/scope";

const entries = [
  ...entryPointsOf(manifestOf(".")).map(({ code }) => code.slice("./dist/".length, -".js".length)),
  SCOPE,
];

function layerOf(id) {
  const path = relative("src", id).split(sep);
  return path.length === 1 || entries.includes(path.join("/").slice(0, -".ts".length)) ? null : path[0];
}

for (const file of readdirSync("dist", { recursive: true })) if (file.endsWith(".js")) rmSync(`dist/${file}`);

await build({
  input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
  external: (id) => Object.keys(manifestOf(".").dependencies).includes(id),
  preserveEntrySignatures: "allow-extension",
  optimization: { inlineConst: false },
  output: {
    dir: "dist",
    chunkFileNames: "layers/[name].js",
    minifyInternalExports: false,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: layerOf, debugName: "layers" }] },
  },
});
