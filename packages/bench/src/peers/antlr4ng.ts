// ANTLR's fastest runtime for JavaScript, with parsers that its own tool generates.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import type { PublishedGrammar } from "../antlr/checkout.js";

const TOOL = fileURLToPath(new URL("../cli/runner.js", import.meta.resolve("antlr-ng")));

/** Tries the cheap SLL prediction first, and full LL only if that fails, as ANTLR's authors advise for speed. */
const driver = (lexer: string, parser: string, start: string) => `
  import { BailErrorStrategy, CharStream, CommonTokenStream, PredictionMode, TerminalNode } from "antlr4ng";
  import { ${lexer} } from "./${lexer}.ts";
  import { ${parser} } from "./${parser}.ts";

  export function parse(text) {
    const parser = new ${parser}(new CommonTokenStream(new ${lexer}(CharStream.fromString(text))));
    parser.removeErrorListeners();
    parser.errorHandler = new BailErrorStrategy();
    parser.interpreter.predictionMode = PredictionMode.SLL;
    try {
      return parser.${start}();
    } catch {
      parser.reset();
      parser.interpreter.predictionMode = PredictionMode.LL;
      return parser.${start}();
    }
  }

  export function countTokens(node) {
    if (node instanceof TerminalNode) return node.symbol.type < 0 ? 0 : 1;
    let count = 0;
    for (const child of node.children) count += countTokens(child);
    return count;
  }`;

/** What the module that `writeModule` makes exports. */
export interface AntlrModule {
  parse(text: string): unknown;
  /** Visits every node. */
  countTokens(tree: unknown): number;
}

/** Generates the parser of a split grammar in `folder`, and bundles it with its runtime. Gives the bundle's path. */
export function writeModule({ parserFile, lexerFile = parserFile, start }: PublishedGrammar, folder: string): string {
  mkdirSync(folder, { recursive: true });
  const flags = ["-D", "language=TypeScript", "-o", folder, "--generate-listener", "false"];
  execFileSync(process.execPath, [TOOL, ...flags, "--", lexerFile, parserFile], { stdio: "ignore" });
  const [entry, outfile] = [join(folder, "driver.js"), join(folder, "antlr4ng.mjs")];
  writeFileSync(entry, driver(basename(lexerFile, ".g4"), basename(parserFile, ".g4"), start));
  const alias = { antlr4ng: fileURLToPath(import.meta.resolve("antlr4ng")) };
  buildSync({ entryPoints: [entry], outfile, alias, bundle: true, format: "esm", logLevel: "error" });
  return outfile;
}
