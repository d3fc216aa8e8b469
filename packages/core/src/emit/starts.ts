import { rulesFor } from "../compile/load.js";
import type { ListForm } from "../compile/lowering/desugar.js";
import { startRulesOf } from "../compile/notation/walk.js";
import type { Rules } from "../compile/rules.js";
import type { GenerateOptions } from "./options.js";

/** The rules of a module from each of its start rules, by name and with the default first. */
export type Starts = ReadonlyMap<string, Rules>;

/** A module holds every rule of `%start`, unless the option `start` asks for one. */
export function startsOf(rules: Rules, { start }: GenerateOptions, lists?: ListForm): Starts {
  const { grammar, limits } = rules;
  const [main, ...others] = start === undefined ? startRulesOf(grammar) : [start];
  return new Map([
    [main, rules],
    ...others.map((start) => [start, rulesFor(grammar, { start, limits }, { lists })] as const),
  ]);
}
