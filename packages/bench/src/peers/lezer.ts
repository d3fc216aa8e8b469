import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { readText } from "../ours.js";

/** Lezer's own JSON parser, or one that it generates from a file in `grammars/`. */
export async function parserFor(language: string): Promise<LRParser> {
  if (language === "json") return (await import("@lezer/json")).parser;
  const { buildParser } = await import("@lezer/generator");
  return buildParser(readText(`packages/bench/grammars/${language}.grammar`));
}

/** Visits every node, and sums the offsets of those of one type. */
export function offsets(tree: Tree, type = "Number"): number {
  const cursor = tree.cursor();
  let sum = 0;
  do if (cursor.name === type) sum += cursor.from;
  while (cursor.next());
  return sum;
}
