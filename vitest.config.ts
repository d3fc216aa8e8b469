import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { libraryModule } from "./scripts/runtime-library.mjs";

const root = fileURLToPath(new URL("./", import.meta.url));

// Every package shares this file. Workspace packages resolve to their source, so one can be tested with nothing built.
export default defineConfig({
  plugins: [
    {
      name: "runtime-library",
      load(id) {
        const engine = /\/packages\/([\w-]+)\/src\/library\.ts$/.exec(id)?.[1];
        return engine && libraryModule(engine);
      },
    },
  ],
  resolve: {
    alias: [
      { find: /^@cfg\/example-([\w-]+)\/([\w-]+)$/, replacement: `${root}examples/$1/src/$2.ts` },
      { find: /^@cfg\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@cfg\/([\w-]+)\/([\w/-]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // Node loads this large module many times faster than Vite transforms it.
    server: { deps: { external: [/examples\/javascript\/generated\//] } },
  },
});
