import { END } from "@cfg/core/internal/runtime";
import { type BitSet, bit, without } from "./bit-set.js";
import type { Budget } from "./budget.js";
import { byRightHandSide, type ProperGrammar, type ProperProduction, productionsOf } from "./proper-grammar.js";

/** Productions with one right-hand side, and where each of them applies. */
export interface Choice {
  readonly productions: readonly ProperProduction[];
  /** By the symbol to the left of the handle. Empty when there is only one production. */
  readonly contexts: ReadonlyMap<number, readonly Candidate[]>;
}

/** A production, and the next tokens before which it is the one to take. */
export interface Candidate {
  readonly production: ProperProduction;
  readonly tokens: BitSet;
}

/** Two productions that both apply after `left` and before any of `tokens`. */
export interface Clash {
  readonly rivals: readonly [ProperProduction, ProperProduction];
  readonly left: number;
  readonly tokens: BitSet;
}

/** What one look at a map of sets costs, in table entries. */
const STEP = 4;

/** One choice for each right-hand side. A production is no candidate before a token that it forbids. */
export function choicesOf(grammar: ProperGrammar, first: readonly BitSet[], budget: Budget): Choice[] {
  const groups = byRightHandSide(grammar);
  const around = groups.length < grammar.productions.length ? contextsOf(grammar, first, budget) : [];
  return groups.map((productions) => {
    const contexts = new Map<number, Candidate[]>();
    for (const production of productions.length > 1 ? productions : []) {
      budget.spend(STEP * around[production.lhs].size);
      around[production.lhs].forEach((next, left) => {
        const tokens = without(next, production.notBefore);
        if (tokens === 0n) return;
        const candidates = contexts.get(left);
        if (candidates) candidates.push({ production, tokens });
        else contexts.set(left, [{ production, tokens }]);
      });
    }
    return { productions, contexts };
  });
}

/** Each candidate that meets an earlier one, with the first that it meets. */
export function clashesOf(choices: readonly Choice[]): Clash[] {
  const clashes: Clash[] = [];
  for (const { contexts } of choices) {
    contexts.forEach((candidates, left) => {
      if (candidates.length === 1) return;
      let taken = 0n;
      for (const { production, tokens } of candidates) {
        const rival = taken & tokens ? candidates.find((other) => other.tokens & tokens) : undefined;
        if (rival) clashes.push({ rivals: [rival.production, production], left, tokens: rival.tokens & tokens });
        taken |= tokens;
      }
    });
  }
  return clashes;
}

/** For each nonterminal, the symbols that can be under it on the stack, and for each the tokens that can follow. */
function contextsOf(grammar: ProperGrammar, first: readonly BitSet[], budget: Budget): Map<number, BitSet>[] {
  const alternatives = productionsOf(grammar);
  const contexts = grammar.symbols.map(() => new Map<number, BitSet>());
  /** What has been added to `contexts` and not yet passed down. */
  const news = new Map<number, Map<number, BitSet>>();
  const add = (symbol: number, left: number, tokens: BitSet): void => {
    if (symbol < grammar.tokenCount) return;
    const known = contexts[symbol].get(left) ?? 0n;
    if (known === tokens) return;
    const union = known === 0n ? tokens : known | tokens;
    if (union === known) return;
    contexts[symbol].set(left, union);
    const fresh = news.get(symbol);
    if (fresh) fresh.set(left, union);
    else news.set(symbol, new Map<number, BitSet>().set(left, union));
  };

  add(grammar.start, END, bit(END));
  for (const [symbol, fresh] of news) {
    news.delete(symbol);
    let following = 0n;
    fresh.forEach((tokens) => {
      if (tokens !== following) following |= tokens;
    });
    for (const { rhs, notBefore } of alternatives[symbol]) {
      const after = without(following, notBefore);
      if (after === 0n) continue;
      const last = rhs.length - 1;
      if (rhs[0] >= grammar.tokenCount) {
        budget.spend(STEP * fresh.size);
        fresh.forEach((tokens, left) => {
          const allowed = without(tokens, notBefore);
          if (allowed !== 0n) add(rhs[0], left, last > 0 ? first[rhs[1]] : allowed);
        });
      }
      budget.spend(STEP * last);
      for (let at = 1; at <= last; at++) add(rhs[at], rhs[at - 1], at < last ? first[rhs[at + 1]] : after);
    }
  }
  return contexts;
}
