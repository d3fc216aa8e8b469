import type { TableBudget } from "../base/budget.js";
import type { ItemTable } from "../program/items.js";

/** What is left to read, as a persistent list of items with the innermost on top. @beta */
export interface ItemStack {
  readonly item: number;
  readonly below: ItemStack | undefined;
}

/** What an item can do with the next token. @beta */
export interface ItemMove {
  /** For each way to take the token, the items that replace this one, bottom first. */
  readonly pushes: readonly (readonly number[])[];
  /** It can also be empty, and leave the token to the item below. */
  readonly passes: boolean;
}

const STOP: ItemMove = { pushes: [], passes: false };
const PASS: ItemMove = { pushes: [], passes: true };
/** Up to this many tokens, an item's moves are given a full array at once. */
const DENSE_TOKENS = 256;

/** What each item of a top-down grammar does with each token, worked out on first use. */
export class ItemMoves {
  readonly table: ItemTable;
  /** By item and token. */
  readonly #moves: (ItemMove[] | undefined)[];

  constructor(table: ItemTable) {
    this.table = table;
    this.#moves = new Array(table.symbols.length).fill(undefined);
  }

  /** The tokens before which the item's production may not end. */
  filter(item: number): readonly number[] {
    const production = this.table.productions[item];
    return production < 0 ? [] : this.table.bnf.productions[production].notBefore;
  }

  /** A grammar that is not known to be deterministic needs a `budget`. */
  move(item: number, token: number, budget?: TableBudget): ItemMove {
    return this.#moves[item]?.[token] ?? this.#learn(item, token, budget);
  }

  /** Adds to `into` the tokens that can begin an item, and says whether it can be empty. Filters may forbid some. */
  openers(item: number, into: Set<number>): boolean {
    for (let at = item; this.table.symbols[at] >= 0; at++) {
      const symbol = this.table.symbols[at];
      if (symbol < this.table.bnf.tokens.length) into.add(symbol);
      for (const token of this.table.first[symbol].keys()) into.add(token);
      if (!this.table.blocked[symbol]) return false;
    }
    return true;
  }

  #learn(item: number, token: number, budget: TableBudget | undefined): ItemMove {
    const pushes: number[][] = [];
    let passes = false;
    const pending: ItemStack[] = [{ item, below: undefined }];
    for (let top = pending.pop(), outermost = true; top; top = pending.pop(), outermost = false) {
      for (let at = top.item; ; at++) {
        budget?.spend(1);
        const symbol = this.table.symbols[at];
        if (symbol < 0) {
          if (outermost) passes = !this.filter(at).includes(token);
          break;
        }
        // An item with nothing left to read or check is not pushed, so that a list takes no stack.
        const spent = this.table.symbols[at + 1] < 0 && this.filter(at).length === 0;
        const below = spent ? top.below : { item: at + 1, below: top.below };
        if (symbol === token) {
          const items: number[] = [];
          for (let node = below; node; node = node.below) items.push(node.item);
          budget?.spend(items.length);
          pushes.push(items.reverse());
        }
        for (const production of this.table.first[symbol].get(token) ?? []) {
          pending.push({ item: this.table.starts[production], below });
        }
        if (this.table.blocked[symbol]?.has(token) !== false) break;
      }
    }
    const move = pushes.length > 0 ? { pushes, passes } : passes ? PASS : STOP;
    const tokenCount = this.table.bnf.tokens.length;
    const moves = this.#moves[item] ?? new Array(tokenCount <= DENSE_TOKENS ? tokenCount : 0);
    this.#moves[item] = moves;
    moves[token] = move;
    return move;
  }
}
