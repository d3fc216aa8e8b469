// Writes the built package in the current folder again as CommonJS, in cjs/, for Jest and for Node before 20.19.
import { cpSync, rmSync, statSync, writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { build } from "rolldown";
import { entryPointsOf, manifestOf } from "./workspace.mjs";

rmSync("cjs", { recursive: true, force: true });

// Each file keeps its place, so that paths relative to it lead where they do from dist/.
await build({
  input: entryPointsOf(manifestOf(".")).map(({ code }) => code),
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  platform: "node",
  // The bundle for git installs replaces a module that holds one constant.
  optimization: { inlineConst: false },
  output: {
    dir: "cjs",
    format: "cjs",
    exports: "named",
    strict: true,
    preserveModules: true,
    preserveModulesRoot: "dist",
    // Jest refuses import() unless Node is started with a flag.
    dynamicImportInCjs: false,
  },
});

// This manifest makes Node and TypeScript read the same file names as CommonJS.
writeFileSync("cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
cpSync("dist", "cjs", { recursive: true, filter: (path) => path.endsWith(".d.ts") || statSync(path).isDirectory() });
