import type { TableBudget } from "../../base/budget.js";
import { LimitError } from "../../base/errors.js";
import { installedName } from "../../base/installed-name.js";
import { END } from "../../program/tokens.js";
import type { TopDownItems } from "./items.js";

/** Tokens as a string, one code unit each: k of them, or fewer with `END` as the last. @beta */
export type Lookahead = string;

/** The tokens of a lookahead. @beta */
export function tokensOf(lookahead: Lookahead): number[] {
  return Array.from({ length: lookahead.length }, (_, at) => lookahead.charCodeAt(at));
}

/** FIRST_k of something, before it is known what follows. @beta */
export interface Prefixes {
  /** The first k tokens of its longer yields. */
  readonly full: ReadonlySet<Lookahead>;
  /** Its yields of fewer than k tokens, each with the tokens that a filter forbids after it. Both are strings. */
  readonly short: ReadonlyMap<string, { readonly word: string; readonly notBefore: string }>;
}

interface OpenPrefixes extends Prefixes {
  readonly full: Set<Lookahead>;
  readonly short: Map<string, { readonly word: string; readonly notBefore: string }>;
}

const MOST_TOKENS = 0x10000;

const noPrefixes = (): OpenPrefixes => ({ full: new Set(), short: new Map() });
const sizeOf = ({ full, short }: Prefixes): number => full.size + short.size;

/** FIRST_k and FOLLOW_k sets that obey the filters. @beta */
export class LookaheadSets {
  readonly k: number;
  /** What follows the start symbol. */
  readonly end: ReadonlySet<Lookahead> = new Set([String.fromCharCode(END)]);
  readonly #items: TopDownItems;
  readonly #budget: TableBudget;
  readonly #bySymbol: OpenPrefixes[];
  readonly #byItem = new Map<number, Prefixes>();
  #follow: Set<Lookahead>[] | undefined;

  constructor(items: TopDownItems, k: number, budget: TableBudget) {
    const { tokens, productions } = items.syntax;
    if (tokens.length > MOST_TOKENS) {
      throw new LimitError(
        "the number of tokens",
        undefined,
        MOST_TOKENS,
        `use the default table of ${installedName("ll-k")}`,
      );
    }
    this.k = k;
    this.#items = items;
    this.#budget = budget;
    this.#bySymbol = items.sites.map(noPrefixes);
    for (const token of tokens.keys()) this.#add(this.#bySymbol[token], String.fromCharCode(token), "");

    const pending = new Set(items.first.order.flatMap((symbol) => items.byLhs[symbol]));
    for (const production of pending) {
      pending.delete(production);
      const { lhs } = productions[production];
      const known = this.#bySymbol[lhs];
      const before = sizeOf(known);
      const { full, short } = this.#compute(items.starts[production]);
      for (const word of full) known.full.add(word);
      for (const [key, entry] of short) known.short.set(key, entry);
      if (sizeOf(known) === before) continue;
      budget.spend(sizeOf(known) - before);
      for (const site of items.sites[lhs]) if (items.productions[site] >= 0) pending.add(items.productions[site]);
    }
  }

  /** FIRST_k of an item. */
  prefixes(item: number): Prefixes {
    const known = this.#byItem.get(item) ?? this.#compute(item);
    this.#byItem.set(item, known);
    return known;
  }

  /** The lookaheads at the start of an item, if those in `follow` are the ones at the end of its production. */
  first(item: number, follow: ReadonlySet<Lookahead>): Set<Lookahead> {
    const { full, short } = this.prefixes(item);
    const found = new Set(full);
    const cuts = new Map<number, Set<string>>();
    for (const { word, notBefore } of short.values()) {
      for (const rest of this.#cut(follow, word.length, cuts)) if (!notBefore.includes(rest[0])) found.add(word + rest);
    }
    this.#budget.spend(found.size);
    return found;
  }

  /** FOLLOW_k of a nonterminal. */
  follow(symbol: number): ReadonlySet<Lookahead> {
    this.#follow ??= this.#computeFollow();
    return this.#follow[symbol];
  }

  #add(into: OpenPrefixes, word: string, notBefore: string): void {
    if (word.length >= this.k || word.charCodeAt(word.length - 1) === END) into.full.add(word.slice(0, this.k));
    else into.short.set(`${word}\0${notBefore}`, { word, notBefore });
  }

  /** The different beginnings of some words that fit after `taken` tokens. */
  #cut(words: ReadonlySet<string>, taken: number, cuts: Map<number, Set<string>>): ReadonlySet<string> {
    if (taken === 0) return words;
    let cut = cuts.get(taken);
    if (!cut) {
      cut = new Set();
      this.#budget.spend(words.size / 8);
      for (const word of words) cut.add(word.slice(0, this.k - taken));
      cuts.set(taken, cut);
    }
    return cut;
  }

  #compute(item: number): Prefixes {
    const { symbols } = this.#items;
    const found = noPrefixes();
    this.#add(found, "", "");
    for (let at = item; found.short.size > 0; at++) {
      const open = [...found.short.values()];
      found.short.clear();
      if (symbols[at] < 0) {
        const filter = this.#items.filter(at).map((token) => String.fromCharCode(token));
        for (const { word, notBefore } of open) this.#add(found, word, union(notBefore, filter.join("")));
        break;
      }
      const next = this.#bySymbol[symbols[at]];
      const cuts = new Map<number, Set<string>>();
      for (const { word, notBefore } of open) {
        const rests = this.#cut(next.full, word.length, cuts);
        this.#budget.spend(1 + rests.size + next.short.size);
        for (const rest of rests) if (!notBefore.includes(rest[0])) found.full.add(word + rest);
        for (const rest of next.short.values()) {
          if (rest.word === "") this.#add(found, word, union(notBefore, rest.notBefore));
          else if (!notBefore.includes(rest.word[0])) this.#add(found, word + rest.word, rest.notBefore);
        }
      }
    }
    return found;
  }

  /** Passes on only what is new, so each lookahead crosses each use of a nonterminal once. */
  #computeFollow(): Set<Lookahead>[] {
    const { syntax, byLhs, starts, symbols, sites } = this.#items;
    const follow = sites.map(() => new Set<Lookahead>());
    const fresh = new Map<number, Set<Lookahead>>();
    const include = (symbol: number, words: Iterable<Lookahead>): void => {
      for (const word of words) {
        if (follow[symbol].has(word)) continue;
        follow[symbol].add(word);
        fresh.set(symbol, (fresh.get(symbol) ?? new Set<Lookahead>()).add(word));
      }
    };
    include(syntax.start, this.end);
    for (const [symbol, words] of fresh) {
      fresh.delete(symbol);
      const isFirst = words.size === follow[symbol].size;
      for (const production of byLhs[symbol]) {
        for (let at = starts[production]; symbols[at] >= 0; at++) {
          if (symbols[at] < syntax.tokens.length) continue;
          if (isFirst || this.prefixes(at + 1).short.size > 0) include(symbols[at], this.first(at + 1, words));
        }
      }
    }
    return follow;
  }
}

function union(a: string, b: string): string {
  return a === "" || b === "" ? a + b : [...new Set((a + b).split(""))].sort().join("");
}
