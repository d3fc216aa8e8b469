import { createProgram } from "@cfg/pops";
import type { State } from "../state/state.js";
import { clip } from "./clip.js";
import { type Failure, failureOf } from "./failure.js";
import { remember } from "./remember.js";

/** Both lie within what a phone can give, and the first within the page's own limit, so answers found are kept. */
const TIMEOUT = 5000;
const MEMORY = 250_000_000;
const LONGEST_OUTPUT = 20_000;

/** A problem's `file` is "program" if it is not in the goal. */
const programOf = remember((text: string) => createProgram(text, { file: "program" }));

export interface Answers {
  readonly variables: readonly string[];
  /** For each answer, the value of each variable. */
  readonly rows: readonly (readonly string[])[];
  /** There is an answer beyond those wanted. */
  readonly more: boolean;
  /** What the query wrote up to the last of these answers, or to its end. */
  readonly output: string;
  /** What ended the query after these answers. */
  readonly failure?: Failure;
}

export function query(request: Pick<State, "program" | "goal" | "proofs"> & { readonly wanted: number }): Answers {
  const program = programOf(request.program);
  let written = "";
  const answers = program.query(request.goal, {
    answers: request.proofs ? "proofs" : "distinct",
    timeout: TIMEOUT,
    limits: { memory: MEMORY },
    output(text) {
      if (written.length <= LONGEST_OUTPUT) written += text;
    },
  });
  const { variables } = answers;
  const rows: string[][] = [];
  const result = (more: boolean, length = written.length): Answers => ({
    variables,
    rows,
    more,
    output: clip(written.slice(0, length), LONGEST_OUTPUT),
  });
  try {
    let writtenByLastRow = 0;
    for (const answer of answers) {
      if (rows.length === request.wanted) return result(true, writtenByLastRow);
      rows.push(variables.map((name) => clip(String(answer[name]), 1000)));
      writtenByLastRow = written.length;
    }
    return result(false);
  } catch (error) {
    return { ...result(false), failure: failureOf(error) };
  }
}
