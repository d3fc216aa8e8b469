import type { OrderTables, Rank } from "../../program/order.js";

const NO_DIFFERENCE: Rank = { rank: 0, after: Infinity };

/** The difference between the first ranks in which two choices differ, and when that one is chosen. */
export function firstDifference({ origins, ranks }: OrderTables, a: number, b: number): Rank {
  if (a === b) return NO_DIFFERENCE;
  const first = ranks.get(a) ?? [{ rank: origins[a], after: 0 }];
  const second = ranks.get(b) ?? [{ rank: origins[b], after: 0 }];
  for (let index = 0; index < first.length && index < second.length; index++) {
    const rank = first[index].rank - second[index].rank;
    if (rank !== 0) return { rank, after: first[index].after };
  }
  return NO_DIFFERENCE;
}

/**
 * Compares two derivations of one symbol by the choices at their roots alone, which settles most ambiguities of a real
 * language. The result is negative if `a` comes first, positive if `b` does, and 0 if that depends on their children.
 */
export function compareChoices(order: OrderTables, a: number, b: number): number {
  const { origins, spines, ranks } = order;
  // On a spine, the choices below the root count first.
  if (spines[a] >= 0 || spines[b] >= 0) return 0;
  if (!ranks.has(a) && !ranks.has(b)) return origins[a] - origins[b];
  const { rank, after } = firstDifference(order, a, b);
  return after === 0 ? rank : 0;
}

/**
 * As `compareChoices`, for two rows of so many derivations each, given the first `count` choices of each when it is read
 * backwards: parents before children, and right before left. That decides if all is alike up to a pair of choices that
 * have nothing further to their left, since these are then the first that differ.
 */
export function compareEnds(order: OrderTables, members: number, a: Int32Array, b: Int32Array, count: number): number {
  /** The derivations that have been announced and not yet begun. */
  let unread = members;
  let at = 0;
  for (; at < count && a[at] === b[at]; at++) unread += order.arities[a[at]] - 1;
  return at < count && unread === 1 ? compareChoices(order, a[at], b[at]) : 0;
}
