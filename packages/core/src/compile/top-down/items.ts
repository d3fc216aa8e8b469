import type { ItemMove, ItemStack } from "../../analysis/item-moves.js";
import { ItemMoves } from "../../analysis/item-moves.js";
import { productionsByLhs } from "../../analysis/symbols.js";
import type { TableBudget } from "../../base/budget.js";
import type { ItemTable } from "../../program/items.js";
import { END } from "../../program/tokens.js";
import { bnfOf } from "../symbols.js";
import { FirstTokens } from "./first-tokens.js";
import type { TopDownSyntax } from "./rewrite.js";

/**
 * A top-down parser that follows every choice at once, and so needs no table. An item is the rest of a production from
 * some symbol on, its markers left out and its filter included; those of one production have consecutive numbers.
 * @beta
 */
export class TopDownItems {
  readonly syntax: TopDownSyntax;
  readonly first: FirstTokens;
  /** By symbol, its productions. */
  readonly byLhs: readonly (readonly number[])[];
  /** By production, the item that is all of it. */
  readonly starts: number[] = [];
  /** By item, its first symbol, or -1 if only the filter is left. */
  readonly symbols: number[] = [];
  /** By item, its production, or -1 for those of `root`. */
  readonly productions: number[] = [];
  /** By nonterminal symbol, the items that come just after a use of it. */
  readonly sites: number[][];
  /** The start symbol, then `END`. */
  readonly root: number;
  readonly #moves: ItemMoves;

  constructor(syntax: TopDownSyntax) {
    this.syntax = syntax;
    this.first = new FirstTokens(syntax);
    this.byLhs = productionsByLhs(syntax);
    this.sites = Array.from({ length: syntax.tokens.length + syntax.nonterminals.length }, () => []);
    for (const [index, { rhs }] of syntax.productions.entries()) this.starts.push(this.#add(rhs, index));
    this.root = this.#add([syntax.start, END], -1);
    this.#moves = new ItemMoves(itemTableOf(this));
  }

  /** The nonterminal whose production the item is part of, or -1 for `root`. */
  owner(item: number): number {
    return this.productions[item] < 0 ? -1 : this.syntax.productions[this.productions[item]].lhs;
  }

  /** The tokens before which the item's production may not end. */
  filter(item: number): readonly number[] {
    return this.#moves.filter(item);
  }

  /** Worked out on first use. A grammar that is not known to be deterministic needs a `budget`. */
  move(item: number, token: number, budget?: TableBudget): ItemMove {
    return this.#moves.move(item, token, budget);
  }

  /** Adds to `into` every stack that is left after taking the token, and says whether the whole stack can be empty. */
  advance(stack: ItemStack | undefined, token: number, into: (ItemStack | undefined)[], budget?: TableBudget): boolean {
    for (let node = stack; node; node = node.below) {
      const { pushes, passes } = this.move(node.item, token, budget);
      budget?.spend(1 + pushes.length);
      for (const items of pushes) {
        let top = node.below;
        for (const item of items) top = { item, below: top };
        into.push(top);
      }
      if (!passes) return false;
    }
    return true;
  }

  /** The places in `word` where an item that starts at `from` can end; `word.length` if it can take all the rest. */
  ends(item: number, word: readonly number[], from: number, budget?: TableBudget): number[] {
    const ends: number[] = [];
    let stacks: (ItemStack | undefined)[] = [{ item, below: undefined }];
    for (let at = from; at < word.length && stacks.length > 0; at++) {
      const next: (ItemStack | undefined)[] = [];
      for (const stack of stacks) if (this.advance(stack, word[at], next, budget) && ends.at(-1) !== at) ends.push(at);
      stacks = next;
    }
    if (stacks.length > 0) ends.push(word.length);
    return ends;
  }

  /** Adds to `into` the tokens that can begin an item, and says whether it can be empty. Filters may forbid some. */
  openers(item: number, into: Set<number>): boolean {
    return this.#moves.openers(item, into);
  }

  #add(rhs: readonly number[], production: number): number {
    const start = this.symbols.length;
    for (const symbol of rhs) {
      if (symbol < 0) continue;
      const next = this.symbols.push(symbol);
      if (symbol >= this.syntax.tokens.length) this.sites[symbol].push(next);
    }
    this.symbols.push(-1);
    while (this.productions.length < this.symbols.length) this.productions.push(production);
    return start;
  }
}

/** The items as plain data, for a `Program`. */
export function itemTableOf({ syntax, first, symbols, productions, starts, root, sites }: TopDownItems): ItemTable {
  return {
    bnf: bnfOf(syntax),
    symbols,
    productions,
    starts,
    root,
    first: sites.map((_, symbol) => first.starts(symbol)),
    blocked: sites.map((_, symbol) => (first.nullable(symbol) ? first.scan([symbol], () => {}) : undefined)),
  };
}
