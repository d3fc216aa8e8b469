import { type Bnf, END, type Engine, grown, lookUp, Reductions } from "@cfg/core/internal/runtime";
import type { DirectTable } from "./tables.js";

/** Stacks that have grown beyond this many numbers are not kept for the next input. */
const KEPT_STACK = 1 << 16;

interface Stacks {
  symbols: Int32Array<ArrayBuffer>;
  /** Pairs of a height of `symbols` and a step, which is due when the stack has shrunk to that height. */
  marks: Int32Array<ArrayBuffer>;
}

/** The loop that runs the direct table. */
export function createDriver(bnf: Bnf, table: DirectTable): Engine["run"] {
  const fresh = (): Stacks => ({ symbols: new Int32Array(256), marks: new Int32Array(256) });
  const unused = new Reductions();
  let stacks = fresh();
  return (types, _count, out) => {
    const accepted = drive(bnf, table, stacks, types, out ?? unused, out !== undefined);
    if (stacks.symbols.length + stacks.marks.length > KEPT_STACK) stacks = fresh();
    return accepted;
  };
}

/**
 * Marks have a stack of their own, so that the symbol below the top is always one load away, and `due` is the height at
 * which the topmost is. The loop spells out `lookUp`, since V8 loads whatever is imported anew at each use.
 */
function drive(
  { start, productions }: Bnf,
  { places, cells, moves }: DirectTable,
  stacks: Stacks,
  types: Int32Array,
  out: Reductions,
  reporting: boolean,
): boolean {
  let { symbols, marks } = stacks;
  let data = out.data;
  symbols[0] = END;
  symbols[1] = start;
  marks[0] = 0;
  let height = 2;
  let mark = 0;
  let due = 0;
  let length = 0;
  let position = 0;
  for (;;) {
    const a = types[position];
    while (due === height) {
      const step = ~marks[mark + 1];
      mark -= 2;
      due = marks[mark];
      if ((step & 1) === 1) {
        if (productions[step >> 1].notBefore.includes(a)) return false;
      } else if (reporting) {
        if (length + 2 > data.length) data = out.data = grown(data, length + 2);
        data[length++] = step >> 1;
        data[length++] = position;
      }
    }

    const top = symbols[--height];
    let row = places[top];
    let cell = row + 2 + 2 * a;
    let at = cells[(cells[cell] === row ? cell : row) + 1];
    if (at <= 0) {
      if (at < 0) {
        row = ~at;
        cell = row + 2 + 2 * types[position + 1];
        at = cells[(cells[cell] === row ? cell : row) + 1];
        if (at < 0) at = lookUp(cells, ~at, symbols[height - 1]);
      }
      if (at === 0) {
        out.length = length;
        return top === END && a === END;
      }
    }

    const advance = moves[at];
    const reported = at + 4 + moves[at + 1];
    const pushed = reported + moves[at + 2];
    const marked = pushed + moves[at + 3];
    at += 4;
    if (at < reported && reporting) {
      if (length + reported - at > data.length) data = out.data = grown(data, length + reported - at);
      do {
        data[length++] = moves[at++];
        data[length++] = position + moves[at++];
      } while (at < reported);
    }
    position += advance;
    if (marked === reported) continue;
    const room = marked - reported + 2;
    if (mark + room > marks.length) marks = stacks.marks = grown(marks, mark + room);
    if (height + room > symbols.length) symbols = stacks.symbols = grown(symbols, height + room);
    for (at = pushed; at < marked; at += 2) {
      due = height + moves[at];
      mark += 2;
      marks[mark] = due;
      marks[mark + 1] = moves[at + 1];
    }
    for (at = reported; at < pushed; at++) symbols[height++] = moves[at];
  }
}
