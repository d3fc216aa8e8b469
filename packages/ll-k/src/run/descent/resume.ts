import { LAYOUT, type Places, runActions, type Stages } from "@cfg/core/internal/runtime";
import { type Descent, descend, entries, type Halt, kinds, top } from "./session.js";

const { BRANCH, ENTRY, VALUED } = LAYOUT;

type TreeBuffer = Parameters<typeof runActions>[0];

/** What an evaluation was given. */
export interface Evaluation {
  readonly actions: object;
  readonly parsed: Places;
}

/**
 * Finishes on the whole tree an evaluation that has halted, so that no action runs twice. The descent has done the first
 * `made` entries that have a value, in the same order as core would, and holds the same values that core would hold.
 */
export function resume(buffer: TreeBuffer, length: number, { actions, parsed }: Evaluation, halt: Halt): unknown {
  const owners = [-1];
  let from = 0;
  for (let left = halt.made; left > 0; from += ENTRY) {
    const tag = buffer.entries[from];
    if (!(tag & VALUED)) continue;
    if (tag & BRANCH) while (owners[owners.length - 1] >= buffer.entries[from + 1]) owners.pop();
    owners.push(from);
    left--;
  }
  return runActions(buffer, length, parsed, actions, { from, values: [undefined, ...halt.values], owners });
}

/** As `resume`, on a tree that a second descent builds. That may halt too, before any more actions have run. */
export function resumeByDescent(descent: Descent, stages: Stages, text: string, evaluation: Evaluation, halt: Halt) {
  return descend(descent, stages, text, () => resume({ kinds, text, entries }, top, evaluation, halt));
}
