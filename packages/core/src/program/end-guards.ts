import type { Bnf } from "./bnf.js";

/** What some guards that stand side by side ask for. */
export interface Clause {
  /** The tokens of the lexer that may not come next. It has `INVALID` if a guard wants a particular one. */
  readonly forbidden: ReadonlySet<number>;
  /** By question, one of `QUESTIONS` or the caller's: the answer that it must have. */
  readonly answers: ReadonlyMap<number, boolean>;
}

/** It holds where any of its clauses does. */
export type Condition = readonly Clause[];

/**
 * The guards that can stand at the very end of a sentence. An engine only ever sees them before `END`, where `prefix`
 * and `each` must ask them about the token that really follows. Filters cannot say that: they hold precedence too,
 * which has no bearing there, and they know the answers only for tokens that the grammar lets follow.
 */
export interface EndGuards {
  /** The productions with their dead ends, since what is one before `END` need not be before another token. */
  readonly bnf: Bnf;
  /** By origin: all that must hold where it ends. */
  readonly conditions: ReadonlyMap<number, readonly Condition[]>;
}
