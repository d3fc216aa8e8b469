import { followSets } from "../../analysis/token-sets.js";
import { LimitError } from "../../base/errors.js";
import { END } from "../../program/tokens.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { accepts } from "../rewriting/dead-ends.js";
import type { Origin, Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";
import { trialSentences } from "../trial-sentences.js";
import { shortened, tokensWithin } from "./losses.js";
import type { Ranked } from "./precedence.js";

/** The bound on the search, in tokens read times productions. Making the sentences for one token counts as so many tokens. */
const WORK_IN_ALL = 4_000_000;
const TOKENS_PER_SEARCH = 100;

/** The warning for a grammar that runs with strict precedence, with a sentence that this loses if the search finds one. */
export function strictLoss({ rules, spared }: Pick<Ranked, "rules" | "spared">, strict: Rules): Problem {
  const lost = lostSentence(rules, strict, new Set(spared.flat()));
  const example = lost?.map((token) => rules.tokens[token].name);
  const isInExample = ({ slots }: Origin) => slots.every(({ token }) => token < 0 || lost?.includes(token));
  const pair = spared.find((origins) => origins.every(isInExample)) ?? spared.at(0);
  const operators = [...new Set(pair?.map((origin) => quoteGrammar(describeOrigin(origin))))];
  const loss = example
    ? `rejects ${example.join(" ")}, which the rules allow`
    : "may reject input that the rules allow";
  return {
    severity: "warning",
    code: "strict-precedence",
    message: `this engine ${loss}: it can only group ${operators.join(" and ") || "operators"} exactly as declared`,
    remedy:
      "let all the operands be the same rule, give each level a rule of its own, or use the engine gss-pruned or pops",
    example,
    place: (pair?.[0] ?? rules.grammar.precedence[0].operators[0]).place,
  };
}

/** Tries sentences in which one of the `suspects`, or without any some other production, ends just before each token. */
function lostSentence(whole: Rules, strict: Rules, suspects: ReadonlySet<Origin>): readonly number[] | undefined {
  const { productions, origins, tokens } = whole;
  const ending = productions.filter(({ origin }) => suspects.size === 0 || suspects.has(origins[origin]));
  const follow = followSets(whole);
  const next = [...tokens.keys()].filter((token) => token !== END && ending.some(({ lhs }) => follow.has(lhs, token)));
  const isLost = (sentence: readonly number[]) => !accepts(strict, sentence) && accepts(whole, sentence);

  // The tokens take turns, so that each has its likeliest sentences tried before the work runs out.
  const turns = next.map((token) => trialSentences(whole, ending, token)[Symbol.iterator]());
  let tokensLeft = tokensWithin(WORK_IN_ALL, whole);
  try {
    for (const [turn, sentences] of turns.entries()) {
      if (tokensLeft <= 0) break;
      if (turn < next.length) tokensLeft -= TOKENS_PER_SEARCH;
      const { done, value } = sentences.next();
      if (done) continue;
      if (isLost(value)) return shortened(value, isLost);
      tokensLeft -= value.length;
      turns.push(sentences);
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return undefined;
}
