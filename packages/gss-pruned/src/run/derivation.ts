import { grown, type Reductions } from "@cfg/core/internal/runtime";
import type { Chooser } from "./chooser.js";
import { enlarged, type Graph, ROPE } from "./graph.js";
import { play, type ReductionRuns } from "./reduction-runs.js";

const { LEFT, RIGHT, RUN, END, LOGGED, EITHER } = ROPE;

/** The steps that a reduction counts for, unless it was in the log: the numbers that it takes here and in a tree. */
const REDUCTION_COST = 4;
/** A shorter part of the log is quicker to copy in a loop. */
const LONG_RUN = 64;
/** In place of a position: the record's `LEFT` has been written. */
const RESUME = -1;

/** Writes out the reductions of a rope, in postorder. */
export function writeDerivation(
  graph: Graph,
  { data: runs }: ReductionRuns,
  rope: number,
  out: Reductions,
  chooser?: Chooser,
): void {
  const { ropes, log } = graph;
  let data = out.data;
  let length = 0;
  /**
   * What is still to be written, the last on top. Each is a pair: a record and `RESUME`, a list of runs and its position,
   * or a negated run and its position.
   */
  let pending = new Int32Array(16);
  let depth = 0;
  /** The rope to write before all that is pending, or 0. */
  let next = rope;
  while (next !== 0 || depth > 0) {
    if (depth + 4 > pending.length) pending = grown(pending, depth + 4);
    if (chooser && ropes[next + RUN] === EITHER) chooser.settle(next);
    // Go down the left side first.
    if (next !== 0 && ropes[next + LEFT] !== 0) {
      pending[depth++] = next;
      pending[depth++] = RESUME;
      next = ropes[next + LEFT];
      continue;
    }
    const end = next === 0 ? pending[--depth] : RESUME;
    const part = next === 0 ? pending[--depth] : next;
    next = 0;
    if (part < 0) {
      // A run: write it if it is flat, or else take its two halves in turn.
      const size = runs[-part];
      // A run can be exponentially long, so its whole length is weighed before any of it is written.
      const reductions = Math.abs(size);
      graph.afford(REDUCTION_COST * reductions);
      if (length + 2 * reductions > data.length) data = enlarged(data, length + 2 * reductions);
      if (size >= 0) {
        graph.steps += REDUCTION_COST * size;
        length = play(runs, -part, end, data, length);
      } else {
        pending[depth++] = -runs[2 - part];
        pending[depth++] = end;
        pending[depth++] = -runs[1 - part];
        pending[depth++] = end;
      }
      continue;
    }
    const run = ropes[part + RUN];
    const right = ropes[part + RIGHT];
    if (run === LOGGED) {
      const to = ropes[part + END];
      graph.spend(to - right);
      if (length + to - right > data.length) data = enlarged(data, length + to - right);
      if (to - right > LONG_RUN) data.set(log.subarray(right, to), length);
      else for (let at = right; at < to; at++) data[length + at - right] = log[at];
      length += to - right;
      continue;
    }
    // The run of a record comes after its `RIGHT`, and that of a list before the rest of the list.
    if (end === RESUME) next = right;
    else if (right !== 0) {
      pending[depth++] = right;
      pending[depth++] = end;
    }
    if (run !== 0) {
      pending[depth++] = -run;
      pending[depth++] = end === RESUME ? ropes[part + END] : end;
    }
  }
  out.data = data;
  out.length = length;
}
