import type { Term } from "./terms/term.js";
import type { Exporter } from "./terms/term-object.js";

/** The value of each variable of the goal, but for those whose name starts with `_`. */
export type Answer = Record<string, Term>;

export function answerOf(exporter: Exporter, names: readonly string[], values: readonly number[]): Answer {
  const answer: Answer = {};
  for (let at = 0; at < names.length; at++) answer[names[at]] = exporter.term(values[at]);
  return answer;
}
