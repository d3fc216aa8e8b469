import type { Grammar } from "@cfg/core";
import { Locator, printable, quote } from "@cfg/core/internal/compile";
import type { Decision, Reading } from "@cfg/pops";
import type { TextFile } from "../files/read.js";
import { columns, indented } from "./columns.js";

/** For each place where `%ordered` decided: where that is, then both readings, each after its place in the grammar. */
export function decisionLines(decisions: readonly Decision[], input: TextFile, { sources }: Grammar): string[] {
  const locators = sources.map(({ text }) => new Locator(text));
  const row = (label: string, { place: { start, source = 0 }, text }: Reading) => {
    const { line, column } = locators[source].position(start);
    return [label, `${sources[source].file}:${line}:${column}`, text || "(nothing)"];
  };
  return decisions.flatMap(({ rule, start, end, line, column, taken, next }) => [
    printable(
      `${input.name}:${line}:${column}: order decides how ${rule} reads ${quote(input.text.slice(start, end))}`,
    ),
    ...indented(columns([row("taken", taken), row("next", next)], "  ")),
  ]);
}
