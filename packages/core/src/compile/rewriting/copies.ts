import { productionsByLhs } from "../../analysis/symbols.js";
import { cached } from "../../base/cached.js";
import type { Production } from "../../program/bnf.js";
import type { Nonterminal, Syntax } from "../rules.js";
import { reduceSyntax, sizeMeter } from "../symbols.js";

/** Names the copy of a symbol for a context; contexts with the same `key` share one. A token is its own copy. */
export type CopyOf<Context> = (symbol: number, key: string, context: Context) => number;

/**
 * Copies nonterminals by context, from the start down. `narrow` gives a production's right side in a context, or
 * nothing to drop it there, and `filterIn` its filter if that can change. Copies that turn out alike are merged again.
 */
export function specialize<S extends Syntax, Context>(
  syntax: S,
  what: string,
  start: (copyOf: CopyOf<Context>) => number,
  narrow: (index: number, context: Context, copyOf: CopyOf<Context>) => readonly number[] | undefined,
  filterIn = (index: number, _context: Context) => syntax.productions[index].notBefore,
): S {
  const tokenCount = syntax.tokens.length;
  const byLhs = productionsByLhs(syntax);
  const grow = sizeMeter(syntax, what);
  const numbers = new Map<string, number>();
  const copies: { symbol: number; context: Context }[] = [];
  const copyOf: CopyOf<Context> = (symbol, key, context) => {
    if (symbol < tokenCount) return symbol;
    const name = `${symbol} ${key}`;
    const number = numbers.get(name) ?? tokenCount + copies.push({ symbol, context }) - 1;
    numbers.set(name, number);
    return number;
  };

  const startCopy = start(copyOf);
  const productions: Production[] = [];
  for (const [number, { symbol, context }] of copies.entries()) {
    for (const index of byLhs[symbol]) {
      const rhs = narrow(index, context, copyOf);
      if (!rhs) continue;
      grow(rhs);
      productions.push({
        ...syntax.productions[index],
        lhs: tokenCount + number,
        rhs,
        notBefore: filterIn(index, context),
      });
    }
  }
  const nonterminals = copies.map(({ symbol }) => syntax.nonterminals[symbol - tokenCount]);
  return mergeCopies(reduceSyntax({ ...syntax, nonterminals, productions, start: startCopy }));
}

/** Merges the copies of a nonterminal that have the same productions, by refining a partition until it is stable. */
function mergeCopies<S extends Syntax>(syntax: S): S {
  const tokenCount = syntax.tokens.length;
  const byLhs = productionsByLhs(syntax);
  const originals = new Map<Nonterminal, number[]>();
  for (const [index, nonterminal] of syntax.nonterminals.entries()) {
    const block = originals.get(nonterminal) ?? [];
    originals.set(nonterminal, block);
    block.push(tokenCount + index);
  }

  const leaders = Int32Array.from(byLhs.keys());
  const leader = (symbol: number) => (symbol < 0 ? symbol : leaders[symbol]);
  // A filter can be as long as the vocabulary, so each is spelled out once and then known by its number.
  const filters = new Map<string, number>();
  const filterNumber = cached((notBefore: readonly number[]) => {
    const key = notBefore.join();
    return filters.get(key) ?? filters.set(key, filters.size).size - 1;
  });
  const describe = (index: number) => {
    const { origin, notBefore, rhs } = syntax.productions[index];
    let text = `${origin}!${filterNumber(notBefore)}`;
    for (const symbol of rhs) text += `,${leader(symbol)}`;
    return text;
  };
  let blocks = [...originals.values()];
  for (let stable = false; !stable; ) {
    for (const block of blocks) for (const symbol of block) leaders[symbol] = block[0];
    stable = true;
    blocks = blocks.flatMap((block) => {
      if (block.length === 1) return [];
      const parts = new Map<string, number[]>();
      for (const symbol of block) {
        const key = byLhs[symbol].map(describe).join(" ");
        const part = parts.get(key) ?? [];
        parts.set(key, part);
        part.push(symbol);
      }
      if (parts.size > 1) stable = false;
      return [...parts.values()];
    });
  }

  const productions = syntax.productions.map((production) => ({ ...production, rhs: production.rhs.map(leader) }));
  return reduceSyntax({ ...syntax, productions, start: leader(syntax.start) });
}
