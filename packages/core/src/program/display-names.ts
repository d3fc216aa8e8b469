import type { Bnf } from "./bnf.js";

/** What `%name` tells syntax errors to call some tokens and rules. */
export interface DisplayNames {
  /**
   * By symbol of `bnf`. A rule has several symbols where precedence has copied it, and a token with `%soft` keywords
   * shares its name with the nonterminal that stands for them all.
   */
  readonly bySymbol: ReadonlyMap<number, string>;
  /** The productions in which those are found. Absent if only tokens have names. */
  readonly bnf?: Bnf;
}
