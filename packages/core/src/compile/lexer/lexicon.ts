import type { Limits } from "../../program/limits.js";
import { END } from "../../program/tokens.js";
import type { Grammar } from "../notation/grammar.js";
import { type Token, type Vocabulary, vocabularyOf } from "../notation/vocabulary.js";
import { Nfa } from "./nfa.js";
import { literalPattern, type Pattern, type PatternFault, readPattern } from "./pattern.js";

/** A grammar's tokens with their patterns read. Lists are by token. */
export interface Lexicon extends Vocabulary {
  readonly grammar: Grammar;
  readonly limits: Limits;
  /** `END`, the tokens of `%indent` and those with a fault have none. */
  readonly patterns: readonly (Pattern | undefined)[];
  readonly faults: ReadonlyMap<number, PatternFault>;
  readonly nfa: Nfa;
  /** The lower wins a tie: exact literals, then those that ignore case, then patterns. */
  readonly ranks: readonly number[];
}

/** A skipped token is tried everywhere, even if `%contextual` lists it. */
export const isContextual = ({ contextual, skipped }: Token): boolean => contextual && !skipped;

/** A token as the grammar writes it. */
export const nameOf = ({ name, literal }: Token): string => (literal?.ignoreCase ? `${name}i` : name);

const lexicons = new WeakMap<Grammar["tokens"], Lexicon>();
const INGREDIENTS = ["rules", "skip", "soft", "contextual", "modes", "indentation", "externals"] as const;

/** Reads the tokens of a grammar, once for it and for any copy that differs only in its start rule or warnings. */
export function lexiconOf(grammar: Grammar, limits: Limits): Lexicon {
  const known = lexicons.get(grammar.tokens);
  if (
    known &&
    INGREDIENTS.every((key) => known.grammar[key] === grammar[key]) &&
    known.limits.nesting <= limits.nesting &&
    known.limits.lexerStates === limits.lexerStates
  ) {
    return known;
  }
  const vocabulary = vocabularyOf(grammar);
  const { tokens } = vocabulary;
  const faults = new Map<number, PatternFault>();
  const patterns = tokens.map(({ literal, rule }, token) => {
    const pattern = literal ? literalPattern(literal) : rule && readPattern(rule, limits);
    if (!pattern || "term" in pattern) return pattern;
    faults.set(token, pattern);
    return undefined;
  });
  const nfa = new Nfa(patterns, (token) => tokens[token].literal !== undefined, limits);
  const ranks = tokens.map(({ literal }, token) =>
    token === END || literal?.ignoreCase === false ? token : tokens.length + token,
  );
  const lexicon = { ...vocabulary, grammar, limits, patterns, faults, nfa, ranks };
  lexicons.set(grammar.tokens, lexicon);
  return lexicon;
}

/** The same tokens, with every pattern that has an assertion left to JavaScript's matcher. */
export function withoutLookaround(lexicon: Lexicon): Lexicon {
  if (!lexicon.patterns.some((pattern) => pattern?.asFallback)) return lexicon;
  const patterns = lexicon.patterns.map((pattern) => pattern?.asFallback ?? pattern);
  const nfa = new Nfa(patterns, (token) => lexicon.tokens[token].literal !== undefined, lexicon.limits);
  return { ...lexicon, patterns, nfa };
}
