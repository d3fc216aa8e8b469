import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Grammar, Parser } from "@cfg/core";
import { fromAntlr } from "@cfg/formats";
import * as gssPruned from "@cfg/gss-pruned";
import * as pops from "@cfg/pops";
import type { PublishedGrammar } from "./checkout.js";
import type { AntlrOracle } from "./oracle.js";
import { firstDifference, outlineOf } from "./outline.js";

export const ENGINES = { "gss-pruned": gssPruned, pops };
export type EngineName = keyof typeof ENGINES;

/** How one grammar fared. */
export interface Outcome {
  /** It holds actions or predicates. */
  readonly hasCode: boolean;
  /** The examples that ANTLR gave a tree for, as far as they were compared. */
  readonly compared: number;
  /** Processor time from the grammar's text to the first engine's parser. */
  readonly seconds: number;
  /** The first thing that went wrong. */
  readonly problem?: string;
}

const read = (path: string) => readFileSync(path, "utf8");

/** Reads a grammar as ANTLR's interpreter does: with what it imports, and with every predicate true. */
export function readPublished({ parserFile, lexerFile, library, start }: PublishedGrammar): Grammar {
  return fromAntlr(read(parserFile), {
    file: basename(parserFile),
    lexer: lexerFile && read(lexerFile),
    lexerFile: lexerFile && basename(lexerFile),
    start,
    predicates: "assume",
    imports(name) {
      const path = [dirname(parserFile), library].map((folder) => join(folder, `${name}.g4`)).find(existsSync);
      return path && read(path);
    },
  });
}

/** Compares the engines' trees with ANTLR's, and stops at the first example that differs. */
export async function compare(
  published: PublishedGrammar,
  engines: readonly EngineName[],
  oracle: AntlrOracle,
): Promise<Outcome> {
  const outcome = { hasCode: false, compared: 0, seconds: 0 };
  let loaded: { grammar: Grammar; parsers: Parser[] } | undefined;
  let place = "loading";
  try {
    for (const example of published.examples) {
      const verdict = await oracle.verdictOn(published, example);
      if (verdict.kind !== "tree") continue;
      outcome.compared++;
      if (!loaded) {
        const before = process.cpuUsage();
        const grammar = readPublished(published);
        const first = ENGINES[engines[0]].createParser(grammar);
        outcome.seconds = process.cpuUsage(before).user / 1e6;
        outcome.hasCode = grammar.warnings.some(({ code }) => code === "dropped-action");
        loaded = { grammar, parsers: [first, ...engines.slice(1).map((name) => ENGINES[name].createParser(grammar))] };
      }
      for (const [index, parser] of loaded.parsers.entries()) {
        place = `${engines[index]} on ${example.slice(dirname(published.parserFile).length + 1)}`;
        const ours = outlineOf(parser.parse(readFileSync(example, published.encoding)), loaded.grammar);
        if (ours !== verdict.text) return { ...outcome, problem: `${place}\n${firstDifference(ours, verdict.text)}` };
      }
    }
    return outcome;
  } catch (error) {
    if (outcome.compared === 0 || !(error instanceof Error)) throw error;
    const lines = error.message.split("\n\n").find((part) => !part.includes(": warning: ")) ?? "";
    return { ...outcome, problem: `${place}\n${error.name}: ${lines.slice(0, 500)}` };
  }
}
