/*
 * A guard such as `&%newline` asks about more than the type of the next token, which is all that an engine sees. So a
 * token that can come after such guards is split into *variants*, one for each way in which their answers can differ.
 * The lexer gives the token, the answers choose its variant, and each guard is a plain filter over variants.
 *
 * A token's own number is one of its variants; the others are numbered after all the tokens that the lexer knows. The
 * end of the input is different, since engines need `END` itself: all its variants are new tokens, and one of them
 * comes just before `END`, with no text.
 */

/** What a guard can ask. A guard of the caller's is `CALLER` plus its index in `GuardTables.names`. */
export const QUESTIONS = { NEWLINE: 0, ADJACENT: 1, LINE_START: 2, CALLER: 3 } as const;

/** The fields of one node in `GuardTables.nodes`, and the size of a node. */
export const DECISION = { QUESTION: 0, IF_NO: 1, IF_YES: 2, SIZE: 3 } as const;

/**
 * For each token, a decision tree that leads from answers to a variant. A *link* is the offset of a node in `nodes`,
 * or if negative the complement of a variant.
 */
export interface GuardTables {
  /** What `%guard` lists. */
  readonly names: readonly string[];
  /** By token of the lexer, the link to its tree: `~token` if it is not split. */
  readonly roots: Int32Array;
  /** Nodes laid out as `DECISION` says: a question and two links. On any path, questions come in rising order. */
  readonly nodes: Int32Array;
}
