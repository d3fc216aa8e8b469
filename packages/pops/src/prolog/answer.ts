import { NIL } from "./terms/store.js";
import type { Term } from "./terms/term.js";
import type { Exporter } from "./terms/term-object.js";

/** The value of each variable of the goal, but for those whose name starts with `_`. */
export type Answer = Record<string, Term>;

/** A function from the values of some variables to an answer. */
export function answerMaker(exporter: Exporter, names: readonly string[]): (values: readonly number[]) => Answer {
  // V8 copies an object that has all its keys far sooner than it adds them one by one.
  const blank: Answer = Object.fromEntries(names.map((name) => [name, exporter.term(NIL)]));
  const keys = Object.keys(blank);
  return (values) => {
    const answer = { ...blank };
    for (let at = 0; at < keys.length; at++) answer[keys[at]] = exporter.term(values[at]);
    return answer;
  };
}
