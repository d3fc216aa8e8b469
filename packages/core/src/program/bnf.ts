import type { Limits } from "./limits.js";

/**
 * A grammar as plain productions over integers, without its names and places: what the analyses read, and what the
 * general engines run. A symbol below `tokens.length` is a token, and the nonterminals follow.
 *
 * Only the lengths of `tokens` and `nonterminals` count here, so the compiler's own rules fit this type as they are.
 */
export interface Bnf {
  readonly tokens: { readonly length: number };
  readonly nonterminals: { readonly length: number };
  readonly productions: readonly Production[];
  readonly start: number;
  readonly limits: Limits;
}

/** `lhs → rhs` @beta */
export interface Production {
  readonly lhs: number;
  /** Symbols. In rules rewritten for top-down parsing, a negative number `~origin` marks where that origin ends. */
  readonly rhs: readonly number[];
  /** The filter: tokens just before which this production may not end, in rising order. */
  readonly notBefore: readonly number[];
  /** What an engine reports when this production ends: an index into `origins`. Copies share it. */
  readonly origin: number;
}

/** The user's grammar as productions, whatever an engine has made of them. */
export interface SyntaxTables {
  /** It has no dead ends, as `GeneralTables.exact`. */
  readonly bnf: Bnf;
  /** By nonterminal: the name of the rule that it is or is a copy of; empty for a group, an option or a list. */
  readonly rules: readonly string[];
  /** The grammar has `%ordered`. */
  readonly ordered: boolean;
}

/** The tables of a general engine, which works out the rest from the productions as its input asks for it. */
export interface GeneralTables {
  readonly bnf: Bnf;
  /**
   * The same derivations with no dead ends: whatever has been read can be completed without breaking a filter. Errors
   * are exact only on this form. For most grammars it is `bnf` itself.
   */
  readonly exact: Bnf;
  /** By origin: 1 if reporting it changes nothing in the tree, so that the engine may leave it out. */
  readonly silent: Uint8Array;
}
