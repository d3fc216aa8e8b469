import { END, type Engine, grown, Pool, type Reductions } from "@cfg/core/internal/runtime";
import { Postorder } from "./postorder.js";
import type { Tables } from "./tables.js";

/** What one parse works in. */
class Workspace {
  /** The parser's stack. `symbols[0]` is always `END`, whose f is below every g. */
  symbols = new Int32Array(256);
  /** The index of the first token of each symbol on the stack, counting the symbols inside a wrapper one by one. */
  starts = new Int32Array(256);
  readonly postorder = new Postorder();

  get bytes(): number {
    return this.symbols.byteLength + this.starts.byteLength + this.postorder.bytes;
  }
}

/** The engine that runs the tables; `total` says that they rest on free pairs. */
export function createDriver(tables: Tables, total: boolean): Engine {
  const pool = new Pool(() => new Workspace());
  return {
    run(types, count, out) {
      // The paper's grammars have no empty rules, so the empty input is a case of its own.
      if (count === 0) {
        for (const origin of tables.empty ?? []) out?.push(origin, 0);
        return tables.empty !== undefined;
      }
      const space = pool.take();
      space.postorder.reset();
      const accepted = total
        ? runWithPushBack(tables, space, types, count, out)
        : runLeftToRight(tables, space, types, out);
      if (accepted && out) space.postorder.finish(out, count, !total);
      pool.give(space);
      return accepted;
    },
  };
}

const NOTHING = new Int32Array(0);

/**
 * The loop for Wirth-Weber signs. The left of two phrases is always reduced first, so the symbol that a reduction
 * gives can go straight on the stack. `top` is `symbols[height]`, and `starts` has `depth` entries. While `out` is being
 * filled, its array and length are kept in `data` and `length`.
 */
function runLeftToRight(tables: Tables, space: Workspace, types: Int32Array, out: Reductions | undefined): boolean {
  const { start, f, g, base, parent, action, lhs, joins, origin, filter, filters, markers } = tables;
  let { symbols, starts } = space;
  const tokenKeys = f.length;
  let data = out ? out.data : NOTHING;
  let length = 0;
  let height = 0;
  let depth = 0;
  let top = END;
  for (let index = 0; ; index++) {
    const token = types[index];
    const gOfToken = g[token];
    // ">": a handle ends before the token.
    while (f[top] > gOfToken) {
      if (token === END && height === 1 && top === start) {
        if (out) out.length = length;
        return true;
      }
      // "=": pop the handle, and follow it in the trie. It begins after the first "<".
      let node = top;
      let left = symbols[height - 1];
      while (f[left] === g[top]) {
        const next = base[node] + left;
        if (parent[next] !== node) return false;
        node = next;
        top = left;
        left = symbols[--height - 1];
      }
      // Where productions share the handle, its context chooses: the symbol to its left, then the token.
      let chosen = action[node];
      if (chosen & 1) {
        const byLeft = base[node] + left;
        if (parent[byLeft] === node) node = byLeft;
        const byToken = base[node] + tokenKeys + token;
        chosen = action[parent[byToken] === node ? byToken : node];
      }
      // Reduce, unless no production has this handle or a filter forbids the token.
      const production = chosen >> 1;
      if (production === 0) return false;
      const row = filter[production];
      if (row !== 0 && (filters[row + (token >> 3)] >> (token & 7)) & 1) return false;
      top = symbols[height] = lhs[production];
      if (out === undefined) continue;

      // Report the parts of the user's grammar that have ended inside the production, and then its own origin.
      if (markers[production] !== 0) {
        starts[depth] = index;
        out.length = length;
        space.postorder.report(tables.markerLists, markers[production], starts, depth - 1 - joins[production], out);
        ({ data, length } = out);
      }
      depth -= joins[production];
      const ended = origin[production];
      if (ended !== 0) {
        if (length === data.length) data = out.data = grown(data, length + 2);
        data[length++] = ended - 1;
        data[length++] = index;
      }
    }
    // "<" or "=": shift.
    if (token === END) return false;
    if (++height === symbols.length) symbols = space.symbols = grown(symbols, height + 1);
    top = symbols[height] = token;
    if (out === undefined) continue;
    starts[depth++] = index;
    if (depth === starts.length) starts = space.starts = grown(starts, depth + 1);
  }
}

/**
 * The loop for free pairs, where the right of two phrases may be reduced first. The symbol that a reduction gives goes
 * back on the input, to be compared again. Such symbols wait at the far end of the stacks, from `waiting` on. There
 * are no wrappers and no contexts here.
 */
function runWithPushBack(
  tables: Tables,
  space: Workspace,
  types: Int32Array,
  count: number,
  out: Reductions | undefined,
): boolean {
  const { start, f, g, base, parent, action, lhs, origin, filter, filters, markers } = tables;
  // Every symbol covers a token, so with this much room the two ends never meet.
  space.symbols = grown(space.symbols, count + 4);
  space.starts = grown(space.starts, space.symbols.length);
  const { symbols, starts, postorder } = space;
  const none = symbols.length;
  let waiting = none;
  let height = 0;
  for (let index = 0; ; ) {
    // The front of the input, and the index of its first token.
    const front = waiting < none ? symbols[waiting] : types[index];
    const end = waiting < none ? starts[waiting] : index;
    if (front === END && height <= 1 && (height === 0 || symbols[1] === start)) return height === 1;
    starts[height + 1] = end;
    // "<" or "=": shift.
    if (f[symbols[height]] <= g[front]) {
      symbols[++height] = front;
      if (waiting < none) waiting++;
      else index++;
      continue;
    }

    // ">": pop the handle for as long as the sign is "=", and follow it in the trie.
    let node = symbols[height--];
    for (; f[symbols[height]] === g[symbols[height + 1]]; height--) {
      const next = base[node] + symbols[height];
      if (parent[next] !== node) return false;
      node = next;
    }
    const production = action[node] >> 1;
    if (production === 0) return false;
    const row = filter[production];
    if (row !== 0 && (filters[row + (types[end] >> 3)] >> (types[end] & 7)) & 1) return false;
    if (out) {
      if (markers[production] !== 0) postorder.report(tables.markerLists, markers[production], starts, height + 1, out);
      if (origin[production] !== 0) out.push(origin[production] - 1, end);
    }
    // Reduce: the left side goes to the front of the input.
    symbols[--waiting] = lhs[production];
    starts[waiting] = starts[height + 1];
  }
}
