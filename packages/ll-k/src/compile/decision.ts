import { conflictInContext, type ItemStack, type TopDownConflict, type TopDownItems } from "@cfg/core/internal/compile";
import { END, type TableBudget } from "@cfg/core/internal/runtime";

/** In place of an alternative's number: the input is wrong. */
export const NONE = -1;

/** A choice among a nonterminal's alternatives by the next token; a nested one looks at the token after that. */
export interface Decision<Leaf = number> {
  readonly cases: ReadonlyMap<number, Leaf | Decision<Leaf>>;
  /** For any other token. It may be taken on wrong input too, which then fails before that token is passed. */
  readonly otherwise: number;
}

/** Several alternatives fit the lookahead, but never after the same input, so the context decides. */
export interface Tie {
  readonly lookahead: readonly number[];
  readonly alternatives: readonly number[];
}

/** How to choose for one nonterminal, and the most tokens that this reads. */
export interface Prediction {
  readonly decision: Decision<number | Tie>;
  readonly depth: number;
  readonly ties: readonly Tie[];
}

/** Some way through the lookahead: what is left to read, and the nonterminal that ends after it (-1: the input). */
interface Path {
  readonly stack: ItemStack | undefined;
  readonly owner: number;
}

/** The alternatives that fit some lookahead, with their paths to just before its last token. */
interface Overlap {
  readonly lookahead: readonly number[];
  readonly paths: ReadonlyMap<number, readonly Path[]>;
  /** Those of the decision on that last token, where the outcome is to go. */
  readonly cases: Map<number, number | Tie | Decision<number | Tie>>;
}

/**
 * Works out decisions as for a strong LL(k) parser, in which anything that follows a nonterminal anywhere may follow
 * it here. Only lookaheads that two alternatives share are extended, so no FIRST_k or FOLLOW_k set is ever built.
 */
export class Predictor {
  readonly #items: TopDownItems;
  readonly #budget: TableBudget;
  /** By token, nonterminals that it is known never to follow. */
  readonly #neverFollows = new Map<number, Set<number>>();
  /** The tokens that come after any nonterminal at all. */
  readonly #followers = new Set<number>();

  constructor(items: TopDownItems, budget: TableBudget) {
    this.#items = items;
    this.#budget = budget;
    const seen = new Set<number>();
    const tokenCount = items.syntax.tokens.length;
    for (const site of items.sites.flat()) {
      // Whatever comes after a nullable symbol here is at a site of its own.
      const symbol = items.symbols[site];
      if (symbol < 0 || seen.has(symbol)) continue;
      seen.add(symbol);
      if (symbol < tokenCount) this.#followers.add(symbol);
      for (const token of items.first.starts(symbol).keys()) this.#followers.add(token);
    }
  }

  /**
   * A decision that reads at most k tokens, or nothing if there is none. Then `report` gets a conflict for each set of
   * alternatives that contend for a first token.
   */
  predict(symbol: number, k: number, report?: (conflict: TopDownConflict) => void): Prediction | undefined {
    const items = this.#items;
    const productions = items.byLhs[symbol];
    const ties: Tie[] = [];
    const overlaps: Overlap[] = [];
    const decision = this.#decideByOne(symbol, overlaps);
    let depth = 1;
    /** Sets of alternatives that share a first token and have been reported; and the set that is being followed. */
    const failed = new Set<string>();
    let rivals = "";
    // Depth first, so that all overlaps which come of one first token are settled together.
    overlaps.reverse();
    for (let overlap = overlaps.pop(); overlap; overlap = overlaps.pop()) {
      const { lookahead, paths, cases } = overlap;
      const token = lookahead[lookahead.length - 1];
      const alternatives = [...paths.keys()];
      if (lookahead.length === 1) rivals = alternatives.join();
      if (failed.has(rivals)) continue;
      depth = Math.max(depth, lookahead.length);
      const conflict = this.#conflictAmong(
        alternatives.map((alternative) => productions[alternative]),
        lookahead,
      );
      if (!conflict) {
        // Full LL(k): they never compete in one context.
        ties.push({ lookahead, alternatives });
        cases.set(token, ties[ties.length - 1]);
      } else if (lookahead.length === k || token === END) {
        // A conflict, and no further token to look at.
        if (!report) return undefined;
        report(conflict);
        failed.add(rivals);
      } else {
        depth = Math.max(depth, lookahead.length + 1);
        cases.set(token, this.#lookFurther(overlap, overlaps));
      }
    }
    return failed.size > 0 ? undefined : { decision, depth, ties };
  }

