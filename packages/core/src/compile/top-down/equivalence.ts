import { components } from "../../base/components.js";
import type { Draft } from "./draft.js";

/**
 * Gives steps that can stand in for one another the same number: the markers that make no node and treat their children
 * alike, and the nonterminals that are built alike from such. So the loops of `x*` and `x+` count as a common prefix.
 */
export function findEquivalents(draft: Draft): (step: number) => number {
  const { origins } = draft.rules;
  const leaders = new Map<number, number>();
  const byShape = new Map<string, number>();
  const leaderOf = (step: number): number => leaders.get(step) ?? step;
  const register = (step: number, shape: string): void => {
    const leader = byShape.get(shape);
    if (leader === undefined) byShape.set(shape, step);
    else leaders.set(step, leader);
  };

  for (const [origin, { node, becomes, slots }] of origins.entries()) {
    if (!node) register(~origin, JSON.stringify([becomes, slots]));
  }

  const isPlain = Array.from({ length: draft.symbolCount }, (_, symbol) => {
    if (symbol < draft.tokenCount || draft.filter(symbol)) return false;
    return draft.bodies(symbol).every(({ steps }) => steps.every((step) => step >= 0 || !origins[~step].node));
  });
  const edges = isPlain.map((plain, symbol) =>
    plain ? draft.bodies(symbol).flatMap(({ steps }) => steps.filter((step) => step >= 0 && isPlain[step])) : [],
  );
  for (const [symbol, ...others] of components(edges)) {
    if (!isPlain[symbol] || others.length > 0) continue;
    const bodies = draft
      .bodies(symbol)
      .map(({ steps }) => steps.map((step) => (step === symbol ? "self" : leaderOf(step))).join());
    register(symbol, `${bodies.length} ${bodies.sort().join("|")}`);
  }
  return leaderOf;
}
