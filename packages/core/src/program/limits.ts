/** Bounds on size and work. Passing one gives a `LimitError`. */
export interface Limits {
  /** Symbols in all of a grammar's rules, after any rewriting. 2,000,000 by default. */
  readonly grammarSize: number;
  /** Depth of groups and repetitions in a rule or a pattern. 200 by default. */
  readonly nesting: number;
  /** States of the lexer's automaton. 100,000 by default. */
  readonly lexerStates: number;
  /** Entries in an engine's tables, and in the sets that it builds them from. 5,000,000 by default. */
  readonly tableSize: number;
  /** Steps that a general engine may take on one input. 200,000,000 by default. */
  readonly work: number;
  /** Errors that `recover` reports. At one more it skips the rest of the text, and throws nothing. 10,000 by default. */
  readonly errors?: number;
  /** UTF-16 code units in one record of `each`, with what is skipped before it. 32,000,000 by default. */
  readonly sentence?: number;
}