  /** The LL(1) decision, by FIRST and FOLLOW. The tokens that fit several alternatives go into `overlaps`. */
  #decideByOne(symbol: number, overlaps: Overlap[]): Decision<number | Tie> {
    const items = this.#items;
    const productions = items.byLhs[symbol];
    const cases: Overlap["cases"] = new Map();
    if (productions.length === 1) return { cases, otherwise: 0 };

    const numbers = new Map(productions.map((production, alternative) => [production, alternative]));
    const nullable = productions.filter((production) => this.#nullable(items.starts[production]));
    const starts = items.first.starts(symbol);
    const tokens = nullable.length > 1 ? this.#nextTokens([{ stack: undefined, owner: symbol }]) : new Set<number>();
    for (const token of starts.keys()) tokens.add(token);
    for (const token of [...tokens].sort((a, b) => a - b)) {
      this.#budget.spend(1 + nullable.length);
      const empty = nullable.filter((production) => this.#passes(items.starts[production], token));
      const fitting = [
        ...(starts.get(token) ?? []),
        ...(empty.length > 0 && this.#follows(symbol, token) ? empty : []),
      ];
      const alternatives = [...new Set(fitting.map((production) => numbers.get(production) ?? NONE))];
      if (alternatives.length > 0) cases.set(token, alternatives[0]);
      if (alternatives.length < 2) continue;
      const pathOf = (alternative: number): Path => ({
        stack: { item: items.starts[productions[alternative]], below: undefined },
        owner: symbol,
      });
      const paths = new Map(alternatives.sort((a, b) => a - b).map((one) => [one, [pathOf(one)]]));
      overlaps.push({ lookahead: [token], paths, cases });
    }
    return { cases, otherwise: nullable.length === 1 ? productions.indexOf(nullable[0]) : NONE };
  }

  /** The decision by the token after an overlap's lookahead. What it leaves open goes into `overlaps`. */
  #lookFurther({ lookahead, paths }: Overlap, overlaps: Overlap[]): Decision<number | Tie> {
    /** By the next token, the alternatives that it may fit. The one that most tokens fit becomes the default. */
    const claims = new Map<number, Map<number, readonly Path[]>>();
    let otherwise = NONE;
    let most = -1;
    for (const [alternative, before] of paths) {
      const after = this.#advance(before, lookahead[lookahead.length - 1]);
      const tokens = this.#nextTokens(after);
      if (tokens.size > most) [otherwise, most] = [alternative, tokens.size];
      for (const token of tokens) claims.set(token, (claims.get(token) ?? new Map()).set(alternative, after));
    }

    const cases: Overlap["cases"] = new Map();
    const opened: Overlap[] = [];
    for (const [token, claimants] of [...claims].sort(([a], [b]) => a - b)) {
      const fitting =
        claimants.size === 1 ? [...claimants] : [...claimants].filter(([, its]) => this.#takes(its, token));
      if (fitting.length > 1) {
        this.#budget.spend(lookahead.length);
        opened.push({ lookahead: [...lookahead, token], paths: new Map(fitting), cases });
      }
      if (fitting.length > 1 || (fitting.length === 1 && fitting[0][0] !== otherwise)) cases.set(token, fitting[0][0]);
    }
    for (const overlap of opened.reverse()) overlaps.push(overlap);
    return { cases, otherwise };
  }

  /** Two of the productions that fit the lookahead after the same input, if there are any. */
  #conflictAmong(productions: readonly number[], lookahead: readonly number[]): TopDownConflict | undefined {
    for (let second = 1; second < productions.length; second++) {
      for (let first = 0; first < second; first++) {
        const conflict: TopDownConflict = { productions: [productions[first], productions[second]], lookahead };
        if (conflictInContext(this.#items, conflict, this.#budget)) return conflict;
      }
    }
    return undefined;
  }

  /** The paths after a token. One that runs out goes on from every use of its nonterminal. */
  #advance(paths: readonly Path[], token: number): Path[] {
    const items = this.#items;
    const after: Path[] = [];
    const ended = new Set<number>();
    const exhausted = new Set<number>();
    const step = (stack: ItemStack | undefined, owner: number): void => {
      const stacks: (ItemStack | undefined)[] = [];
      if (items.advance(stack, token, stacks, this.#budget) && owner >= 0) ended.add(owner);
      for (const left of stacks) {
        if (!left && exhausted.has(owner)) continue;
        if (!left) exhausted.add(owner);
        after.push({ stack: left, owner });
      }
    };
    for (const { stack, owner } of paths) step(stack, owner);
    for (const symbol of ended) {
      for (const site of items.sites[symbol]) step({ item: site, below: undefined }, items.owner(site));
    }
    return after;
  }

  /** Whether the token can come next on one of the paths, filters included. */
  #takes(paths: readonly Path[], token: number): boolean {
    return paths.some(({ stack, owner }) => {
      const stacks: (ItemStack | undefined)[] = [];
      const passes = this.#items.advance(stack, token, stacks, this.#budget);
      return stacks.length > 0 || (passes && owner >= 0 && this.#follows(owner, token));
    });
  }

  /** The tokens that can come next on some paths, and perhaps some that filters forbid. */
  #nextTokens(paths: readonly Path[]): Set<number> {
    const items = this.#items;
    const tokens = new Set<number>();
    const ended = new Set<number>();
    const nullable = new Map<number, boolean>();
    const passes = (item: number): boolean => {
      this.#budget.spend(1);
      const known = nullable.get(item) ?? items.openers(item, tokens);
      nullable.set(item, known);
      return known;
    };
    for (const { stack, owner } of paths) {
      let node = stack;
      while (node && passes(node.item)) node = node.below;
      if (!node && owner >= 0) ended.add(owner);
    }
    for (const symbol of ended) for (const site of items.sites[symbol]) if (passes(site)) ended.add(items.owner(site));
    this.#budget.spend(tokens.size);
    return tokens;
  }

  /** Whether a token is in FOLLOW of a nonterminal. */
  #follows(symbol: number, token: number): boolean {
    const items = this.#items;
    const never = this.#neverFollows.get(token) ?? new Set<number>();
    if (!this.#followers.has(token) || never.has(symbol)) return false;
    const ended = new Set([symbol]);
    for (const inner of ended) {
      this.#budget.spend(items.sites[inner].length / 8);
      for (const site of items.sites[inner]) {
        if (this.#opens(site, token)) return true;
        if (this.#passes(site, token) && !never.has(items.owner(site))) ended.add(items.owner(site));
      }
    }
    for (const inner of ended) never.add(inner);
    this.#neverFollows.set(token, never);
    return false;
  }

  /** Whether the token is in FIRST of what is left of an item. */
  #opens(item: number, token: number): boolean {
    const { symbols, first } = this.#items;
    for (let at = item; symbols[at] >= 0; at++) {
      if (symbols[at] === token || first.starts(symbols[at]).has(token)) return true;
      if (!first.passes(symbols[at], token)) break;
    }
    return false;
  }

  /** Whether what is left of an item can be empty just before the token. */
  #passes(item: number, token: number): boolean {
    const { symbols, first } = this.#items;
    for (let at = item; symbols[at] >= 0; at++) if (!first.passes(symbols[at], token)) return false;
    return !this.#items.filter(item).includes(token);
  }

  #nullable(item: number): boolean {
    const { symbols, first } = this.#items;
    for (let at = item; symbols[at] >= 0; at++) if (!first.nullable(symbols[at])) return false;
    return true;
  }
}
