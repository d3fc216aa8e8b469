/** A token, as the caller's code sees it. */
export interface LexedToken {
  /** As in trees: `ID`, or for a literal its text in quotes, `"+"`. */
  readonly type: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The place between two tokens at which a guard is asked. It is valid only during the call. */
export interface GuardPlace<State = unknown> {
  /** 0 gives the next token, 1 the one after it, and -1 the previous one. Skipped tokens do not count. */
  token(distance: number): LexedToken | undefined;
  /** Whether there is such a token, and a line break between it and the token before it. */
  newline(distance: number): boolean;
  /** The state of the `context` before the next token. */
  readonly state: State;
}

/**
 * The code that a grammar names with `%guard` and `%external`. All of it must be pure: it may be called again, in any
 * order, and at places where the parser turns out not to need it. A parameter `newline` says whether a line break lies
 * between the previous token and this one.
 */
export interface CallerCode<State = unknown> {
  /** Folds a state over the tokens. `next` must leave the state that it gets unchanged. */
  readonly context?: { readonly start: State; next(state: State, token: LexedToken, newline: boolean): State };
  // Written as methods, whose parameters TypeScript lets a caller narrow to a `State` of their own.
  /** For each name of `%guard`: whether it holds at a place. */
  readonly guards?: Readonly<Record<string, { holds(at: GuardPlace<State>): boolean }["holds"]>>;
  /**
   * For each name of `%external`: the end of the token that starts at `offset`, or `undefined` if none does. Give a
   * function the property `singleLine: true` if it reads only from `offset` to the end of that line. A document then
   * calls it only near an edit, and with only a part of the text.
   */
  readonly externals?: Readonly<
    Record<
      string,
      { find(text: string, offset: number, state: State, newline: boolean): number | undefined }["find"] & {
        readonly singleLine?: boolean;
      }
    >
  >;
}

/** The options of `createParser` that make up a `CallerCode`, for `checkOptions`. */
export const CODE_OPTIONS = { context: "object", guards: "object", externals: "object" } as const;
