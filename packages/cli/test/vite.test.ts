import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadModule } from "@cfg/testkit";
import { rollup } from "rollup";
import { build, createServer } from "vite";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { type CfgPluginOptions, cfg } from "../src/vite.js";
import { project } from "./cli.js";

const LIST = 'list = "[" N ** "," "]" ; N = /[0-9]+/ ;';
const MAIN = 'export { parser } from "./list.cfg";';

async function bundle(grammar: string | Uint8Array, options?: CfgPluginOptions) {
  const { cwd, cfg: command } = project({ "list.cfg": grammar, "main.js": MAIN });
  const warnings: string[] = [];
  const build = await rollup({
    input: join(cwd, "main.js"),
    plugins: [cfg(options)],
    external: /^@cfg\//,
    onwarn: ({ message }) => warnings.push(message),
  });
  const [chunk] = (await build.generate({ format: "es" })).output;
  return { cwd, command, chunk, warnings, watched: build.watchFiles };
}

describe("the plugin", () => {
  it("gives Rollup the parser, and writes the types that cfg generate would", async () => {
    const { cwd, command, chunk, warnings, watched } = await bundle(Buffer.from(`\ufeff${LIST}`, "utf16le"));
    const { parser } = await import(`data:text/javascript;base64,${Buffer.from(chunk.code).toString("base64")}`);
    expect(parser.evaluate("[1,2]", { N: Number })).toEqual([1, 2]);
    expect(warnings).toEqual([]);
    expect(watched).toContain(join(cwd, "list.cfg"));
    expect((await command("generate list.cfg -o list.cfg.d.ts --check")).status).toBe(0);
  });

  it("writes no types if told not to", async () => {
    const { cwd } = await bundle(LIST, { types: false });
    expect(existsSync(join(cwd, "list.cfg.d.ts"))).toBe(false);
  });

  it("warns when a grammar needs another engine", async () => {
    const { chunk, warnings } = await bundle('S = S S | "a" ;');
    expect(chunk.imports).toEqual([]);
    expect(warnings[0]).toMatch(/using gss-pruned, since ll-k has a conflict/);
  });

  it("fails the build at the place of a mistake", async () => {
    await expect(bundle("\nlist = itme ; item = ;")).rejects.toMatchObject({
      message: expect.stringMatching(/list\.cfg:2:8: .*\bitem\b/s),
      loc: { line: 2, column: 7 },
    });
    await expect(bundle(Uint8Array.of(0x61, 0xff))).rejects.toThrow(/list\.cfg:1:2: .*not valid UTF-8/);
  });

  it("checks its options", () => {
    expect(() => cfg({ typs: false } as CfgPluginOptions)).toThrow(/did you mean types/);
    expect(() => cfg({ engine: "pops", k: 2 })).toThrow(/no effect/);
    expect(() => cfg({ without: ["lexer" as "recovery"] })).toThrow(/"recovery".*not "lexer"/);
    expect(() => cfg({ extensions: ["g4"] })).toThrow(/file endings/);
  });

  it("reads other notations, by the endings that it is given", async () => {
    const { cwd } = project({ "n.abnf": "n = 1*DIGIT\n" });
    const plugins = [cfg({ extensions: [".abnf"], without: ["recovery"] })];
    const [{ code }] = (await (await rollup({ input: join(cwd, "n.abnf"), plugins })).generate({ format: "cjs" }))
      .output;
    const { parser } = loadModule(code);
    expect([parser.accepts("12"), parser.accepts("1a"), "recover" in parser]).toEqual([true, false, false]);
  });

  it("builds a worker that imports a grammar, and an import with a query", async () => {
    const { cwd } = project({
      "list.cfg": LIST,
      "index.html": '<script type="module" src="/main.js"></script>',
      "main.js": `import { parser } from "./list.cfg?x=1";
        new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).postMessage(parser.accepts("[]"));`,
      "worker.js": 'import { parser } from "./list.cfg"; postMessage(parser.accepts("[]"));',
    });
    await build({ root: cwd, configFile: false, logLevel: "silent", plugins: [cfg()] });
    const assets = join(cwd, "dist/assets");
    const hasParser = readdirSync(assets).map((name) =>
      readFileSync(join(assets, name), "utf8").includes("ParseError"),
    );
    expect(hasParser).toEqual([true, true]);
  });

  it("serves a dependency that imports a grammar", async () => {
    const { cwd } = project({
      "node_modules/lists/package.json": '{ "name": "lists", "type": "module", "main": "main.js" }',
      "node_modules/lists/main.js": MAIN,
      "node_modules/lists/list.cfg": LIST,
      "package.json": "{}",
      "index.html": '<script type="module" src="/app.js"></script>',
      "app.js": 'export { parser } from "lists";',
    });
    const server = await createServer({
      root: cwd,
      configFile: false,
      logLevel: "silent",
      plugins: [cfg()],
      server: { middlewareMode: true, ws: false },
    });
    onTestFinished(() => server.close());
    const [, url] = /from "(.*)"/.exec((await server.transformRequest("/app.js"))?.code ?? "") ?? [];
    expect(url).toContain("/.vite/deps/");
    expect((await server.transformRequest(url))?.code).toContain("ParseError");
  });

  it("follows a grammar in Vite's server, and leaves ?raw to Vite", async () => {
    const { cwd } = project({ "list.cfg": LIST, "main.js": MAIN });
    const server = await createServer({
      root: cwd,
      configFile: false,
      logLevel: "silent",
      plugins: [cfg()],
      server: { middlewareMode: true, ws: false },
    });
    onTestFinished(() => server.close());
    const accepts = async (text: string) => (await server.ssrLoadModule("/main.js")).parser.accepts(text);
    expect(await accepts("[1]")).toBe(true);
    expect((await server.ssrLoadModule("/list.cfg?raw")).default).toBe(LIST);
    const change = async () => {
      writeFileSync(join(cwd, "list.cfg"), 'changed = "x" ;');
      expect(await accepts("x")).toBe(true);
    };
    await vi.waitFor(change, { timeout: 30_000, interval: 200 });
    expect(readFileSync(join(cwd, "list.cfg.d.ts"), "utf8")).toContain('"changed"');
  });
});
