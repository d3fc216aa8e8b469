import { once } from "../base/once.js";
import { buildAutomaton } from "../compile/lexer/automaton.js";
import type { Follows } from "../compile/lexer/follows.js";
import { lexiconOf, withoutLookaround } from "../compile/lexer/lexicon.js";
import { automatonOfToken } from "../compile/lexer/token-automaton.js";
import { compileTokens } from "../compile/lexer/token-info.js";
import type { Grammar } from "../compile/notation/grammar.js";
import type { Token } from "../compile/notation/vocabulary.js";
import type * as program from "../program/automaton.js";
import type { CodePoints, LayoutTokens, LexerMode, LexerState } from "../program/automaton.js";
import type { Limits } from "../program/limits.js";
import { type Probe, probe } from "../runtime/lexer/probe.js";
import { Scanner } from "../runtime/lexer/scanner.js";
import type { TokenBuffer } from "../runtime/lexer/token-buffer.js";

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

/** Cuts texts into the tokens of one grammar. @beta */
export interface Lexer {
  /** The lexer as data. In this form every pattern with an assertion is a fallback, and contexts see one token. */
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

const FATES = { parser: "parsed", trivia: "noted", discard: "dropped" } as const;

function publish({ classes, states, modes, channels, contextual, indentation }: program.Automaton): Automaton {
  const fates = channels.map((channel) => FATES[channel]);
  return { classes, states, modes, fates, ...(contextual && { contextual }), ...(indentation && { indentation }) };
}

/** Builds the lexer of a grammar. `follows` is called only if the grammar has `%contextual`. @beta */
export function createLexer(grammar: Grammar, limits: Limits, follows: Follows): Lexer {
  const lexicon = lexiconOf(grammar, limits);
  const scanner = new Scanner(buildAutomaton(lexicon, follows).automaton);
  const tokens = compileTokens(lexicon);
  // A function of our own hides the rules behind `follows`, and with them all but the previous token.
  const automaton = once(() =>
    publish(buildAutomaton(withoutLookaround(lexicon), (previous) => follows(previous)).automaton),
  );
  return {
    get automaton() {
      return automaton();
    },
    tokenize: (text, out, recover = false, mendFrom) => scanner.tokenize(text, out, recover, mendFrom),
    probe(text, offset, token) {
      const { end, reach } = probe(tokens[token], text, offset);
      return { end, reach };
    },
  };
}

/**
 * The automaton of one token alone. For a pattern with an assertion or a back-reference it accepts too much, or nothing
 * if that would pass the limit on states.
 * @beta
 */
export function tokenAutomaton(grammar: Grammar, limits: Limits, { rule, literal }: Token): Automaton {
  return publish(automatonOfToken(grammar, limits, { rule, literal }, withoutLookaround));
}
