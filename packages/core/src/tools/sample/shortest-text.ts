import { type Random, seeded } from "../../base/random.js";
import { baseOf } from "../../compile/guards/variants.js";
import type { Rules } from "../../compile/rules.js";
import { END } from "../../program/tokens.js";
import { BLANK, type Spelling, spellerOf } from "./speller.js";

/** Tries with random texts for the patterns, where their shortest ones run into their neighbours. */
const ATTEMPTS = 20;

/**
 * A text that is lexed as these tokens, which need not be a whole sentence and do not include `END`: each token at its
 * shortest, with skipped text only where two would run together. Under `%indent`, the lexer may add the tokens that
 * end the last line and its blocks. Gives `undefined` if it finds none, as for two names with nothing to part them.
 * @beta
 */
export function shortestText(rules: Rules, tokens: readonly number[]): string | undefined {
  const speller = spellerOf(rules);
  const isLayout = (token: number) =>
    token > 0 && baseOf(rules.tokens, token) !== END && !rules.tokens[token].literal && !rules.tokens[token].rule;
  // Blocks show only in the line that follows, so those at the very end leave no mark.
  const shown = tokens.findLastIndex((token) => !isLayout(token)) + 1;
  const attempt = (random?: Random): string | undefined => {
    let spelling: Spelling | undefined = BLANK;
    for (const token of tokens) spelling &&= speller.append(spelling, token, false, random);
    if (!spelling) return undefined;
    const lexed = speller.tokensOf(spelling.text, tokens);
    const same = lexed.every((token, index) => (index < shown ? token === tokens[index] : isLayout(token)));
    return same && lexed.length >= shown ? spelling.text : undefined;
  };
  const random = seeded(0);
  return (
    attempt() ??
    Array.from({ length: ATTEMPTS }, () => attempt(random) ?? [])
      .flat()
      .sort((a, b) => a.length - b.length)[0]
  );
}
