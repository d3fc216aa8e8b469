import { END } from "../../program/tokens.js";
import type { Guard } from "../notation/grammar.js";
import { isAtom } from "../notation/guards.js";
import type { Vocabulary } from "../notation/vocabulary.js";

/**
 * The filter that says what these guards say about the type of the next token: the tokens that one of them rules out,
 * in rising order. `keywords` holds the `%soft` keywords of each named token.
 */
export function filterOf(
  guards: readonly Guard[],
  vocabulary: Vocabulary,
  keywords: ReadonlyMap<number, ReadonlySet<number>>,
): number[] {
  const forbidden = new Set<number>();
  for (const { condition, negated } of guards) {
    const token = isAtom(condition) ? vocabulary.find(condition) : condition.kind === "end" ? END : undefined;
    if (token === undefined) continue;
    const named = new Set([token, ...(keywords.get(token) ?? [])]);
    for (const one of negated ? named : vocabulary.tokens.keys()) if (named.has(one) === negated) forbidden.add(one);
  }
  return [...forbidden].sort((a, b) => a - b);
}
