/** A set of code points as rising bounds: it holds `[0]` up to but not including `[1]`, `[2]` up to `[3]`, and so on. @beta */
export type CodePoints = readonly number[];

/** All that a lexer needs to know about a grammar, as plain data. @beta */
export interface Automaton {
  /** Every code point is in exactly one class. */
  readonly classes: readonly CodePoints[];
  /** The minimal automaton, nearest to a start first. State 0 is dead; a token can be completed from every other. */
  readonly states: readonly LexerState[];
  /** `main` comes first, and is there in every grammar. */
  readonly modes: readonly LexerMode[];
  /** By token: whether it goes to the parser, to `TokenBuffer.skipped`, or nowhere. */
  readonly fates: readonly ("parsed" | "noted" | "dropped")[];
  readonly contextual?: LexerContexts;
  readonly indentation?: LayoutTokens;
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
 * What `%contextual` needs. Where several tokens tie and one of them is contextual, the best of those that are skipped
 * or may follow the previous token wins.
 * @beta
 */
export interface LexerContexts {
  readonly tokens: readonly number[];
  /** By previous token: the context. In context 0 no contextual token is tried. */
  readonly after: readonly number[];
  /** By previous token: those that may follow it, of the tokens that can take part in a tie. */
  readonly followers: readonly (readonly number[])[];
}

/** The tokens of `%indent`. @beta */
export interface LayoutTokens {
  readonly indent: number;
  readonly dedent: number;
  readonly newline: number;
  readonly opening: readonly number[];
  readonly closing: readonly number[];
}
