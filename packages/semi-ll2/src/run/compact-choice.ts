import { lookUp } from "@cfg/core/internal/runtime";
import type { CompactTable } from "./tables.js";
import { NONE } from "./tables.js";

/**
 * The production that both T(top, a) and T(a, b) allow above `below`: the tagged intersection that the paper's method
 * M_OLD works out at every expansion.
 */
export function chooseCompactly(
  { places, cells, lists }: CompactTable,
  top: number,
  a: number,
  b: number,
  below: number,
): number {
  const own = lookUp(cells, places[top], a);
  const shared = lookUp(cells, places[a], b);
  // For each entry of T(top, a) whose tag fits, a binary search of T(a, b) for its production.
  for (let at = own + 1; at <= own + lists[own]; at++) {
    if (!hasTag(lists, lists[at], below)) continue;
    const production = lists[lists[at] + 1];
    let low = shared + 1;
    let high = low + lists[shared];
    while (low < high) {
      const middle = (low + high) >> 1;
      const found = lists[lists[middle] + 1];
      if (found < production) low = middle + 1;
      else if (found > production) high = middle;
      else if (hasTag(lists, lists[middle], below)) return production;
      else break;
    }
  }
  return NONE;
}

/** Whether an entry allows a symbol below. After its count and its production come its tags, if it has any. */
function hasTag(lists: Int32Array, entry: number, below: number): boolean {
  for (let at = entry + 2; at <= entry + lists[entry]; at++) if (lists[at] === below) return true;
  return lists[entry] === 1;
}
