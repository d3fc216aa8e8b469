import type { Bnf } from "./bnf.js";

/** What syntax errors need to know about `%soft`. */
export interface SoftKeywordTables {
  /** By the name of a keyword: the names of the tokens that it may also be. */
  readonly alsoAre: ReadonlyMap<string, readonly string[]>;
  /** The nonterminals of `bnf` that stand for a named token together with its keywords. */
  readonly symbols: ReadonlySet<number>;
  readonly bnf: Bnf;
}
