import type { Name } from "../compile/notation/grammar.js";
import type { Rules } from "../compile/rules.js";
import type { Program } from "../program/program.js";
import { END } from "../program/tokens.js";
import { literal } from "./source.js";

/** The name that the parameter of a module's `createParser` has. */
export const CODE = "callerCode";

/** What to add to the arguments of `createStages` or `createRuntime`. */
export function codeArgument({ guards, tokens }: Program): string {
  return guards?.names.length || tokens.some(({ external }) => external) ? `, ${CODE}` : "";
}

/** The type of `createParser` in a module whose grammar names code. */
export const CREATE_PARSER_TYPE = "<State = undefined>(code: CallerCode<State>) => Parser";

/** The types of the code that a grammar names. Unlike core's, they ask for each name. */
export function callerCodeTypes({ grammar: { guards = [], externals = [] }, tokens }: Rules): string {
  const tokenTypes = tokens.flatMap(({ name, skipped, variant }, token) =>
    skipped || (variant?.of ?? token) === END ? [] : name,
  );
  const option = (summary: string, option: string, names: readonly Name[], type: string) =>
    names.length === 0
      ? `readonly ${option}?: object;`
      : `/** ${summary} */\nreadonly ${option}: {\n${names.map(({ name }) => `readonly ${literal(name)}: ${type};`).join("\n")}\n};`;
  return `/** A token, as the caller's code sees it. */
    export interface LexedToken {
      readonly type: ${[...new Set(tokenTypes)].map(literal).join(" | ") || "never"};
      readonly text: string;
      readonly start: number;
      readonly end: number;
    }

    /** The place between two tokens at which a guard is asked. It is valid only during the call. */
    export interface GuardPlace<State = undefined> {
      /** 0 gives the next token, 1 the one after it, and -1 the previous one. */
      token(distance: number): LexedToken | undefined;
      /** Whether there is such a token, and a line break between it and the token before it. */
      newline(distance: number): boolean;
      /** The state of the context before the next token. */
      readonly state: State;
    }

    /** The code that the grammar names. All of it must be pure: it may be called again, and in any order. */
    export interface CallerCode<State = undefined> {
      /** Folds a state over the tokens. */
      readonly context?: { readonly start: State; next(state: State, token: LexedToken, newline: boolean): State };
      ${option("Whether each guard holds at a place.", "guards", guards, "(at: GuardPlace<State>) => boolean")}
      ${option(
        "The end of the token that starts at the offset, or undefined if none does.",
        "externals",
        externals,
        "(text: string, offset: number, state: State, newline: boolean) => number | undefined",
      )}
    }`;
}
