import { buildAutomaton, type Follows } from "../compile/lexer/automaton.js";
import { lexiconOf } from "../compile/lexer/lexicon.js";
import { compileTokens } from "../compile/lexer/token-info.js";
import type { Grammar } from "../compile/notation/grammar.js";
import type { Automaton } from "../program/automaton.js";
import type { Limits } from "../program/limits.js";
import { type Probe, probe } from "../runtime/lexer/probe.js";
import { Scanner } from "../runtime/lexer/scanner.js";
import type { TokenBuffer } from "../runtime/lexer/token-buffer.js";

/** Cuts texts into the tokens of one grammar. @beta */
export interface Lexer {
  /** What the lexer runs. */
  readonly automaton: Automaton;
  /**
   * Empties and fills `out`. It stops after the first `INVALID` token; with `recover` it goes on, and makes one such
   * token of each run of bad text, and a line break that a pushed mode has no token for pops that mode.
   *
   * Under `%indent`, a bracket that is never closed would join all later lines. If the text has one, then after the
   * offset `mendFrom` brackets and modes end before a line that starts with a word and is indented no deeper.
   */
  tokenize(text: string, out: TokenBuffer, recover?: boolean, mendFrom?: number): void;
  /** Matches one token at `offset`, whatever other tokens, modes and contexts would say. It is not fast. */
  probe(text: string, offset: number, token: number): Probe;
}

/** Builds the lexer of a grammar. `follows` is called only if the grammar has `%contextual`. @beta */
export function createLexer(grammar: Grammar, limits: Limits, follows: Follows): Lexer {
  const lexicon = lexiconOf(grammar, limits);
  const { automaton } = buildAutomaton(lexicon, follows);
  const scanner = new Scanner(automaton);
  const tokens = compileTokens(lexicon);
  return {
    automaton,
    tokenize: (text, out, recover = false, mendFrom) => scanner.tokenize(text, out, recover, mendFrom),
    probe: (text, offset, token) => probe(tokens[token], text, offset),
  };
}
