import { type Engine, grown, Reductions } from "@cfg/core/internal/runtime";
import { ACTION, type Pushdown, STATES } from "./tables.js";

/** A stack that has grown beyond this many states is not kept for the next input. */
const KEPT_STACK = 1 << 16;

const { NEXT, ADVANCE, PEEK, PUSHES, REPORTS, HEADER } = ACTION;
const { REJECT, ACCEPT } = STATES;

/** The loop that runs the default table. */
export function createDriver(pushdown: Pushdown): Engine["run"] {
  const scratch = { stack: new Int32Array(256) };
  const unused = new Reductions();
  return (types, _count, out) => {
    const length = drive(pushdown, scratch, types, out ?? unused, out !== undefined);
    if (scratch.stack.length > KEPT_STACK) scratch.stack = new Int32Array(256);
    if (out && length >= 0) out.length = length;
    return length >= 0;
  };
}

/**
 * Gives how many numbers it has written to `out.data`, or -1 if the tokens are no sentence. `state`, then the stack from
 * the top down, is what is left to read from `position` on.
 *
 * Nothing follows the loop. V8 compiles it in the middle of the first long input, and would throw that code away each
 * time that it reached a statement which had not run by then.
 */
function drive(
  { cells, actions, start }: Pushdown,
  scratch: { stack: Int32Array<ArrayBuffer> },
  types: Int32Array,
  out: Reductions,
  reporting: boolean,
): number {
  let stack = scratch.stack;
  let data = out.data;
  let height = 0;
  let length = 0;
  let position = 0;
  let state = start;
  let token = types[0];
  for (;;) {
    // Predict. This is `lookUp`, spelled out because V8 loads an imported function anew at each use.
    const cell = (state + 2 + 2 * token) | 0;
    const action = cells[((cells[cell] === state ? cell : state) + 1) | 0];
    state = actions[(action + NEXT) | 0];
    const pushes = actions[(action + PUSHES) | 0];
    const reports = actions[(action + REPORTS) | 0];
    let at = (action + HEADER) | 0;

    // Expand: push what is left of the productions that were chosen.
    if (pushes !== 0) {
      if (height + pushes > stack.length) stack = scratch.stack = grown(stack, height + pushes);
      const end = (at + pushes) | 0;
      do stack[height++] = actions[at];
      while (++at < end);
    }

    // Report the origins that end just before the token or just after it.
    if (reports !== 0 && reporting) {
      if (length + reports > data.length) data = out.data = grown(data, length + reports);
      const end = (at + reports) | 0;
      do {
        data[length] = actions[at];
        data[(length + 1) | 0] = position + actions[(at + 1) | 0];
        length = (length + 2) | 0;
        at = (at + 2) | 0;
      } while (at < end);
    }

    // Match the token, and go on with the next state or else the one on the stack.
    position = (position + actions[(action + ADVANCE) | 0]) | 0;
    token = types[(position + actions[(action + PEEK) | 0]) | 0];
    if (state > 0) continue;
    if (state === ACCEPT) return length;
    if (state === REJECT) return -1;
    state = stack[--height];
  }
}
