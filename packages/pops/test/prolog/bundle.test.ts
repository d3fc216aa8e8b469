import { fileURLToPath } from "node:url";
import { build } from "vite";
import { expect, it } from "vitest";

const ENTRY = fileURLToPath(new URL("../../dist/index.js", import.meta.url));

/** The modules of the built package that a bundler keeps for someone who imports one name. */
async function keptFor(name: string): Promise<string[]> {
  const user = {
    name: "user",
    resolveId: (id: string) => (id === "user" ? id : undefined),
    load: (id: string) =>
      id === "user" ? `import { ${name} } from ${JSON.stringify(ENTRY)}; ${name}("");` : undefined,
  };
  const options = { write: false, minify: false, rollupOptions: { input: "user" } };
  const { output } = await build({ configFile: false, logLevel: "silent", plugins: [user], build: options });
  return output.flatMap(({ moduleIds }) => moduleIds).filter((id) => id.includes("/pops/dist/"));
}

it("leaves Prolog out of the bundle of someone who only calls createParser", async () => {
  const prolog = (ids: string[]) => ids.filter((id) => /dist\/(prolog|parallel)/.test(id));
  const kept = await keptFor("createParser");
  expect([kept.length > 0, prolog(kept)]).toEqual([true, []]);
  expect(prolog(await keptFor("createProgram"))).not.toEqual([]);
});
