import type { Automaton, CodePoints, LexerFallback } from "./automaton.js";

/** The token that follows the last one of every input. @beta */
export const END = 0;

/** In `types`, text that is no token. Engines never see it. @beta */
export const INVALID = -1;

/** What errors and completion need to know about one token. Its index in `Program.tokens` is its number everywhere. */
export interface TokenInfo {
  /** As errors name it: `"+"`, `NUMBER`, `end of input`. */
  readonly name: string;
  /** A token is a literal or a pattern, except `END` and the three of `%indent`. */
  readonly literal?: { readonly text: string; readonly ignoreCase: boolean };
  readonly pattern?: TokenPattern;
  /** It is listed in `%contextual`. */
  readonly contextual?: boolean;
  /** It is listed in `%external`. It always begins with its `prefix`, which may be empty. */
  readonly external?: { readonly prefix: string };
  /** For a variant, the token that the lexer gives: see `guards.ts`. All else about the two is the same. */
  readonly variantOf?: number;
  /** It is named by its own class, like `[0-9]`, as in a grammar that works on characters. */
  readonly characterClass?: boolean;
  /** In a grammar that has such classes: the characters of a token that matches exactly one. */
  readonly characters?: CodePoints;
}

/** One token's pattern apart from all others, to tell how far it gets in a text that the lexer gave to another. */
export interface TokenPattern {
  /** It starts in state 1. With a `fallback` it may accept too much, or have no states but the dead one. */
  readonly automaton: Pick<Automaton, "classes" | "states" | "lookaround">;
  /** It has an assertion, so whether it matches depends on the text around it. */
  readonly looksAround?: true;
  readonly fallback?: Pick<LexerFallback, "source" | "flags" | "machine">;
}

/** A token named in words, like `unknown word`, may be there only so that errors can name bad text. @beta */
export const namesMistake = (name: string): boolean => name.includes(" ");
