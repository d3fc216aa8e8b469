import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { Syntax } from "../rules.js";
import { sizeMeter } from "../symbols.js";

/** Whether a production is `list = list …`, which adds one round to a repetition. */
export function isRound({ tokens, nonterminals }: Syntax, { lhs, rhs }: Production): boolean {
  const list = nonterminals[lhs - tokens.length];
  if (list.kind !== "repetition" || nonterminals[rhs[0] - tokens.length] !== list) return false;
  // A production that only leads to one of the list's copies is no round.
  return rhs.length > 1 || rhs[0] === lhs;
}

/**
 * The same language, without the derivations in which a repetition takes a round that it does not need and that reads
 * nothing. There are endlessly many of those, each less than the last. A round that could be empty is split by which of
 * its symbols is the first to read something, with copies of the symbols that are only empty, or never.
 */
export function withoutEmptyRounds(syntax: Syntax): Syntax {
  const tokenCount = syntax.tokens.length;
  // No copy is marked here. None needs to be: an empty one always stands beside one that reads something.
  const nullable = nullableSymbols(syntax);
  const grow = sizeMeter(syntax, "the grammar without its empty rounds");
  const nonterminals = [...syntax.nonterminals];
  const copies: { readonly symbol: number; readonly empty: boolean; readonly copy: number }[] = [];
  const numbers = new Map<string, number>();

  const copyOf = (symbol: number, empty: boolean): number => {
    const key = `${symbol} ${empty}`;
    let copy = numbers.get(key);
    if (copy === undefined) {
      copy = tokenCount + nonterminals.push(nonterminals[symbol - tokenCount]) - 1;
      numbers.set(key, copy);
      copies.push({ symbol, empty, copy });
    }
    return copy;
  };
  const emptied = (symbols: readonly number[]) => symbols.map((one) => copyOf(one, true));
  /** The ways for some symbols to read something. */
  const reading = (symbols: readonly number[]): (readonly number[])[] => {
    if (!symbols.every((symbol) => nullable[symbol])) return [symbols];
    return symbols.map((symbol, at) => {
      grow(symbols);
      return [...emptied(symbols.slice(0, at)), copyOf(symbol, false), ...symbols.slice(at + 1)];
    });
  };

  const mayStop = new Set(syntax.productions.flatMap(({ lhs, rhs }) => (rhs.length === 0 ? [lhs] : [])));
  const productions = syntax.productions.flatMap((production) => {
    const { lhs, rhs } = production;
    if (isRound(syntax, production))
      return reading(rhs.slice(1)).map((rest) => ({ ...production, rhs: [rhs[0], ...rest] }));
    // `x{0,2}` is `x x{0,1}` or nothing. `x ** ","` is `x ++ ","` or nothing, so its first item alone may be empty.
    const optional = nonterminals[lhs - tokenCount].kind === "repetition" && mayStop.has(lhs) && rhs.length > 0;
    if (!optional) return [production];
    return reading(rhs.slice(0, 1)).map((first) => ({ ...production, rhs: [...first, ...rhs.slice(1)] }));
  });

  const byLhs = productionsByLhs({ ...syntax, nonterminals, productions });
  for (const { symbol, empty, copy } of copies) {
    for (const index of byLhs[symbol]) {
      const production = productions[index];
      const { rhs } = production;
      grow(rhs);
      const narrowed = !empty ? reading(rhs) : rhs.every((one) => nullable[one]) ? [emptied(rhs)] : [];
      for (const some of narrowed) productions.push({ ...production, lhs: copy, rhs: some });
    }
  }
  return { ...syntax, nonterminals, productions };
}
