import { once } from "../../base/once.js";
import type { TokenInfo, TokenPattern } from "../../program/tokens.js";
import type { Token } from "../notation/vocabulary.js";
import { charactersOf, isCharacterClass } from "./character-classes.js";
import { type Lexicon, withoutLookaround } from "./lexicon.js";
import { automatonOfToken } from "./token-automaton.js";

/** What the runtime needs to know about each token. A pattern's own automaton is built when an error first asks. */
export function compileTokens({ grammar, limits, tokens, patterns }: Lexicon): TokenInfo[] {
  const hasClasses = tokens.some(isCharacterClass);
  const patternOf = (token: Token, number: number): TokenPattern => {
    const { fallback, looksAround } = patterns[number] ?? {};
    const automaton = once(() => {
      const { classes, states, lookaround } = automatonOfToken(grammar, limits, token, fallback && withoutLookaround);
      return { classes, states, ...(lookaround && { lookaround }) };
    });
    return {
      get automaton() {
        return automaton();
      },
      ...(looksAround && { looksAround }),
      fallback: fallback && { source: fallback.source, flags: fallback.flags, machine: fallback.machine },
    };
  };
  return tokens.map((token, number) => ({
    name: token.name,
    literal: token.literal && { text: token.literal.text, ignoreCase: token.literal.ignoreCase },
    pattern: token.rule && patternOf(token, number),
    contextual: token.contextual || undefined,
    characterClass: isCharacterClass(token) || undefined,
    characters: hasClasses ? charactersOf(token) : undefined,
  }));
}
