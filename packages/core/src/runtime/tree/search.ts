import { LAYOUT } from "../../program/tree.js";
import type { Entries } from "./entries.js";

const { BRANCH, ENTRY } = LAYOUT;

/** The last entry before `stop` that is a leaf with some text, or a negative number. */
function leafBefore(entries: Entries, stop: number, least: number): number {
  let at = stop - ENTRY;
  while (at >= least && (entries.tag(at) & BRANCH || entries.start(at) === entries.end(at))) at -= ENTRY;
  return at < least ? -ENTRY : at;
}

/**
 * The last leaf with some text that starts before `offset`, or a negative number. Only such leaves are in the order of
 * their offsets, so each probe of the binary search moves back to one.
 */
export function lastLeafBefore(entries: Entries, offset: number): number {
  let found = -ENTRY;
  for (let low = 0, high = entries.length / ENTRY; low < high; ) {
    const middle = (low + high) >>> 1;
    const leaf = leafBefore(entries, (middle + 1) * ENTRY, low * ENTRY);
    if (leaf >= 0 && entries.start(leaf) >= offset) high = leaf / ENTRY;
    else {
      found = Math.max(found, leaf);
      low = middle + 1;
    }
  }
  return found;
}

/** How many of the first `count` indices pass a test, where all that pass come before all that fail. */
export function countWhile(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
