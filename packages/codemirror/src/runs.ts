import type { Pair } from "@cfg/core/internal/editing";

/**
 * CodeMirror passes every sibling on its way to the viewport. So a node with more children than `WIDE` holds them in
 * *runs*: nodes named `…`, of about `RUN` children each.
 */
export const WIDE = 512;
export const RUN = 128;

/** Brackets match only as siblings. So no run ends between two that are this close, and any others stand outside the runs. */
const NEAR = 1000;

/** Where a node is in our tree. */
export interface Address {
  readonly offset: number;
  readonly depth: number;
}

/** Some children of a node, by the text that they cover with the gaps beside them. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The first of them, or the child before it. */
  readonly first: Address;
  /** It is a single bracket, and no run. */
  readonly isBracket?: boolean;
}

/** Divides a node's children, at those of the `marks` that part no near pair, and around the ends of far pairs. */
export function runsOf(
  all: Stretch,
  marks: readonly Address[],
  pairs: readonly { pair: Pair; depth: number }[],
): Stretch[] {
  /** At each, a run may start; or `bracketEnd` or `nearEnd` says what starts there. */
  const events: (Address & { bracketEnd?: number; nearEnd?: number })[] = [...marks];
  for (const { pair, depth } of pairs) {
    const { open, close } = pair;
    if (!open || !close) continue;
    if (close.end - open.start < NEAR) events.push({ offset: open.start, depth, nearEnd: close.end });
    else for (const { start, end } of [open, close]) events.push({ offset: start, depth, bracketEnd: end });
  }
  const runs: Stretch[] = [];
  let { from, first } = all;
  let together = 0;
  for (const event of events.sort((a, b) => a.offset - b.offset)) {
    const { offset, bracketEnd, nearEnd } = event;
    together = Math.max(together, nearEnd ?? 0);
    if (offset < together && bracketEnd === undefined) continue;
    if (offset > from) runs.push({ from, to: offset, first });
    if (bracketEnd !== undefined) runs.push({ from: offset, to: bracketEnd, first: event, isBracket: true });
    [from, first] = [bracketEnd ?? offset, event];
  }
  return from < all.to ? [...runs, { from, to: all.to, first }] : runs;
}
