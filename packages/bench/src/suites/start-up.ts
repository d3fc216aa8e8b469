import { atMost, duration, durationWithRange, table, targets } from "../harness/figures.js";
import { entriesOf, firstRun, race, type Task, type Timing } from "../harness/race.js";
import { PASCAL } from "../inputs/pascal.js";
import { grammarOf } from "../languages.js";
import { ENGINES, type Engine, engine } from "../ours.js";

const entry = entriesOf(import.meta.url);
const SAMPLES = { json: '{"a": [1, true]}', pascal: "program p; begin x := 1 end." };

export async function building(name: Engine | "Chevrotain" | "Peggy", language: "json" | "pascal"): Promise<Task> {
  const text = SAMPLES[language];
  if (name === "Chevrotain") {
    const { treeParser } = await import("../peers/chevrotain-json.js");
    return { run: () => treeParser()(text) !== undefined };
  }
  if (name === "Peggy") {
    const { parserFor } = await import("../peers/peggy.js");
    return { run: () => parserFor(language)(text) !== undefined };
  }
  const createParser = await engine(name);
  const grammar = language === "json" ? grammarOf("json") : PASCAL;
  return { run: () => createParser(grammar).accepts(text) };
}

/** From grammar text to the end of a first small parse: in a new process, and again later. */
export async function report(): Promise<string[]> {
  const names = [...ENGINES, "Chevrotain", "Peggy"] as const;
  const field = (language: "json" | "pascal", some: readonly (typeof names)[number][]) =>
    race(Object.fromEntries(some.map((name) => [name, entry(building, name, language)])));
  const json = await field("json", names);
  const pascal = await field("pascal", ["ll-k", "semi-ll2", "gss-pruned", "pops", "Peggy"]);
  const cells = (timing?: Timing) => (timing ? [durationWithRange(firstRun(timing)), duration(timing.time)] : ["", ""]);
  return [
    table(
      ["Grammar text to parser", "JSON, cold", "JSON, warm", "Pascal, cold", "Pascal, warm"],
      names.map((name) => [name, ...cells(json[name]), ...cells(pascal[name])]),
    ),
    targets(atMost("ll-k: JSON, warm", 20, json["ll-k"].time, duration)),
  ];
}
