import type { Bnf, Production } from "../program/bnf.js";

/** Tokens and nonterminals together. */
export const symbolCount = (bnf: Bnf): number => bnf.tokens.length + bnf.nonterminals.length;

/*
 * These run many times while a grammar loads, and mostly before V8 has optimised them. So they count with indices, where
 * iterators and callbacks would take several times as long.
 */

function emptyLists(count: number): number[][] {
  const lists: number[][] = [];
  while (lists.length < count) lists.push([]);
  return lists;
}

/** For each symbol, the indices of its productions. @beta */
export function productionsByLhs(bnf: Bnf): number[][] {
  const { productions } = bnf;
  const lists = emptyLists(symbolCount(bnf));
  for (let index = 0; index < productions.length; index++) lists[productions[index].lhs].push(index);
  return lists;
}

/** For each nonterminal, the indices of the productions that use it, once for each use. */
export function productionsByUse(bnf: Bnf): number[][] {
  const { productions } = bnf;
  const tokenCount = bnf.tokens.length;
  const lists = emptyLists(symbolCount(bnf));
  for (let index = 0; index < productions.length; index++) {
    const { rhs } = productions[index];
    for (let at = 0; at < rhs.length; at++) if (rhs[at] >= tokenCount) lists[rhs[at]].push(index);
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
  /** By production: how many of its symbols are not marked yet. */
  const unproved = new Int32Array(productions.length);
  const proved: Production[] = [];
  for (let index = 0; index < productions.length; index++) {
    const { rhs } = productions[index];
    for (let at = 0; at < rhs.length; at++) if (rhs[at] >= least) unproved[index]++;
    if (unproved[index] === 0) proved.push(productions[index]);
  }
  for (let next = 0; next < proved.length; next++) {
    const { lhs } = proved[next];
    if (marks[lhs]) continue;
    marks[lhs] = 1;
    visit?.(proved[next]);
    const users = uses[lhs];
    for (let at = 0; at < users.length; at++) if (--unproved[users[at]] === 0) proved.push(productions[users[at]]);
  }
  return marks;
}

/** 1 for each symbol that can derive the empty string, filters aside. @beta */
export function nullableSymbols(bnf: Bnf): Uint8Array {
  return deriving(bnf, false);
}
