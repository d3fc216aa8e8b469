import type { Bnf, Production } from "../program/bnf.js";

/** Tokens and nonterminals together. */
export const symbolCount = (bnf: Bnf): number => bnf.tokens.length + bnf.nonterminals.length;

/** For each symbol, the indices of its productions. @beta */
export function productionsByLhs(bnf: Bnf): number[][] {
  const lists = Array.from({ length: symbolCount(bnf) }, (): number[] => []);
  for (const [index, { lhs }] of bnf.productions.entries()) lists[lhs].push(index);
  return lists;
}

/** For each nonterminal, the indices of the productions that use it, once for each use. */
export function productionsByUse(bnf: Bnf): number[][] {
  const lists = Array.from({ length: symbolCount(bnf) }, (): number[] => []);
  for (const [index, { rhs }] of bnf.productions.entries()) {
    for (const symbol of rhs) if (symbol >= bnf.tokens.length) lists[symbol].push(index);
  }
  return lists;
}

/**
 * Marks the nonterminals that derive some run of tokens or, without `withTokens`, the empty one. `visit` gets the
 * production that proves each, after those that prove the symbols in it.
 */
export function deriving(bnf: Bnf, withTokens: boolean, visit?: (proof: Production) => void): Uint8Array {
  const { productions } = bnf;
  const marks = new Uint8Array(symbolCount(bnf));
  const uses = productionsByUse(bnf);
  const least = withTokens ? bnf.tokens.length : 0;
  const unproved = productions.map(({ rhs }) => rhs.reduce((sum, symbol) => sum + (symbol >= least ? 1 : 0), 0));
  const proved = productions.filter((_, index) => unproved[index] === 0);
  for (const proof of proved) {
    if (marks[proof.lhs]) continue;
    marks[proof.lhs] = 1;
    visit?.(proof);
    for (const index of uses[proof.lhs]) if (--unproved[index] === 0) proved.push(productions[index]);
  }
  return marks;
}

/** 1 for each symbol that can derive the empty string, filters aside. @beta */
export function nullableSymbols(bnf: Bnf): Uint8Array {
  return deriving(bnf, false);
}
