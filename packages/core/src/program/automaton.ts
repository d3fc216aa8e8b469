/** A set of code points as rising bounds: it holds `[0]` up to but not including `[1]`, `[2]` up to `[3]`, and so on. @beta */
export type CodePoints = readonly number[];

/** All that a lexer needs to know about a grammar, as plain data. */
export interface Automaton {
  /** Code points that no pattern tells apart form a class. Every code point is in exactly one. */
  readonly classes: readonly CodePoints[];
  /** The minimal automaton, nearest to a start first. State 0 is dead; a token can be completed from every other. */
  readonly states: readonly LexerState[];
  /** `main` comes first, and is there in every grammar. */
  readonly modes: readonly LexerMode[];
  /** By token: whether it goes to the parser, is kept in `TokenBuffer.skipped` as a comment is, or is thrown away. */
  readonly channels: readonly ("parser" | "trivia" | "discard")[];
  /** Present if an assertion looks past either end of a token. Without it, `states` alone say what matches. */
  readonly lookaround?: LookaroundTables;
  readonly contextual?: Contexts;
  readonly indentation?: LayoutTokens;
  /** A rule asks for U+FEFF at the start of the input, so the lexer does not skip it there. */
  readonly readsByteOrderMark?: true;
}

/** The kind of neighbour that the start and the end of the text are. */
export const TEXT_BOUNDARY = 0;

/**
 * The assertions that look at the character before a token or after it. Those inside a token need nothing here: the
 * automaton reads both neighbours anyway, so they are worked into its edges.
 */
export interface LookaroundTables {
  /** By class: its kind of neighbour, from 1. Characters of one kind pass the same assertions. */
  readonly kinds: readonly number[];
  /** For a start state that has no edges of its own: by the kind of the character before, the state to begin in. */
  readonly behind: ReadonlyMap<number, readonly number[]>;
  /** For a state that has no `accepts` of its own: by the kind of the next character, the state whose `accepts` hold. */
  readonly ahead: ReadonlyMap<number, readonly number[]>;
}

/** A state of the lexer's automaton. @beta */
export interface LexerState {
  /** The tokens that end here, best first. There are several only where the previous token chooses among them. */
  readonly accepts: readonly number[];
  /** Pairs of a class and the state that it leads to, by rising class. */
  readonly edges: readonly number[];
}

/** A mode of the lexer. @beta */
export interface LexerMode {
  readonly name: string;
  /** By context; a grammar without `%contextual` has only context 0. */
  readonly starts: readonly {
    readonly state: number;
    readonly fallbacks: readonly LexerFallback[];
    /** The tokens of `%external` that are tried first, in order. None begins with a code point outside its `first`. */
    readonly externals?: readonly { readonly token: number; readonly first: CodePoints }[];
  }[];
  /** The token to take, with no text, where no other matches. */
  readonly empty?: number;
  /** The input may end while a skipped token's push of this mode is open. */
  readonly mayEnd?: boolean;
  /** Tokens whose text is the beginning of the next token. */
  readonly prefixes?: readonly number[];
  /** `mode` is an index into `modes`, and means nothing for `pop`. A token with several has them in order. */
  readonly actions: readonly {
    readonly token: number;
    readonly kind: "push" | "pop" | "switch";
    readonly mode: number;
  }[];
}

/** A token that runs on JavaScript's matcher, as `new RegExp(source, flags)`, which is sticky. @beta */
export interface LexerFallback {
  readonly token: number;
  readonly source: string;
  readonly flags: string;
  /** No match begins with any other code point. */
  readonly first: CodePoints;
  /** For a pattern that JavaScript cannot run: what runs it in place of `source`. Its layout is private to a release. */
  readonly machine?: unknown;
}

/**
 * What `%contextual` needs. A *history* is what the lexer knows of the tokens before the next one. Mostly that is just
 * the previous token, and has its number; longer histories have the numbers after the tokens'. A *context* is a set of
 * contextual tokens to try, and has a start state in each mode.
 */
export interface Contexts {
  /** The contextual tokens. */
  readonly tokens: readonly number[];
  /** By history: its context. In context 0 no contextual token is tried. */
  readonly after: readonly number[];
  /** By history: the tokens that may follow it, of those that can take part in a tie. */
  readonly followers: readonly (readonly number[])[];
  /** Present if the previous token alone does not always tell the places apart. */
  readonly lookback?: Lookback;
}

/** By history, and by the token before it (`END` at the start of the input): the longer history. It has no cycles. */
export type Lookback = ReadonlyMap<number, ReadonlyMap<number, number>>;

/** A history has at most this many tokens. */
export const LONGEST_HISTORY = 8;

/** The tokens of `%indent`. @beta */
export interface LayoutTokens {
  readonly indent: number;
  readonly dedent: number;
  readonly newline: number;
  readonly opening: readonly number[];
  readonly closing: readonly number[];
}
