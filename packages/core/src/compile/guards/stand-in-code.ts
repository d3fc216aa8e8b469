import type { CallerCode } from "../../program/caller-code.js";
import type { Grammar, Name } from "../notation/grammar.js";

/**
 * Code for a tool that has only the grammar: each guard of `%guard` gives the same `answer`, and no token of
 * `%external` is ever found.
 */
export function standInCode({ guards = [], externals = [] }: Grammar, answer = false): CallerCode {
  const each = <Result>(names: readonly Name[], result: Result) =>
    Object.fromEntries(names.map(({ name }) => [name, () => result]));
  return { guards: each(guards, answer), externals: each(externals, undefined) };
}
