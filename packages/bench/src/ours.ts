import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { GenerateOptions, Grammar, Node, Parser, Tree } from "@cfg/core";

export const ENGINES = ["ll-k", "semi-ll2", "precedence", "gss-pruned", "pops"] as const;

export type Engine = (typeof ENGINES)[number];

/** An engine, or the module that `cfg generate` writes. */
export type Ours = Engine | "generated";

export const ROOT = new URL("../../../", import.meta.url);

export const readText = (path: string): string => readFileSync(new URL(path, ROOT), "utf8");

type CreateParser = (grammar: string | Grammar, options?: object) => Parser & { readonly tableBytes: number };

/** Loads one engine and no other, so that a contender's process holds only its own code. */
export const engine = async (name: Engine): Promise<CreateParser> => (await import(`@cfg/${name}`)).createParser;

export async function generatedCode(
  grammar: string | Grammar,
  name: Engine = "ll-k",
  options?: GenerateOptions,
): Promise<string> {
  const { generate } = await import(`@cfg/${name}/generate`);
  return generate(grammar, { ...options, language: "js" }).code;
}

export async function ourParser(name: Ours, grammar: string): Promise<Pick<Parser, "parse" | "evaluate">> {
  if (name !== "generated") return (await engine(name))(grammar);
  const folder = mkdtempSync(join(tmpdir(), "cfg-bench-"));
  try {
    writeFileSync(join(folder, "parser.mjs"), await generatedCode(grammar));
    return (await import(pathToFileURL(join(folder, "parser.mjs")).href)).parser;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The sum of the offsets of the nodes of one type: a digest that every toolkit's tree can give. */
export function offsetsByCursor(tree: Tree, type: string): number {
  const cursor = tree.cursor();
  let sum = 0;
  do if (cursor.type === type) sum += cursor.start;
  while (cursor.next());
  return sum;
}

/** The same, making an object of every node. */
export function offsetsByNodes(node: Node, type: string): number {
  let sum = node.type === type ? node.start : 0;
  for (const child of node.children) sum += offsetsByNodes(child, type);
  return sum;
}
