import type { Bnf } from "../program/bnf.js";

/**
 * By token: the first that the productions treat just as they treat it, as they do the operators of one level or the
 * keywords in one list. Putting one in place of the other never changes whether some tokens are a sentence.
 */
export function interchangeableTokens({ tokens, productions }: Bnf): Int32Array {
  const uses = Array.from({ length: tokens.length }, (): number[] => []);
  const numbers = new Map<string, number>();
  const numberOf = (key: string) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  for (const { lhs, rhs, notBefore } of productions) {
    const known = numbers.size;
    const filter = numberOf(`not before ${notBefore}`);
    if (numbers.size > known) for (const token of notBefore) uses[token].push(filter);
    // What stands before and after a position is numbered piece by piece, so that a long production takes linear time.
    const after = [filter];
    for (let at = rhs.length - 1; at > 0; at--) after.push(numberOf(`${rhs[at]} then ${after[after.length - 1]}`));
    let before = numberOf(`rule ${lhs}`);
    for (const symbol of rhs) {
      const rest = after.pop();
      if (symbol < tokens.length) uses[symbol].push(numberOf(`${before} _ ${rest}`));
      before = numberOf(`${before} and ${symbol}`);
    }
  }
  const firsts = new Map<string, number>();
  return Int32Array.from(uses, (own, token) => {
    const key = String([...new Set(own)].sort((a, b) => a - b));
    if (!firsts.has(key)) firsts.set(key, token);
    return firsts.get(key) as number;
  });
}
