import type { Syntax } from "@cfg/core/internal/compile";
import { distinctNames } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import type { Items } from "../run/items.js";

/** Symbols and items in the user's names. */
export class ItemNames {
  /** By symbol. The copies that precedence makes of `E` are `E'`, `E'2` and so on. */
  readonly names: readonly string[];
  readonly #items: Items;
  readonly #descriptions: string[] = [];

  constructor(syntax: Syntax, items: Items) {
    this.names = distinctNames(syntax);
    this.#items = items;
  }

  /** An item in the user's names. The production that wraps the start rule is `%start = rule end of input`. */
  describe(item: number): string {
    if (this.#descriptions[item] === undefined) {
      const { names } = this;
      const items = this.#items;
      const { bnf } = items;
      const index = items.production[item];
      const words = (index < 0 ? [bnf.start, END] : bnf.productions[index].rhs).map((symbol) => names[symbol]);
      words.splice(index < 0 ? item - 1 : items.dot(item), 0, "•");
      this.#descriptions[item] = `${index < 0 ? "%start" : names[items.lhs(item)]} = ${words.join(" ")}`;
    }
    return this.#descriptions[item];
  }
}
