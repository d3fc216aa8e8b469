import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import { components } from "../../base/components.js";
import type { Syntax } from "../rules.js";

/** Which nonterminals can begin which, where nullable symbols may be left out and filters are ignored. */
export interface LeftCorners {
  /** The nonterminals, each after those that can begin it, as far as `cycles` allow. */
  readonly order: readonly number[];
  /** For each group of nonterminals that can begin one another, the productions through which they do. */
  readonly cycles: readonly (readonly number[])[];
}

export function leftCorners(syntax: Syntax): LeftCorners {
  const nullable = nullableSymbols(syntax);
  const byLhs = productionsByLhs(syntax);
  const cornersOf = syntax.productions.map(({ rhs }) => {
    const corners: number[] = [];
    for (const symbol of rhs) {
      if (symbol < 0) continue;
      corners.push(symbol);
      if (!nullable[symbol]) break;
    }
    return corners;
  });
  const symbolCount = syntax.tokens.length + syntax.nonterminals.length;
  const edges = Array.from({ length: symbolCount }, (): number[] => []);
  for (const [index, { lhs }] of syntax.productions.entries()) {
    for (const corner of cornersOf[index]) edges[lhs].push(corner);
  }

  const order: number[] = [];
  const cycles: number[][] = [];
  for (const component of components(edges)) {
    if (component[0] < syntax.tokens.length) continue;
    for (const member of component) order.push(member);
    if (component.length === 1 && !edges[component[0]].includes(component[0])) continue;
    const members = new Set(component);
    const productions = component.flatMap((member) => byLhs[member]);
    cycles.push(productions.filter((index) => cornersOf[index].some((corner) => members.has(corner))));
  }
  return { order, cycles };
}
