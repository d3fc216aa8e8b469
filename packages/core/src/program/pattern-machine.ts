/** What a node of a `PatternMachine` does. */
export const NODE_KINDS = {
  /** Reads one code point of `sets[other]`. */
  READ: 0,
  /** Goes on at `next` and, with less priority, at `other`. */
  FORK: 1,
  /** The same, for a lazy quantifier. */
  LAZY_FORK: 2,
  /** Runs the group that starts at `other`, and then goes on at `next`. */
  CALL: 3,
  /** Ends a group, or with no call open the whole match. */
  RETURN: 4,
  /** Goes on only at the end of the text. */
  END_OF_TEXT: 5,
} as const;

/** One pattern as Thompson's automaton with calls: for recursion, and for lazy quantifiers under the flag `l`. */
export interface PatternMachine {
  /** By node: one of `NODE_KINDS`, and its two operands. */
  readonly kinds: readonly number[];
  readonly next: readonly number[];
  readonly other: readonly number[];
  /** Each as rising bounds. */
  readonly sets: readonly (readonly number[])[];
  readonly entry: number;
  /** A match ends every way of less priority, as in JavaScript. Otherwise it ends those that met a lazy quantifier. */
  readonly firstMatch: boolean;
  /** `limits.work`, for one text. */
  readonly work: number;
}
