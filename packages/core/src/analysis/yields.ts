import { Heap } from "../base/heap.js";
import { limitError } from "../base/limits.js";
import type { Bnf } from "../program/bnf.js";
import { productionsByUse, symbolCount } from "./symbols.js";

/** The shortest runs of tokens that symbols derive, filters aside. @beta */
export interface Yields {
  /** 0 for a marker, and `Infinity` for a symbol that derives nothing. */
  length(symbol: number): number;
  /** The index of the production that starts a nonterminal's shortest derivation. */
  production(symbol: number): number;
  tokens(symbols: readonly number[]): number[];
}

/** Finds the shortest yields by Knuth's generalisation of Dijkstra's algorithm. @beta */
export function shortestYields(bnf: Bnf): Yields {
  const { productions, limits } = bnf;
  const tokenCount = bnf.tokens.length;
  const lengths = new Float64Array(symbolCount(bnf)).fill(Infinity).fill(1, 0, tokenCount);
  const best = new Int32Array(lengths.length).fill(-1);
  const length = (symbol: number) => (symbol < 0 ? 0 : lengths[symbol]);
  const total = (symbols: readonly number[]) => symbols.reduce((sum, symbol) => sum + length(symbol), 0);

  const uses = productionsByUse(bnf);
  const unknown = productions.map(({ rhs }) => rhs.filter((symbol) => symbol >= tokenCount).length);
  const ready = new Heap<number>();
  for (const [index, { rhs }] of productions.entries()) if (unknown[index] === 0) ready.push(total(rhs), index);
  for (let index = ready.pop(); index !== undefined; index = ready.pop()) {
    const { lhs, rhs } = productions[index];
    if (best[lhs] >= 0) continue;
    best[lhs] = index;
    lengths[lhs] = total(rhs);
    for (const user of uses[lhs]) if (--unknown[user] === 0) ready.push(total(productions[user].rhs), user);
  }

  return {
    length,
    production: (symbol) => best[symbol],
    tokens(symbols) {
      // A few rules can make the shortest sentence exponentially long.
      if (total(symbols) > limits.tableSize) throw limitError("the shortest text of a rule", limits, "tableSize");
      const tokens: number[] = [];
      const stack = symbols.toReversed();
      for (let symbol = stack.pop(); symbol !== undefined; symbol = stack.pop()) {
        if (length(symbol) === 0) continue;
        if (symbol < tokenCount) tokens.push(symbol);
        else for (const child of productions[best[symbol]].rhs.toReversed()) stack.push(child);
      }
      return tokens;
    },
  };
}
