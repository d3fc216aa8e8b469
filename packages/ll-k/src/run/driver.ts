import { type Engine, grown, Reductions } from "@cfg/core/internal/runtime";
import { ACCEPT, type Pushdown } from "./tables.js";

/** A stack that has grown beyond this many states is not kept for the next input. */
const KEPT_STACK = 1 << 16;

/** The loop that runs the default table. */
export function createDriver(pushdown: Pushdown): Engine["run"] {
  const scratch = { stack: new Int32Array(256) };
  const unused = new Reductions();
  return (types, _count, out) => {
    const accepted = drive(pushdown, scratch, types, out ?? unused, out !== undefined);
    if (scratch.stack.length > KEPT_STACK) scratch.stack = new Int32Array(256);
    return accepted;
  };
}

/**
 * `state`, then the stack from the top down, is what is left to read from `position` on. The loop spells out `lookUp`
 * and the offsets of an action's fields, since V8 loads whatever is imported anew at each use.
 */
function drive(
  { cells, actions, start }: Pushdown,
  scratch: { stack: Int32Array<ArrayBuffer> },
  types: Int32Array,
  out: Reductions,
  reporting: boolean,
): boolean {
  let stack = scratch.stack;
  let data = out.data;
  let height = 0;
  let length = 0;
  let position = 0;
  let state = start;
  let token = types[0];
  for (;;) {
    const cell = state + 2 + 2 * token;
    let at = cells[(cells[cell] === state ? cell : state) + 1];
    state = actions[at];
    const advance = actions[at + 1];
    const peek = actions[at + 2];
    const pushes = actions[at + 3];
    const reports = actions[at + 4];
    at += 5;
    if (pushes !== 0) {
      if (height + pushes > stack.length) stack = scratch.stack = grown(stack, height + pushes);
      const end = at + pushes;
      do stack[height++] = actions[at];
      while (++at < end);
    }
    if (reports !== 0 && reporting) {
      if (length + reports > data.length) data = out.data = grown(data, length + reports);
      const end = at + reports;
      do {
        data[length++] = actions[at++];
        data[length++] = position + actions[at++];
      } while (at < end);
    }
    position += advance;
    token = types[position + peek];
    if (state > 0) continue;
    if (state < 0) break;
    state = stack[--height];
  }
  out.length = length;
  return state === ACCEPT;
}
