import { components } from "../../base/components.js";
import type { Draft } from "./draft.js";

/**
 * Gives items that can stand in for one another the same number: the markers that make no node and treat their children
 * alike, and the nonterminals that are built alike from such. So the loops of `x*` and `x+` count as a common prefix.
 */
export function findEquivalents(draft: Draft): (item: number) => number {
  const { origins } = draft.rules;
  const leaders = new Map<number, number>();
  const byShape = new Map<string, number>();
  const leaderOf = (item: number): number => leaders.get(item) ?? item;
  const file = (item: number, shape: string): void => {
    const leader = byShape.get(shape);
    if (leader === undefined) byShape.set(shape, item);
    else leaders.set(item, leader);
  };

  for (const [origin, { node, becomes, slots }] of origins.entries()) {
    if (!node) file(~origin, JSON.stringify([becomes, slots]));
  }

  const isPlain = Array.from({ length: draft.symbolCount }, (_, symbol) => {
    if (symbol < draft.tokenCount || draft.filter(symbol)) return false;
    return draft.bodies(symbol).every(({ items }) => items.every((item) => item >= 0 || !origins[~item].node));
  });
  const edges = isPlain.map((plain, symbol) =>
    plain ? draft.bodies(symbol).flatMap(({ items }) => items.filter((item) => item >= 0 && isPlain[item])) : [],
  );
  for (const [symbol, ...others] of components(edges)) {
    if (!isPlain[symbol] || others.length > 0) continue;
    const bodies = draft
      .bodies(symbol)
      .map(({ items }) => items.map((item) => (item === symbol ? "self" : leaderOf(item))).join());
    file(symbol, `${bodies.length} ${bodies.sort().join("|")}`);
  }
  return leaderOf;
}
