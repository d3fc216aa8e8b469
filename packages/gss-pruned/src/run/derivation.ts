import { grown, type Reductions } from "@cfg/core/internal/runtime";
import type { Chooser } from "./chooser.js";
import { enlarged, type Graph, TRAIL } from "./graph.js";
import { play, type Scripts } from "./scripts.js";

const { LEFT, RIGHT, SCRIPT, END, LOGGED, EITHER } = TRAIL;

/** The steps that a reduction counts for, unless it was in the log: the numbers that it takes here and in a tree. */
const REDUCTION_COST = 4;
/** A shorter part of the log is quicker to copy in a loop. */
const LONG_RUN = 64;
/** In place of a position: the record's `LEFT` has been written. */
const RESUME = -1;

/** Writes out the reductions of a trail, in postorder. */
export function writeDerivation(
  graph: Graph,
  { data: scripts }: Scripts,
  trail: number,
  out: Reductions,
  chooser?: Chooser,
): void {
  const { trails, log } = graph;
  let data = out.data;
  let length = 0;
  /** Pairs: a record and `RESUME`, a list and its position, or a negated script and its position. */
  let pending = new Int32Array(16);
  let depth = 0;
  let next = trail;
  while (next !== 0 || depth > 0) {
    if (depth + 4 > pending.length) pending = grown(pending, depth + 4);
    if (chooser && trails[next + SCRIPT] === EITHER) chooser.settle(next);
    if (next !== 0 && trails[next + LEFT] !== 0) {
      pending[depth++] = next;
      pending[depth++] = RESUME;
      next = trails[next + LEFT];
      continue;
    }
    const end = next === 0 ? pending[--depth] : RESUME;
    const part = next === 0 ? pending[--depth] : next;
    next = 0;
    if (part < 0) {
      const size = scripts[-part];
      // A script can be exponentially long, so its whole length is weighed before any of it is written.
      const reductions = Math.abs(size);
      graph.afford(REDUCTION_COST * reductions);
      if (length + 2 * reductions > data.length) data = enlarged(data, length + 2 * reductions);
      if (size >= 0) {
        graph.steps += REDUCTION_COST * size;
        length = play(scripts, -part, end, data, length);
      } else {
        pending[depth++] = -scripts[2 - part];
        pending[depth++] = end;
        pending[depth++] = -scripts[1 - part];
        pending[depth++] = end;
      }
      continue;
    }
    const script = trails[part + SCRIPT];
    const right = trails[part + RIGHT];
    if (script === LOGGED) {
      const to = trails[part + END];
      graph.spend(to - right);
      if (length + to - right > data.length) data = enlarged(data, length + to - right);
      if (to - right > LONG_RUN) data.set(log.subarray(right, to), length);
      else for (let at = right; at < to; at++) data[length + at - right] = log[at];
      length += to - right;
      continue;
    }
    if (end === RESUME) next = right;
    else if (right !== 0) {
      pending[depth++] = right;
      pending[depth++] = end;
    }
    if (script !== 0) {
      pending[depth++] = -script;
      pending[depth++] = end === RESUME ? trails[part + END] : end;
    }
  }
  out.data = data;
  out.length = length;
}
