// The tasks on the two languages that every contender has a parser for.
import type { Actions, Tree } from "@cfg/core";
import type { Task } from "./harness/race.js";
import { entriesOf } from "./harness/race.js";
import { objectOf, unquote } from "./inputs/scalars.js";
import { arithmeticText, JSON_SHAPES, type JsonShape, jsonText } from "./inputs/texts.js";
import { ENGINES, type Ours, offsetsByCursor, offsetsByNodes, ourParser, readText } from "./ours.js";
import type { NearleyTree } from "./peers/nearley.js";

export type Language = "json" | "arithmetic";
export type Contender = Ours | "Chevrotain" | "Peggy" | "nearley" | "Lezer" | "JSON.parse";

/** A `"walk"` is a tree and then a visit to every node; `"nodes"` is ours with node objects in place of a cursor. */
export type Work = "tree" | "walk" | "nodes" | "values";

export const OURS: readonly Ours[] = ["generated", ...ENGINES];

export const grammarOf = (language: Language): string =>
  readText(language === "json" ? "examples/json/json.cfg" : "packages/bench/grammars/arithmetic.cfg");

const ACTIONS: Record<Language, Actions> = {
  json: {
    STRING: unquote,
    NUMBER: (text: string) => Number(text),
    member: ({ key, value }: { key: string; value: unknown }) => [key, value],
    object: objectOf,
    true: () => true,
    false: () => false,
    null: () => null,
  },
  arithmetic: {
    NUMBER: (text: string) => Number(text),
    add: (values: number[]) => values[0] + values[1],
    subtract: (values: number[]) => values[0] - values[1],
    multiply: (values: number[]) => values[0] * values[1],
    divide: (values: number[]) => values[0] / values[1],
    negate: (values: number[]) => -values[0],
  },
};

const chevrotain = (language: Language) =>
  language === "json" ? import("./peers/chevrotain-json.js") : import("./peers/chevrotain-arithmetic.js");

async function nearley(language: Language, values: boolean) {
  return (await import("./peers/nearley.js"))[`${language}Parser`](values);
}

async function valueParser(contender: Contender, language: Language): Promise<(text: string) => unknown> {
  if (contender === "JSON.parse") return JSON.parse;
  if (contender === "Chevrotain") return (await chevrotain(language)).valueParser();
  if (contender === "Peggy") return (await import("./peers/peggy.js")).parserFor(language);
  if (contender === "nearley") return nearley(language, true);
  const parser = await ourParser(contender as Ours, grammarOf(language));
  const actions = ACTIONS[language];
  return (text) => parser.evaluate(text, actions);
}

export async function parsing(contender: Contender, language: Language, work: Work, size: number): Promise<Task> {
  const text = language === "json" ? jsonText(size) : arithmeticText(size);
  if (work === "values") {
    const parse = await valueParser(contender, language);
    return { size: text.length, run: () => parse(text) };
  }
  const task = <T>(parse: (text: string) => T, visit: (tree: T) => number): Task =>
    work === "tree"
      ? { size: text.length, run: () => parse(text), digest: visit }
      : { size: text.length, run: () => visit(parse(text)) };

  if (contender === "Chevrotain") {
    const { offsets } = await import("./peers/chevrotain.js");
    return task((await chevrotain(language)).treeParser(), (tree) => offsets(tree, "NUMBER"));
  }
  if (contender === "nearley") {
    const { offsets } = await import("./peers/nearley.js");
    return task(await nearley(language, false), (tree) => offsets(tree as NearleyTree, "NUMBER"));
  }
  if (contender === "Lezer") {
    const { offsets, parserFor } = await import("./peers/lezer.js");
    const parser = await parserFor(language);
    return task((text) => parser.parse(text), offsets);
  }
  const parser = await ourParser(contender as Ours, grammarOf(language));
  return task(
    (text) => parser.parse(text),
    (tree: Tree) => (work === "nodes" ? offsetsByNodes(tree.root, "NUMBER") : offsetsByCursor(tree, "NUMBER")),
  );
}

/** The values of 1 MB of JSON in some shape. */
export async function shaped(contender: Contender, shape: JsonShape, size = 1e6): Promise<Task> {
  const text = JSON_SHAPES[shape](size);
  const parse = await valueParser(contender, "json");
  return { size: text.length, run: () => parse(text) };
}

/**
 * The values of JSON in a process that uses the same toolkit for other work too, as an application would. V8 has then
 * seen several grammars and sets of actions pass through the code that they share.
 */
export async function crowded(contender: Contender, size = 1e6): Promise<Task> {
  const others = [await parsing(contender, "arithmetic", "values", 20_000)];
  if (contender !== "Peggy") {
    for (const language of ["json", "arithmetic"] as const)
      others.push(await parsing(contender, language, "walk", 20_000));
  }
  for (let round = 0; round < 10; round++) for (const other of others) other.run();
  return parsing(contender, "json", "values", size);
}

const entry = entriesOf(import.meta.url);

/** The entries of a race among some contenders on the same work. */
export const field = <Name extends Contender>(names: readonly Name[], language: Language, work: Work, size: number) =>
  Object.fromEntries(names.map((name) => [name, entry(parsing, name, language, work, size)])) as Record<
    Name,
    ReturnType<typeof entry>
  >;
