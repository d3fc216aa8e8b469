import type { Yield } from "../../analysis/filtered-yields.js";
import { EMPTY_YIELD, FilteredYields, joinAll, keepYield } from "../../analysis/filtered-yields.js";
import type { TopDownItems } from "./items.js";
import { itemTableOf } from "./items.js";

/** Shortest yields, and the shortest inputs that lead to a place in the grammar, for the examples of conflicts. */
class LeadingYields extends FilteredYields {
  readonly #items: TopDownItems;
  #leading: Yield[][] | undefined;

  constructor(items: TopDownItems) {
    super(itemTableOf(items));
    this.#items = items;
  }

  /** Those of the symbols before the use of a nonterminal, given the item just after that use. */
  before(site: number): readonly Yield[] {
    const { symbols, productions, starts, root } = this.#items;
    let yields = [EMPTY_YIELD];
    for (let at = starts[productions[site]] ?? root; at < site - 1; at++)
      yields = joinAll(yields, this.of(symbols[at]));
    return yields;
  }

  /** Those of the input before a nonterminal. */
  leadingTo(symbol: number): readonly Yield[] {
    this.#leading ??= this.#findLeading();
    return this.#leading[symbol];
  }

  #findLeading(): Yield[][] {
    const { syntax, symbols, starts, byLhs, sites } = this.#items;
    const leading = sites.map((): Yield[] => []);
    leading[syntax.start].push(EMPTY_YIELD);
    const pending = new Set([syntax.start]);
    for (const symbol of pending) {
      pending.delete(symbol);
      for (const production of byLhs[symbol]) {
        let yields = [...leading[symbol]];
        for (let at = starts[production]; symbols[at] >= 0; at++) {
          const next = symbols[at];
          if (next >= syntax.tokens.length)
            for (const one of yields) if (keepYield(leading[next], one)) pending.add(next);
          yields = joinAll(yields, this.of(next));
        }
      }
    }
    return leading;
  }
}

const cache = new WeakMap<TopDownItems, LeadingYields>();

/** Made on first use, since only bad grammars need them. */
export function yieldsOf(items: TopDownItems): LeadingYields {
  const yields = cache.get(items) ?? new LeadingYields(items);
  cache.set(items, yields);
  return yields;
}
