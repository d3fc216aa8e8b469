import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Parser, Tree } from "@cfg/core";
import type { PublishedGrammar } from "../antlr/checkout.js";
import { readPublished } from "../antlr/compare.js";
import { atLeast, atMost, duration, speedWithRange, type Target, table, targets } from "../harness/figures.js";
import { entriesOf, race, type Task } from "../harness/race.js";
import { CHECKOUT, NO_CHECKOUT, published } from "../inputs/published.js";
import { type Engine, generatedCode } from "../ours.js";
import type { AntlrModule } from "../peers/antlr4ng.js";

const entry = entriesOf(import.meta.url);
const DIALECTS = { MySQL: "sql/mysql/Positive-Technologies", "T-SQL": "sql/tsql" };

/** ANTLR needs minutes for all the examples, so the larger ones are left out. */
const LARGEST_EXAMPLE = 3000;
const FIRST_STATEMENT = "SELECT a, b FROM t WHERE a > 1;";

function countTokens(tree: Tree): number {
  const cursor = tree.cursor();
  let count = 0;
  do if (cursor.leaf && cursor.end > cursor.start) count++;
  while (cursor.next());
  return count;
}

/** Imports a generated module of either toolkit. The function parses a text, visits every node and counts the tokens. */
async function load(path: string): Promise<(text: string) => number> {
  const module: AntlrModule | { parser: Parser } = await import(pathToFileURL(path).href);
  return "parser" in module
    ? (text) => countTokens(module.parser.parse(text))
    : (text) => module.countTokens(module.parse(text));
}

export async function parsing(path: string, texts: readonly string[]): Promise<Task> {
  const count = await load(path);
  return { size: texts.join("").length, run: () => texts.map((text) => count(text)) };
}

/** Only its first run counts, which is the one that imports. */
export const starting = (path: string): Task => ({ run: async () => (await load(path))(FIRST_STATEMENT) });

/** The path of each contender's generated module. */
async function writeModules(grammar: PublishedGrammar, folder: string): Promise<Record<string, string>> {
  const antlr4ng = (await import("../peers/antlr4ng.js")).writeModule(grammar, folder);
  const imported = readPublished(grammar);
  async function write(name: Engine): Promise<string> {
    const path = join(folder, `${name}.mjs`);
    writeFileSync(path, await generatedCode(imported, name));
    return path;
  }
  return { "gss-pruned": await write("gss-pruned"), pops: await write("pops"), antlr4ng };
}

/** Two large SQL grammars, as generated parsers, beside the same grammars on antlr4ng. */
export async function report(): Promise<string[]> {
  if (!CHECKOUT) return [NO_CHECKOUT];
  const folder = mkdtempSync(join(tmpdir(), "cfg-bench-"));
  const head = ["SQL"];
  const rows: Record<string, string[]> = {};
  const goals: Target[] = [];
  try {
    for (const [dialect, name] of Object.entries(DIALECTS)) {
      const grammar = published(name);
      const modules = Object.entries(await writeModules(grammar, join(folder, dialect)));
      const texts = grammar.examples
        // The repository marks in this way an example that is meant to fail.
        .filter((path) => !existsSync(`${path}.errors`))
        .map((path) => readFileSync(path, "utf8"))
        .filter((text) => text.length <= LARGEST_EXAMPLE);
      const parses = await race(Object.fromEntries(modules.map(([one, path]) => [one, entry(parsing, path, texts)])));
      const starts = await race(Object.fromEntries(modules.map(([one, path]) => [one, entry(starting, path)])));
      head.push(`${dialect}, MB/s`, "First run", "Start");
      for (const [one] of modules) {
        rows[one] ??= [one];
        rows[one].push(speedWithRange(parses[one]), duration(parses[one].cold), duration(starts[one].cold));
      }
      goals.push(
        atMost(`${dialect}: from import to a first tree`, 300, starts["gss-pruned"].cold, duration),
        atLeast(`${dialect}: that against antlr4ng`, 1, starts.antlr4ng.cold / starts["gss-pruned"].cold),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return [table(head, Object.values(rows)), targets(...goals)];
}
