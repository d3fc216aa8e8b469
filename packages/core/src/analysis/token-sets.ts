import { limitError } from "../base/limits.js";
import type { Bnf } from "../program/bnf.js";
import { END } from "../program/tokens.js";
import { nullableSymbols, symbolCount } from "./symbols.js";

/** Words of bits that weigh as much as one entry of a table, towards `limits.tableSize`. */
const WORDS_PER_ENTRY = 16;

/** A set of tokens for each symbol. @beta */
export class TokenSets {
  /** Words in one symbol's row. */
  readonly stride: number;
  /** Token `t` is in the set of symbol `s` if bit `t & 31` of `bits[s * stride + (t >> 5)]` is set. */
  readonly bits: Int32Array;

  constructor(bnf: Bnf) {
    this.stride = (bnf.tokens.length + 31) >> 5;
    const words = this.stride * symbolCount(bnf);
    if (words > bnf.limits.tableSize * WORDS_PER_ENTRY) {
      throw limitError("the grammar's sets of tokens", bnf.limits, "tableSize");
    }
    this.bits = new Int32Array(words);
  }

  has(symbol: number, token: number): boolean {
    return (this.bits[symbol * this.stride + (token >> 5)] & (1 << token)) !== 0;
  }

  /** In rising order. */
  list(symbol: number): number[] {
    const tokens: number[] = [];
    for (let word = 0; word < this.stride; word++) {
      for (let rest = this.bits[symbol * this.stride + word]; rest !== 0; rest &= rest - 1) {
        tokens.push(word * 32 + 31 - Math.clz32(rest & -rest));
      }
    }
    return tokens;
  }
}

function add({ bits, stride }: TokenSets, symbol: number, token: number): void {
  bits[symbol * stride + (token >> 5)] |= 1 << token;
}

/** Adds row `from` of `source` to row `to` of `target`, and says whether that changed it. */
function include(target: Int32Array, to: number, source: Int32Array, from: number, stride: number): boolean {
  let changed = 0;
  for (let word = 0; word < stride; word++) {
    const added = source[from * stride + word] & ~target[to * stride + word];
    target[to * stride + word] |= added;
    changed |= added;
  }
  return changed !== 0;
}

/** Makes each set flow into those of its `heirs`, until nothing changes. */
function propagate({ bits, stride }: TokenSets, heirs: readonly (Set<number> | undefined)[]): void {
  // Reverse postorder settles an acyclic graph in one pass.
  const order: number[] = [];
  const queued = new Uint8Array(heirs.length);
  const stack = Array.from(heirs.keys());
  for (let symbol = stack.pop(); symbol !== undefined; symbol = stack.pop()) {
    if (symbol < 0) order.push(~symbol);
    else if (!queued[symbol]) {
      queued[symbol] = 1;
      stack.push(~symbol);
      for (const heir of heirs[symbol] ?? []) stack.push(heir);
    }
  }
  for (const symbol of order.reverse()) {
    queued[symbol] = 0;
    for (const heir of heirs[symbol] ?? []) {
      if (!include(bits, heir, bits, symbol, stride) || queued[heir]) continue;
      queued[heir] = 1;
      order.push(heir);
    }
  }
}

function link(heirs: (Set<number> | undefined)[], from: number, to: number): void {
  heirs[from] = (heirs[from] ?? new Set<number>()).add(to);
}

/** The tokens that each symbol can start with, filters aside. A token starts with itself. @beta */
export function firstSets(bnf: Bnf): TokenSets {
  const first = new TokenSets(bnf);
  const nullable = nullableSymbols(bnf);
  const heirs = new Array<Set<number> | undefined>(nullable.length).fill(undefined);
  for (let token = 0; token < bnf.tokens.length; token++) add(first, token, token);
  for (const { lhs, rhs } of bnf.productions) {
    for (const symbol of rhs) {
      if (symbol < 0) continue;
      if (symbol < bnf.tokens.length) add(first, lhs, symbol);
      else link(heirs, symbol, lhs);
      if (!nullable[symbol]) break;
    }
  }
  propagate(first, heirs);
  return first;
}

/** The tokens that can follow each symbol, tokens too, filters aside. `END` follows the start. @beta */
export function followSets(bnf: Bnf, first: TokenSets = firstSets(bnf)): TokenSets {
  const follow = new TokenSets(bnf);
  const { stride } = follow;
  const nullable = nullableSymbols(bnf);
  const heirs = new Array<Set<number> | undefined>(nullable.length).fill(undefined);
  const rest = new Int32Array(stride);
  add(follow, bnf.start, END);
  for (const { lhs, rhs } of bnf.productions) {
    let atEnd = true;
    rest.fill(0);
    for (let at = rhs.length - 1; at >= 0; at--) {
      const symbol = rhs[at];
      if (symbol < 0) continue;
      if (at < rhs.length - 1) include(follow.bits, symbol, rest, 0, stride);
      if (atEnd) link(heirs, lhs, symbol);
      if (at === 0) break;
      if (!nullable[symbol]) {
        atEnd = false;
        rest.fill(0);
      }
      include(rest, 0, first.bits, symbol, stride);
    }
  }
  propagate(follow, heirs);
  return follow;
}
