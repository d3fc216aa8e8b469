import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { ParserPart } from "@cfg/core";
import { PARTS } from "@cfg/core/internal/emit";
import { build } from "esbuild";
import { atMost, bytes, type Target, table, targets } from "../harness/figures.js";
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

  const json = async (name: Engine, without: readonly ParserPart[]) =>
    sizeOf(await generatedCode(grammarOf("json"), name, { without }));
  const generated: string[][] = [];
  const goals: Target[] = [];
  for (const name of ENGINES) {
    const [whole, recovering] = [await json(name, []), await json(name, ["editing", "prefix", "completion"])];
    // Pascal is beyond a precedence parser.
    const pascal = name === "precedence" ? "" : bytes(await sizeOf(await generatedCode(PASCAL, name)));
    generated.push([name, bytes(whole), bytes(recovering), pascal]);
    goals.push(
      atMost(`JSON on ${name}, everything`, 35_000, whole, bytes),
      atMost(`JSON on ${name}, with recovery`, 35_000, recovering, bytes),
    );
  }
  const smallest = await json("ll-k", allBut("actions"));
  const withoutRecovery = await json("ll-k", allBut("trees", "actions", "tables"));
  goals.push(atMost("JSON on ll-k, with trees, actions and exact errors", 18_000, withoutRecovery, bytes));
  const small = {
    "ll-k, no recovery": withoutRecovery,
    "ll-k, no tables": await json("ll-k", allBut("trees", "actions")),
    "ll-k, values only": smallest,
    Peggy: await sizeOf(codeFor("json")),
    Chevrotain: await sizeOf('export { valueParser } from "./peers/chevrotain-json.js";'),
    Lezer: await sizeOf('export { parser } from "@lezer/json";'),
  };
  return [
    table(["Package", "Its own code", "`createParser`, with core"], packages),
    table(["Generated", "JSON", "JSON, lean", "Pascal"], generated),
    table(["", ...Object.keys(small)], [["JSON", ...Object.values(small).map((size) => bytes(size))]]),
    targets(...goals, atMost("JSON on ll-k, values only", 6000, smallest, bytes)),
  ];
}
