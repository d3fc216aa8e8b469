import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import { firstSets } from "../../analysis/token-sets.js";
import { TableBudget } from "../../base/budget.js";
import { cached } from "../../base/cached.js";
import type { Bnf } from "../../program/bnf.js";
import { END } from "../../program/tokens.js";

/** A set of tokens: token `t` is bit `t`. */
export type TokenBits = bigint;

/** A state of an LR automaton, with its conflicts left in. */
export interface LrState {
  /** By symbol, token or not: the state that it leads to. */
  readonly moves: ReadonlyMap<number, number>;
  /** By production, in rising order: the tokens before which it can end here. */
  readonly reductions: ReadonlyMap<number, TokenBits>;
}

/** `"lalr"` merges the states that differ only in their lookahead, and `"canonical"` keeps them apart. */
export type LrMethod = "lalr" | "canonical";

export const tokenBits = (tokens: Iterable<number>): TokenBits =>
  [...tokens].reduce((bits, token) => bits | (1n << BigInt(token)), 0n);

/** In rising order. */
export const tokensIn = (bits: TokenBits): number[] =>
  [...bits.toString(2)].reverse().flatMap((digit, token) => (digit === "1" ? token : []));

/**
 * The LR(1) automaton (Knuth, 1965) of a grammar whose start symbol is followed by `END`. State 0 is the first. A filter
 * takes its tokens out of the lookahead. No engine runs this: it shows what yacc does, and proves grammars unambiguous.
 */
export function lrAutomaton(bnf: Bnf, method: LrMethod): LrState[] {
  const items = new LrItems(bnf);
  const budget = new TableBudget(`the ${method === "lalr" ? "LALR(1)" : "LR(1)"} automaton`, bnf.limits);
  const kernels: Kernel[] = [];
  const numbers = new Map<string, number>();
  /** The states that are new, or whose lookahead has grown since they were worked out. */
  const pending = new Set<number>();
  const stateFor = (kernel: Kernel): number => {
    const core = [...kernel.keys()].sort((a, b) => a - b);
    const key =
      method === "lalr" ? core.join() : core.map((item) => `${item}:${kernel.get(item)?.toString(32)}`).join();
    const known = numbers.get(key);
    if (known !== undefined) {
      if (merge(kernels[known], kernel)) pending.add(known);
      return known;
    }
    numbers.set(key, kernels.length);
    pending.add(kernels.length);
    return kernels.push(kernel) - 1;
  };

  const states: LrState[] = [];
  stateFor(new Map([[0, 0n]]));
  for (const state of pending) {
    pending.delete(state);
    const { successors, reductions, size } = items.step(kernels[state]);
    if (!states[state]) budget.spend(size);
    states[state] = { moves: new Map([...successors].map(([symbol, next]) => [symbol, stateFor(next)])), reductions };
  }
  return states;
}

/** Whether some state leaves a choice between two reductions, or between a reduction and a shift. */
export function hasConflicts({ tokens }: Bnf, states: readonly LrState[]): boolean {
  return states.some(({ moves, reductions }) => {
    let taken = reductions.size > 0 ? tokenBits([...moves.keys()].filter((symbol) => symbol < tokens.length)) : 0n;
    return [...reductions.values()].some((lookahead) => {
      const clashes = (taken & lookahead) !== 0n;
      taken |= lookahead;
      return clashes;
    });
  });
}

/** The items that make a state, each with its lookahead. */
type Kernel = Map<number, TokenBits>;

/** Adds the lookahead of one kernel to that of another with the same items, and says whether it grew. */
function merge(kernel: Kernel, other: Kernel): boolean {
  let grew = false;
  for (const [item, lookahead] of other) {
    const known = kernel.get(item) ?? 0n;
    grew ||= (lookahead & ~known) !== 0n;
    kernel.set(item, known | lookahead);
  }
  return grew;
}

/** A production with a position in it. The item after it in the list has the next position. */
interface Item {
  /** -1 for the production of the whole input, whose first item is item 0. */
  readonly production: number;
  /** The symbol after the position, if there is one. */
  readonly symbol: number | undefined;
  /** The tokens that the symbols after that one can start with, and whether they can match nothing. */
  readonly after: TokenBits;
  readonly open: boolean;
}

class LrItems {
  readonly #items: Item[] = [];
  /** By symbol: the first item of each of its productions, and the tokens that the production may end before. */
  readonly #starts: (readonly { readonly item: number; readonly allowed: TokenBits }[])[];
  readonly #firstOf: (symbol: number) => TokenBits;
  readonly #nullable: Uint8Array;
  readonly #tokenCount: number;

  constructor(bnf: Bnf) {
    const first = firstSets(bnf);
    this.#firstOf = cached((symbol: number) => tokenBits(first.list(symbol)));
    this.#nullable = nullableSymbols(bnf);
    this.#tokenCount = bnf.tokens.length;
    this.#add(-1, [bnf.start, END]);
    this.#starts = productionsByLhs(bnf).map((indices) =>
      indices.map((index) => {
        const { rhs, notBefore } = bnf.productions[index];
        return { item: this.#add(index, rhs), allowed: ~tokenBits(notBefore) };
      }),
    );
  }

  #add(production: number, rhs: readonly number[]): number {
    const backwards: Item[] = [{ production, symbol: undefined, after: 0n, open: true }];
    let after = 0n;
    let open = true;
    for (const symbol of rhs.toReversed()) {
      backwards.push({ production, symbol, after, open });
      after = this.#firstOf(symbol) | (this.#nullable[symbol] ? after : 0n);
      open &&= this.#nullable[symbol] === 1;
    }
    for (const item of backwards.reverse()) this.#items.push(item);
    return this.#items.length - backwards.length;
  }

  /** What a state can do: the kernel after each symbol, and its reductions. */
  step(kernel: Kernel) {
    const closure = this.#closure(kernel);
    const successors = new Map<number, Kernel>();
    const reductions: [number, TokenBits][] = [];
    for (const [item, lookahead] of closure) {
      const { production, symbol } = this.#items[item];
      if (symbol !== undefined) successors.set(symbol, (successors.get(symbol) ?? new Map()).set(item + 1, lookahead));
      else if (production >= 0) reductions.push([production, lookahead]);
    }
    return { successors, reductions: new Map(reductions.sort(([a], [b]) => a - b)), size: closure.size };
  }

  #closure(kernel: Kernel): Kernel {
    const closure = new Map(kernel);
    /** By nonterminal that can begin here: the tokens that can follow it. */
    const follows = new Map<number, TokenBits>();
    const pending = new Set<number>();
    const predict = (item: number, lookahead: TokenBits) => {
      const { symbol, after, open } = this.#items[item];
      if (symbol === undefined || symbol < this.#tokenCount) return;
      const known = follows.get(symbol);
      const follow = (known ?? 0n) | after | (open ? lookahead : 0n);
      if (follow === known) return;
      follows.set(symbol, follow);
      pending.add(symbol);
    };
    for (const [item, lookahead] of kernel) predict(item, lookahead);
    for (const symbol of pending) {
      pending.delete(symbol);
      const follow = follows.get(symbol) ?? 0n;
      for (const { item, allowed } of this.#starts[symbol]) {
        const lookahead = allowed === -1n ? follow : follow & allowed;
        closure.set(item, lookahead);
        predict(item, lookahead);
      }
    }
    return closure;
  }
}
