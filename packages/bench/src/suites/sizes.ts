import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { ParserPart } from "@cfg/core";
import { PARTS } from "@cfg/core/internal/emit";
import { build } from "esbuild";
import { atMost, bytes, table, targets } from "../harness/figures.js";
import { PASCAL } from "../inputs/pascal.js";
import { grammarOf } from "../languages.js";
import { ENGINES, type Engine, generatedCode } from "../ours.js";
import { codeFor } from "../peers/peggy.js";

/** A module and all that it imports, minified and gzipped. */
async function sizeOf(contents: string, external: string[] = []): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    external: ["node:*", ...external],
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const everything = (...modules: string[]) =>
  modules.map((module, at) => `export * as all${at} from ${JSON.stringify(module)};`).join("\n");

const allBut = (...kept: ParserPart[]) => PARTS.filter((part) => !kept.includes(part));

/** What each package and each ready parser adds to a bundle. */
export async function report(): Promise<string[]> {
  const packages = [["@cfg/core", bytes(await sizeOf(everything("@cfg/core", "@cfg/core/engine"))), ""]];
  for (const name of [...ENGINES, "formats"]) {
    const own = await sizeOf(everything(`@cfg/${name}`), ["@cfg/core"]);
    const used = name === "formats" ? "" : bytes(await sizeOf(`export { createParser } from "@cfg/${name}";`));
    packages.push([`@cfg/${name}`, bytes(own), used]);
  }
  const cli = everything(fileURLToPath(new URL("../../../cli/dist/run.js", import.meta.url)));
  packages.push(["@cfg/cli", bytes(await sizeOf(cli, ["@cfg/*", "commander", "picocolors"])), ""]);

  const generated = async (name: Engine, without: readonly ParserPart[]) => ({
    json: await sizeOf(await generatedCode(grammarOf("json"), name, { without })),
    // Pascal is beyond a precedence parser.
    pascal: name === "precedence" ? undefined : await sizeOf(await generatedCode(PASCAL, name, { without })),
  });
  const ours: [label: string, sizes: Awaited<ReturnType<typeof generated>>, goal: number][] = [];
  for (const name of ENGINES) {
    ours.push([`${name}, everything`, await generated(name, []), 35_000]);
    ours.push([`${name}, without editing and prefix`, await generated(name, ["editing", "prefix"]), 35_000]);
  }
  ours.push(
    ["ll-k, with recovery and trees alone", await generated("ll-k", allBut("recovery", "trees", "tables")), 35_000],
    [
      "ll-k, with trees, actions and exact errors",
      await generated("ll-k", allBut("trees", "actions", "tables")),
      18_000,
    ],
    ["ll-k, with actions alone", await generated("ll-k", allBut("actions")), 6000],
  );
  const parsers = [
    ...ours.map(([label, { json, pascal }]) => [`Generated: ${label}`, bytes(json), pascal ? bytes(pascal) : ""]),
    ["Peggy's output", bytes(await sizeOf(codeFor("json"))), bytes(await sizeOf(codeFor("pascal")))],
    ["Chevrotain", bytes(await sizeOf('export { valueParser } from "./peers/chevrotain-json.js";')), ""],
    ["Lezer", bytes(await sizeOf('export { parser } from "@lezer/json";')), ""],
  ];
  return [
    table(["Package", "Its own code", "`createParser`, with core"], packages),
    table(["A ready parser", "JSON", "Pascal"], parsers),
    targets(...ours.map(([label, { json }, goal]) => atMost(`JSON: ${label}`, goal, json, bytes))),
  ];
}
