import { type Bnf, END, type Engine, grown, lookUp, Pool, Reductions } from "@cfg/core/internal/runtime";
import type { DirectTable } from "./tables.js";

/** Where the first four numbers of a move stand, and its lists begin. `DirectTable.moves` explains them. */
const ADVANCE = 0;
const REPORTS_SIZE = 1;
const SYMBOLS_SIZE = 2;
const DEFERRED_SIZE = 3;
const LISTS = 4;

/** Reports and checks have a stack of their own, so that the symbol below the top is always one load away. */
class Stacks {
  symbols = new Int32Array(256);
  /** Pairs of a height of `symbols` and a step, which is due when that stack has shrunk to the height. The first never is. */
  deferred = new Int32Array(256);

  get bytes(): number {
    return this.symbols.byteLength + this.deferred.byteLength;
  }
}

/** The loop that runs the direct table. */
export function createDriver(bnf: Bnf, table: DirectTable): Engine["run"] {
  const pool = new Pool(() => new Stacks());
  const unused = new Reductions();
  return (types, _count, out) => {
    const stacks = pool.take();
    const accepted = drive(bnf, table, stacks, types, out ?? unused, out !== undefined);
    pool.give(stacks);
    return accepted;
  };
}

/**
 * The paper's method M_NEW. `symbols` has `height` entries; `last` is the place of the topmost pair in `deferred`, and
 * `due` is its height. The loop spells out `lookUp`, `STOP` and the parts of a `Step`, since V8 loads whatever is imported
 * anew at each use.
 */
function drive(
  { start, productions }: Bnf,
  { places, cells, moves }: DirectTable,
  stacks: Stacks,
  types: Int32Array,
  out: Reductions,
  reporting: boolean,
): boolean {
  let { symbols, deferred } = stacks;
  let data = out.data;
  symbols[0] = END;
  symbols[1] = start;
  deferred[0] = 0;
  let height = 2;
  let last = 0;
  let due = 0;
  let length = 0;
  let position = 0;
  for (;;) {
    const a = types[position];
    // Finish the productions that have ended: check their filters, and report their origins.
    while (due === height) {
      const step = ~deferred[last + 1];
      last -= 2;
      due = deferred[last];
      if ((step & 1) === 1) {
        if (productions[step >> 1].notBefore.includes(a)) return false;
      } else if (reporting) {
        if (length + 2 > data.length) data = out.data = grown(data, length + 2);
        data[length++] = step >> 1;
        data[length++] = position;
      }
    }

    // Look up T'(top, ab): by the first token, then if need be by the second, then by the symbol below.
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
      // No entry: accept if the stack and the input have ended together.
      if (at === 0) {
        out.length = length;
        return top === END && a === END;
      }
    }

    // Make the move. First, what it reports and the tokens that it pops.
    const advance = moves[at + ADVANCE];
    const symbolsAt = at + LISTS + moves[at + REPORTS_SIZE];
    const deferredAt = symbolsAt + moves[at + SYMBOLS_SIZE];
    const end = deferredAt + moves[at + DEFERRED_SIZE];
    at += LISTS;
    if (at < symbolsAt && reporting) {
      if (length + symbolsAt - at > data.length) data = out.data = grown(data, length + symbolsAt - at);
      do {
        data[length++] = moves[at++];
        data[length++] = position + moves[at++];
      } while (at < symbolsAt);
    }
    position += advance;
    if (end === symbolsAt) continue;

    // Then push what is left of its expansions.
    const room = end - symbolsAt + 2;
    if (last + room > deferred.length) deferred = stacks.deferred = grown(deferred, last + room);
    if (height + room > symbols.length) symbols = stacks.symbols = grown(symbols, height + room);
    for (at = deferredAt; at < end; at += 2) {
      due = height + moves[at];
      last += 2;
      deferred[last] = due;
      deferred[last + 1] = moves[at + 1];
    }
    for (at = symbolsAt; at < deferredAt; at++) symbols[height++] = moves[at];
  }
}
