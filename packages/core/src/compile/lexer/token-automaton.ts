import { LimitError } from "../../base/errors.js";
import type { Automaton } from "../../program/automaton.js";
import type { Limits } from "../../program/limits.js";
import type { Grammar } from "../notation/grammar.js";
import type { Token } from "../notation/vocabulary.js";
import { buildAutomaton } from "./automaton.js";
import { type Lexicon, lexiconOf } from "./lexicon.js";

/**
 * The automaton of one token alone, which gets as far in a text as `probe` does. For a pattern that runs on
 * JavaScript's matcher it accepts too much, or nothing if that would pass the limit on states.
 */
export function automatonOfToken(
  grammar: Grammar,
  limits: Limits,
  { rule, literal }: Pick<Token, "rule" | "literal">,
  adapt = (lexicon: Lexicon) => lexicon,
): Automaton {
  const only = { tokens: rule ? [rule] : [], skip: literal ? [literal] : [] };
  const none = { rules: [], inline: [], text: [], precedence: [], soft: [], contextual: [], modes: [], warnings: [] };
  const bare = { sources: grammar.sources, start: grammar.start, ...none, ...only };
  const lexicon = adapt(lexiconOf(bare, limits));
  const patterns = lexicon.patterns.map((pattern) => pattern && { ...pattern, fallback: undefined });
  try {
    return buildAutomaton({ ...lexicon, patterns }, () => []).automaton;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return buildAutomaton(lexicon, () => []).automaton;
  }
}
