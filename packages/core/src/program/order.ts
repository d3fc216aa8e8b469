import type { GeneralTables } from "./bnf.js";

/** The tables of a general engine that chooses between trees. */
export interface OrderedTables extends GeneralTables {
  /** Set under `%ordered`. Each production of `bnf` then has its choice in place of its origin. */
  readonly order?: OrderTables;
}

/**
 * What `%ordered` needs to compare two derivations. A *choice* is a production as the order sees it; the copies that
 * precedence makes of a production share one. All the arrays are indexed by choice.
 *
 * Only nonterminals count as children here: tokens involve no choice.
 */
export interface OrderTables {
  /** The origin that it stands for. Most choices have the number of their origin, and all origins have one. */
  readonly origins: Int32Array;
  /** Its number of children. */
  readonly arities: Int32Array;
  /** The child through which it recurses on the left, or -1. Following these children down gives the *spine*. */
  readonly spines: Int32Array;
  /** The rounds of lazy repetitions, which come after stopping. */
  readonly lazy: ReadonlySet<number>;
  /**
   * A lower rank comes first. A choice has the number of its origin as its rank, unless it stands for several of the
   * user's choices: then they are listed here, in the order in which they are made.
   */
  readonly ranks: ReadonlyMap<number, readonly Rank[]>;
}

/** One of the user's choices, which is made when `after` children of the production have been derived. */
export interface Rank {
  readonly rank: number;
  readonly after: number;
}
