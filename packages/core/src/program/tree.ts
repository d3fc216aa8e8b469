/*
 * A tree is an Int32Array of entries in postorder, three numbers each:
 *
 *   a leaf     tag, start, end
 *   a branch   tag, index of the first entry of its subtree, end
 *
 * A branch that holds no token has the start of the next token as its end. So a branch starts where the first entry of
 * its subtree does: at that entry's start if it is a leaf, and otherwise at its end.
 *
 * A tag is `kind << KIND_SHIFT | field set << FIELDS_SHIFT | VALUED | BRANCH`.
 */
const ENTRY = 3;
const BRANCH = 1;
/** The entry gives its parent a value; punctuation does not. */
const VALUED = 2;
const FIELDS_SHIFT = 2;
const FIELDS_MASK = 0xfff << FIELDS_SHIFT;
const KIND_SHIFT = 14;

/** V8 loads an imported or exported constant anew at each use. Each module takes its own copies, which V8 folds in. */
export const LAYOUT = { ENTRY, BRANCH, VALUED, FIELDS_SHIFT, FIELDS_MASK, KIND_SHIFT };

/** How the value of a kind is made. */
export const FORMS = {
  /** The text of a leaf. */
  TEXT: 0,
  /** An array that always has one value, which is the node's own when there is no action. */
  SINGLE: 1,
  /** The array of its children's values. */
  ARRAY: 2,
  /** An object of its fields. */
  OBJECT: 3,
  /** None: recovery added it. */
  MARK: 4,
} as const;

/** What all entries of one kind share. */
export interface Kind {
  readonly type: string;
  readonly named: boolean;
  /** One of `FORMS`. */
  readonly form: number;
  /** In the order of the text. A field is an array if it can cover `many` values. */
  readonly fields: readonly { readonly name: string; readonly many: boolean }[];
  /** Set on what recovery adds. */
  readonly mark?: "missing" | "skipped";
}

/** What a reduction does once its children have their roles. */
export const OPERATIONS = {
  /** Nothing: its children go into the parent. */
  SPLICE: 0,
  /** Makes a branch. */
  NODE: 1,
  /** Makes a branch, unless there is exactly one child. */
  INLINE: 2,
  /** Replaces its children by one leaf. */
  TEXT: 3,
  /** Turns a `%soft` keyword into its named token. */
  RETYPE: 4,
} as const;

/** The fields of one origin's record in `TreeTables.reductions`, and the size of a record. */
export const REDUCTION = {
  /** How many symbols it takes. */
  LENGTH: 0,
  /** One of `OPERATIONS`. */
  OPERATION: 1,
  /** The tag of the entry that it makes; for `RETYPE`, the token. */
  TAG: 2,
  /** Where its roles start and end in `TreeTables.roles`. */
  ROLES_FROM: 3,
  ROLES_TO: 4,
  SIZE: 5,
} as const;

/** The shapes of a grammar's nodes, and how reductions make them. */
export interface TreeTables {
  /** The kinds of the nodes that reductions make. They are numbered from `firstNodeKind`. */
  readonly nodes: readonly Kind[];
  /** By token: 1 if it prints as `(NAME "text")`, and is never punctuation. */
  readonly namedTokens: Uint8Array;
  /** The name of the start rule, for a root that recovery has to add. */
  readonly root: string;
  /** The names of rules that make no node. An action by such a name is no misspelling. */
  readonly nodeless: readonly string[];
  /** The sets of fields that cover entries, by their number in a tag; 0 is the empty set. */
  readonly fieldSets: readonly (readonly string[])[];
  /** By origin, a record laid out as `REDUCTION` says. */
  readonly reductions: Int32Array;
  /** Pairs: the index of a symbol in its production (complemented if it is spliced), and the bits for its entries. */
  readonly roles: Int32Array;
}

/** Kinds are numbered: each token, each token as missing, the three that recovery adds, and then the nodes. */
export const firstNodeKind = (tokenCount: number): number => 2 * tokenCount + 3;
