/** A set of symbols: bit `s` is set when symbol `s` is in it. */
export type BitSet = bigint;

export const bit = (symbol: number): BitSet => 1n << BigInt(symbol);

export const has = (set: BitSet, symbol: number): boolean => ((set >> BigInt(symbol)) & 1n) === 1n;

export const setOf = (symbols: readonly number[]): BitSet => symbols.reduce((set, symbol) => set | bit(symbol), 0n);

/** Most filters are empty, and then no new set is made. */
export const without = (set: BitSet, filter: BitSet): BitSet => (filter === 0n ? set : set & ~filter);

/** The members of a finite set, in rising order. */
export function members(set: BitSet): number[] {
  const found: number[] = [];
  if (set === 0n) return found;
  const digits = set.toString(16);
  for (let at = digits.length - 1, symbol = 0; at >= 0; at--, symbol += 4) {
    const code = digits.charCodeAt(at);
    for (let digit = code - (code > 57 ? 87 : 48), low = symbol; digit > 0; digit >>= 1, low++) {
      if (digit & 1) found.push(low);
    }
  }
  return found;
}
