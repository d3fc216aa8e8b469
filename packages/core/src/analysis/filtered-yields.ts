import { TableBudget } from "../base/budget.js";
import { limitError } from "../base/limits.js";
import type { ItemTable } from "../program/items.js";
import { productionsByUse } from "./symbols.js";

/** A token, or two runs of tokens one after the other. */
type Rope = number | readonly [Rope, Rope] | undefined;

/** A run of tokens that something derives. The masks have a bit for each different filter of the grammar. */
export interface Yield {
  readonly length: number;
  readonly tokens: Rope;
  /** The filters that forbid its first token. */
  readonly opens: bigint;
  /** The filters that the token after it must pass. */
  readonly closes: bigint;
}

export const EMPTY_YIELD: Yield = { length: 0, tokens: undefined, opens: 0n, closes: 0n };

/** One after the other, if the filters allow it. */
export function joinYields(a: Yield, b: Yield): Yield | undefined {
  if (b.length === 0) return b.closes === 0n ? a : { ...a, closes: a.closes | b.closes };
  if (a.closes !== 0n && (a.closes & b.opens) !== 0n) return undefined;
  if (a.length === 0) return b;
  return { length: a.length + b.length, tokens: [a.tokens, b.tokens], opens: a.opens, closes: b.closes };
}

/** Adds a yield to `kept` unless one there is as short and fits wherever it does. Says whether it was added. */
export function keepYield(kept: Yield[], candidate: Yield): boolean {
  if (kept.some((other) => serves(other, candidate))) return false;
  for (let at = kept.length - 1; at >= 0; at--) if (serves(candidate, kept[at])) kept.splice(at, 1);
  kept.push(candidate);
  return true;
}

function serves(a: Yield, b: Yield): boolean {
  // An empty yield hands the filters before it on to what follows, so it cannot stand in for one that has tokens.
  if (a.length > b.length || (a.length === 0 && b.length > 0)) return false;
  return (a.opens & ~b.opens) === 0n && (a.closes & ~b.closes) === 0n;
}

/** The yields worth keeping of one thing followed by another. */
export function joinAll(left: readonly Yield[], right: readonly Yield[]): Yield[] {
  const kept: Yield[] = [];
  for (const a of left) {
    for (const b of right) {
      const joined = joinYields(a, b);
      if (joined) keepYield(kept, joined);
    }
  }
  return kept;
}

/**
 * Shortest yields that obey the filters. Since a filter may rule out the very shortest, each symbol keeps every yield
 * that no other can stand in for; without filters that is one, and the empty one.
 */
export class FilteredYields {
  readonly #items: ItemTable;
  readonly #bySymbol: Yield[][];
  /** By production, its filter as an empty yield. */
  readonly #filters: Yield[];
  readonly #after = new Map<number, Yield[]>();

  constructor(items: ItemTable) {
    const { tokens, productions, limits } = items.bnf;
    this.#items = items;
    const bits = new Map<string, bigint>();
    const forbidding = new Array<bigint>(tokens.length).fill(0n);
    this.#filters = productions.map(({ notBefore }) => {
      if (notBefore.length === 0) return EMPTY_YIELD;
      const bit = bits.get(notBefore.join()) ?? 1n << BigInt(bits.size);
      bits.set(notBefore.join(), bit);
      for (const token of notBefore) forbidding[token] |= bit;
      return { ...EMPTY_YIELD, closes: bit };
    });
    this.#bySymbol = items.first.map((_, symbol) =>
      symbol < tokens.length ? [{ length: 1, tokens: symbol, opens: forbidding[symbol], closes: 0n }] : [],
    );

    const budget = new TableBudget("the search for a shortest input", limits);
    const uses = productionsByUse(items.bnf);
    const pending = new Set(productions.keys());
    for (const production of pending) {
      pending.delete(production);
      const { lhs } = productions[production];
      for (const found of this.#rest(items.starts[production])) {
        if (!keepYield(this.#bySymbol[lhs], found)) continue;
        budget.spend(this.#bySymbol[lhs].length);
        for (const user of uses[lhs]) pending.add(user);
      }
    }
  }

  of(symbol: number): readonly Yield[] {
    return this.#bySymbol[symbol];
  }

  /** Those of an item. */
  after(item: number): readonly Yield[] {
    const known = this.#after.get(item) ?? this.#rest(item);
    this.#after.set(item, known);
    return known;
  }

  /** The tokens of a yield. A few rules can make even the shortest one astronomically long. */
  spell({ length, tokens }: Yield, most: number): number[] {
    const { limits } = this.#items.bnf;
    if (Math.min(length, most) > limits.work) throw limitError("the shortest way to end the input", limits, "work");
    const spelt: number[] = [];
    for (const pending = [tokens]; pending.length > 0 && spelt.length < most; ) {
      const rope = pending.pop();
      if (typeof rope === "number") spelt.push(rope);
      else if (rope) pending.push(rope[1], rope[0]);
    }
    return spelt;
  }

  #rest(item: number): Yield[] {
    const { symbols, productions } = this.#items;
    let yields = [EMPTY_YIELD];
    for (let at = item; symbols[at] >= 0 && yields.length > 0; at++) yields = joinAll(yields, this.of(symbols[at]));
    return joinAll(yields, [this.#filters[productions[item]] ?? EMPTY_YIELD]);
  }
}
