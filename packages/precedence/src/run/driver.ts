import { END, type Engine, grown, type Reductions } from "@cfg/core/internal/runtime";
import { KEPT_LENGTH, Postorder } from "./postorder.js";
import type { Tables } from "./tables.js";

/** Every symbol on a stack covers a token, so stacks as long as the input never overflow. */
interface Stacks {
  readonly symbols: Int32Array<ArrayBuffer>;
  /** The index of the first token of each symbol, counting the symbols inside a wrapper one by one. */
  readonly starts: Int32Array<ArrayBuffer>;
}

const stacksOf = (length: number): Stacks => ({ symbols: new Int32Array(length), starts: new Int32Array(length) });

/** The engine that runs the tables; `total` says that they rest on free pairs. */
export function createDriver(tables: Tables, total: boolean): Engine {
  const postorder = new Postorder();
  let kept = stacksOf(256);
  return {
    run(types, count, out) {
      if (count === 0) {
        for (const origin of tables.empty ?? []) out?.push(origin, 0);
        return tables.empty !== undefined;
      }
      // The loop without push-back grows its stacks itself, since few inputs nest deeply.
      const stacks = !total || count + 4 <= kept.symbols.length ? kept : stacksOf(2 * count + 4);
      if (stacks.symbols.length <= KEPT_LENGTH) kept = stacks;
      postorder.reset();
      if (!(total ? runWithPushBack : runLeftToRight)(tables, stacks, postorder, types, out)) return false;
      if (out) postorder.finish(out, count, !total);
      return true;
    },
  };
}

/**
 * The loop for Wirth-Weber signs. The left of two phrases is always reduced first, so the symbol that a reduction
 * gives can go straight on the stack. `symbols[0]` is `END`, whose f is below every g; `top` is `symbols[height]`.
 */
function runLeftToRight(
  tables: Tables,
  { symbols, starts }: Stacks,
  postorder: Postorder,
  types: Int32Array,
  out: Reductions | undefined,
): boolean {
  const { start, f, g, base, parent, action, lhs, joins, origin, filter, filters, script } = tables;
  const tokenKeys = f.length;
  let data = out ? out.data : NOTHING;
  let length = 0;
  let height = 0;
  let depth = 0;
  let top = END;
  for (let index = 0; ; index++) {
    const token = types[index];
    const pull = g[token];
    while (f[top] > pull) {
      if (token === END && height === 1 && top === start) {
        if (out) out.length = length;
        return true;
      }
      let node = top;
      let left = symbols[height - 1];
      while (f[left] === g[top]) {
        const next = base[node] + left;
        if (parent[next] !== node) return false;
        node = next;
        top = left;
        left = symbols[--height - 1];
      }
      let chosen = action[node];
      if (chosen & 1) {
        const byLeft = base[node] + left;
        if (parent[byLeft] === node) node = byLeft;
        const byToken = base[node] + tokenKeys + token;
        chosen = action[parent[byToken] === node ? byToken : node];
      }
      const production = chosen >> 1;
      if (production === 0) return false;
      const row = filter[production];
      if (row !== 0 && (filters[row + (token >> 3)] >> (token & 7)) & 1) return false;
      top = symbols[height] = lhs[production];
      if (out === undefined) continue;

      if (script[production] !== 0) {
        starts[depth] = index;
        out.length = length;
        postorder.play(tables.scripts, script[production], starts, depth - 1 - joins[production], out);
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
    if (token === END) return false;
    if (++height === symbols.length) symbols = grown(symbols, height + 1);
    top = symbols[height] = token;
    if (out === undefined) continue;
    starts[depth++] = index;
    if (depth === starts.length) starts = grown(starts, depth + 1);
  }
}

const NOTHING = new Int32Array(0);

/**
 * The loop for free pairs, where the right of two phrases may be reduced first. The symbol that a reduction gives goes
 * back on the input, to be compared again. Such symbols wait at the far end of the stacks, from `waiting` on. There
 * are no wrappers and no contexts here.
 */
function runWithPushBack(
  tables: Tables,
  { symbols, starts }: Stacks,
  postorder: Postorder,
  types: Int32Array,
  out: Reductions | undefined,
): boolean {
  const { start, f, g, base, parent, action, lhs, origin, filter, filters, script } = tables;
  const none = symbols.length;
  let waiting = none;
  let height = 0;
  for (let index = 0; ; ) {
    const front = waiting < none ? symbols[waiting] : types[index];
    const end = waiting < none ? starts[waiting] : index;
    if (front === END && height <= 1 && (height === 0 || symbols[1] === start)) return height === 1;
    starts[height + 1] = end;
    if (f[symbols[height]] <= g[front]) {
      symbols[++height] = front;
      if (waiting < none) waiting++;
      else index++;
      continue;
    }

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
      if (script[production] !== 0) postorder.play(tables.scripts, script[production], starts, height + 1, out);
      if (origin[production] !== 0) out.push(origin[production] - 1, end);
    }
    symbols[--waiting] = lhs[production];
    starts[waiting] = starts[height + 1];
  }
}
