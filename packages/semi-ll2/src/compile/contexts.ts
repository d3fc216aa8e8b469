import type { Lookahead, LookaheadSets, TopDownItems } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";

/** By nonterminal A and by a symbol X that can lie directly below it on the stack, the partial follow set PF(A, X). */
export type Contexts = ReadonlyMap<number, ReadonlyMap<number, ReadonlySet<Lookahead>>>;

/** Finds the contexts. Only what is new is passed on, so each lookahead crosses each use once for each tag. */
export function findContexts(items: TopDownItems, sets: LookaheadSets): Contexts {
  const { syntax, byLhs, starts, symbols } = items;
  const contexts = new Map<number, Map<number, Set<Lookahead>>>();
  /** By partial follow set: what it has gained and not yet passed on. */
  const fresh = new Map<Set<Lookahead>, { symbol: number; tag: number; words: Set<Lookahead> }>();
  const include = (symbol: number, tag: number, words: ReadonlySet<Lookahead>): void => {
    if (words.size === 0) return;
    const tags = contexts.get(symbol) ?? new Map<number, Set<Lookahead>>();
    const follow = tags.get(tag) ?? new Set<Lookahead>();
    contexts.set(symbol, tags.set(tag, follow));
    const news = fresh.get(follow) ?? { symbol, tag, words: new Set<Lookahead>() };
    for (const word of words) if (!follow.has(word)) news.words.add(word);
    for (const word of words) follow.add(word);
    if (news.words.size > 0) fresh.set(follow, news);
  };

  /** Uses of a nonterminal that are followed by two tokens within their production, and have been dealt with. */
  const settled = new Set<number>();
  include(syntax.start, END, sets.end);
  for (const [follow, { symbol, tag, words }] of fresh) {
    fresh.delete(follow);
    for (const production of byLhs[symbol]) {
      for (let at = starts[production]; symbols[at] >= 0; at++) {
        if (symbols[at] < syntax.tokens.length || settled.has(at)) continue;
        if (sets.prefixes(at + 1).short.size === 0) settled.add(at);
        // Below a use lies the symbol after it. At the end of a production, that is whatever lay below the production.
        include(symbols[at], symbols[at + 1] < 0 ? tag : symbols[at + 1], sets.first(at + 1, words));
      }
    }
  }
  return contexts;
}
