import type { Rules } from "@cfg/core/internal/compile";
import { followSets, nullableSymbols, type Production, TokenClasses } from "@cfg/core/internal/runtime";
import { type BitSet, setOf } from "./bit-set.js";
import type { Budget } from "./budget.js";

/** Something that happens between two tokens: origins end there, provided that none of `notBefore` comes next. */
export interface Mark {
  /** In postorder, without the silent ones. */
  readonly origins: readonly number[];
  readonly notBefore: BitSet;
}

/** Two productions by which one symbol can be empty before the same token. */
export interface EmptyAmbiguity {
  readonly rivals: readonly [Production, Production];
}

export interface EmptyDerivations {
  /** For each symbol, its ways to be empty. Filters can make that depend on the next token, so there may be several. */
  readonly ways: readonly (readonly Mark[])[];
  readonly ambiguities: readonly EmptyAmbiguity[];
}

/** The mark that ends a production. */
export function endOf(rules: Rules, { origin, notBefore }: Production): Mark {
  return { origins: rules.origins[origin].silent ? [] : [origin], notBefore: setOf(notBefore) };
}

/** Finds the empty derivations, once for each class of next tokens that the filters tell apart. */
export function emptyDerivations(rules: Rules, budget: Budget): EmptyDerivations {
  const nullable = nullableSymbols(rules);
  const candidates = rules.productions.filter(({ rhs }) => rhs.every((symbol) => nullable[symbol]));
  const symbolCount = rules.tokens.length + rules.nonterminals.length;
  const uses = Array.from({ length: symbolCount }, (): number[] => []);
  for (const [index, { rhs }] of candidates.entries()) for (const symbol of rhs) uses[symbol].push(index);
  const ends = candidates.map((production) => endOf(rules, production));
  const follow = followSets(rules);

  const classes = new TokenClasses(rules.tokens.length, candidates).members.map(setOf);

  const ways = uses.map(() => new Map<string, Mark>());
  const ambiguities = new Map<number, EmptyAmbiguity>();
  for (const tokens of classes) {
    budget.spend(candidates.length);
    // A production is ready once all its symbols are known to be empty before these tokens. The first for a symbol wins.
    const chosen = new Map<number, Mark & { production: Production }>();
    const missing = candidates.map(({ rhs }) => rhs.length);
    const ready = [...candidates.keys()].filter((index) => missing[index] === 0);
    for (const index of ready) {
      if (ends[index].notBefore & tokens) continue;
      const production = candidates[index];
      const { lhs, rhs } = production;
      // Neither a way nor an ambiguity counts if none of the tokens can follow the symbol.
      const arises = (setOf(follow.list(lhs)) & tokens) !== 0n;
      const earlier = chosen.get(lhs);
      if (earlier) {
        if (arises) ambiguities.set(lhs, { rivals: [earlier.production, production] });
        continue;
      }
      const parts = [...rhs.flatMap((symbol) => chosen.get(symbol) ?? []), ends[index]];
      const size = parts.reduce((sum, { origins }) => sum + origins.length, 0);
      budget.checkGrammarSize(size);
      budget.spend(size);
      const mark = joinMarks(parts);
      chosen.set(lhs, { ...mark, production });
      if (arises) ways[lhs].set(markKey(mark), mark);
      for (const user of uses[lhs]) if (--missing[user] === 0) ready.push(user);
    }
  }
  return { ways: ways.map((marks) => [...marks.values()]), ambiguities: [...ambiguities.values()] };
}

/** Marks that lie between the same two tokens, as one. */
export function joinMarks(marks: readonly Mark[]): Mark {
  return {
    origins: marks.flatMap(({ origins }) => origins),
    notBefore: marks.reduce((set, { notBefore }) => set | notBefore, 0n),
  };
}

export const markKey = ({ origins, notBefore }: Mark): string => `${origins}!${notBefore}`;
