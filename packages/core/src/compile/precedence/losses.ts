import { followSets } from "../../analysis/token-sets.js";
import { LimitError } from "../../base/errors.js";
import type { Production } from "../../program/bnf.js";
import { END } from "../../program/tokens.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { accepts } from "../rewriting/dead-ends.js";
import type { Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";
import { trialSentences } from "../trial-sentences.js";
import { Spines } from "./spines.js";

/*
 * Precedence rules a tree out because its rotation exists, but a rotation moves the edges of operators, and a guard on
 * such an edge then looks at another token. With `e = "-" e !"+" | e "+" e | "1"` and "-" binding tighter, the guard
 * rules out `(-1)+1` and precedence rules out `-(1+1)`. Both do what they were asked to, so this is only a warning.
 */

/** Sentences that are tried for one guard and one token. */
const SENTENCES_PER_TOKEN = 60;
/** The bound on the whole search, in tokens read times productions. Making the sentences counts as so many tokens. */
const WORK_IN_ALL = 400_000;
const TOKENS_PER_SEARCH = 30;
/** In a smaller grammar, a token counts as if it had so many productions. */
const LEAST_PRODUCTIONS = 100;
const LONGEST_CUT = 4;

/** How many tokens a search may read with some rules, for so much work. */
export const tokensWithin = (work: number, { productions }: Rules): number =>
  work / Math.max(LEAST_PRODUCTIONS, productions.length);

/**
 * Warns of each guard that, together with precedence, loses a sentence. It is a search among short sentences.
 *
 * @param plain - The rules with their guards, before precedence is worked in.
 * @param ranked - The same rules after that.
 * @param withoutGuards - Works precedence into `plain` as if it had no guards.
 */
export function findLosses(plain: Rules, ranked: Rules, withoutGuards: () => Rules): Problem[] {
  let tokensLeft = tokensWithin(WORK_IN_ALL, ranked);
  const suspects = movingGuards(plain);
  if (suspects.length === 0) return [];
  const follow = followSets(plain);
  // What `%nonassoc` rejects by itself is meant to be rejected.
  const mayReject = plain.grammar.precedence.some(({ associativity }) => associativity === "nonassoc");
  const isLost = (sentence: readonly number[]) =>
    !accepts(ranked, sentence) && accepts(plain, sentence) && (!mayReject || accepts(withoutGuards(), sentence));

  const lostTo = (guarded: Production): readonly number[] | undefined => {
    for (const token of guarded.notBefore.filter((one) => follow.has(guarded.lhs, one) && one !== END)) {
      tokensLeft -= TOKENS_PER_SEARCH;
      if (tokensLeft <= 0) break;
      let left = SENTENCES_PER_TOKEN;
      for (const sentence of trialSentences(plain, [guarded], token)) {
        if (isLost(sentence)) return shortened(sentence, isLost);
        tokensLeft -= sentence.length;
        if (--left === 0 || tokensLeft <= 0) break;
      }
    }
    return undefined;
  };
  try {
    return suspects.flatMap(({ guarded, holder }) => {
      const sentence = lostTo(guarded);
      return sentence ? warning(plain, holder, sentence) : [];
    });
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** Drops runs of a few tokens, as long as what is left is still lost. */
export function shortened(
  sentence: readonly number[],
  isLost: (sentence: readonly number[]) => boolean,
): readonly number[] {
  let shortest = sentence;
  for (let size = LONGEST_CUT; size > 0; size--) {
    for (let at = shortest.length - size; at >= 0; at--) {
      const shorter = shortest.toSpliced(at, size);
      if (shorter.length < shortest.length && isLost(shorter)) shortest = shorter;
    }
  }
  return shortest;
}

/** A production with a filter, and the one on whose edge it lies: itself, or if it is empty the one that uses it. */
interface Suspect {
  readonly guarded: Production;
  readonly holder: Production;
}

/** The guards that a rotation can move: those beside an operand, on the edge of something that can stand in that operand. */
function movingGuards(rules: Rules): Suspect[] {
  const { productions, tokens } = rules;
  const filtered = productions.filter(({ notBefore }) => notBefore.length > 0);
  if (filtered.length === 0) return [];
  const spines = new Spines(rules);
  const emptyOnes = filtered.filter(({ rhs }) => rhs.every((symbol) => spines.nullable[symbol]));
  /** The empty productions with a filter that can stand for one of some symbols. */
  const guardsAmong = (symbols: readonly number[]) =>
    emptyOnes.filter(({ lhs }) =>
      symbols.some((symbol) => spines.nullable[symbol] && spines.endingWith(lhs).has(symbol)),
    );

  return productions.flatMap((holder) => {
    const { lhs, rhs, notBefore } = holder;
    const first = rhs.findIndex((symbol) => !spines.nullable[symbol]);
    const last = rhs.findLastIndex((symbol) => !spines.nullable[symbol]);
    const leading = rhs[first] >= tokens.length ? guardsAmong(rhs.slice(0, first)) : [];
    const trailing =
      rhs[last] >= tokens.length
        ? [...(notBefore.length > 0 ? [holder] : []), ...guardsAmong(rhs.slice(last + 1))]
        : [];
    return [
      ...(leading.length > 0 && spines.having.left(lhs).has(rhs[first]) ? leading : []),
      ...(trailing.length > 0 && spines.endingWith(lhs).has(rhs[last]) ? trailing : []),
    ].map((guarded) => ({ guarded, holder }));
  });
}

function warning({ origins, tokens }: Rules, { origin }: Production, sentence: readonly number[]): Problem {
  const input = sentence.map((token) => tokens[token].name);
  const subject = quoteGrammar(describeOrigin(origins[origin]));
  return {
    severity: "warning",
    code: "guard-against-precedence",
    message: `${input.join(" ")} is rejected: a guard in ${subject} rules out the tree that precedence chooses`,
    remedy: "remove the guard, or change the levels so that they choose the tree that it allows",
    example: input,
    place: origins[origin].place,
  };
}
