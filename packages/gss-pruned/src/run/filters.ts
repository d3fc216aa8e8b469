import { type Bnf, nullableSymbols, TokenClasses } from "@cfg/core/internal/runtime";

/** What the `notBefore` filters of a grammar make of the next token. */
export class Filters {
  /** Before two tokens of one class, the same productions may end. */
  readonly ending: TokenClasses;
  /** Before two tokens of one class, the same productions may be empty. Nearly every grammar has one such class. */
  readonly emptiness: TokenClasses;

  constructor(bnf: Bnf) {
    const filtered = bnf.productions.filter(({ notBefore }) => notBefore.length > 0);
    const nullable = filtered.length > 0 ? nullableSymbols(bnf) : [];
    const empty = filtered.filter(({ rhs }) => rhs.every((symbol) => nullable[symbol]));
    this.ending = new TokenClasses(bnf.tokens.length, filtered);
    this.emptiness = new TokenClasses(bnf.tokens.length, empty);
  }

  /** The class of `emptiness` that holds a class of `ending`. */
  emptinessOf(ending: number): number {
    return ending === 0 ? 0 : this.emptiness.of[this.ending.members[ending][0]];
  }
}
