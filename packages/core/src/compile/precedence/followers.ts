import { productionsByLhs, productionsByUse } from "../../analysis/symbols.js";
import { firstSets, type TokenSets } from "../../analysis/token-sets.js";
import type { Syntax } from "../rules.js";

/** The symbol at an index of a production. */
export interface Use {
  readonly user: number;
  readonly at: number;
}

type Tokens = ReadonlySet<number>;

const NONE: Tokens = new Set();

const common = (a: Tokens, b: Tokens): Tokens => new Set([...a].filter((token) => b.has(token)));

/**
 * Which tokens can come after a symbol, and because of which uses. Guards count: where `e` ends a statement only if no
 * `"-"` is next, the `"-"` that begins another statement does not follow `e`.
 */
export class Followers {
  readonly #syntax: Syntax;
  readonly #nullable: Uint8Array;
  readonly #first: TokenSets;
  readonly #uses: readonly (readonly number[])[];
  /** By nullable symbol: the tokens before which it cannot be empty, as far as its own filters show. */
  readonly #neverEmptyBefore = new Map<number, Tokens>();

  constructor(syntax: Syntax, nullable: Uint8Array) {
    this.#syntax = syntax;
    this.#nullable = nullable;
    this.#first = firstSets(syntax);
    this.#uses = productionsByUse(syntax);
    const byLhs = productionsByLhs(syntax);
    const canBeEmpty = (index: number) => syntax.productions[index].rhs.every((symbol) => nullable[symbol]);
    // Later nonterminals are mostly parts of earlier ones. One that is not known yet is taken to rule out nothing.
    for (let symbol = byLhs.length - 1; symbol >= syntax.tokens.length; symbol--) {
      const ways = byLhs[symbol].filter(canBeEmpty).map((user) => this.#pass({ user, at: -1 }, NONE).blocked ?? NONE);
      if (ways.length > 0) this.#neverEmptyBefore.set(symbol, ways.reduce(common));
    }
  }

  /** The tokens that can come straight after a symbol within its production. */
  within(use: Use): number[] {
    return this.#pass(use, NONE).tokens;
  }

  /** By token: the uses of symbols that put it straight after a nonterminal. */
  of(nonterminal: number): ReadonlyMap<number, readonly Use[]> {
    const { productions } = this.#syntax;
    /** By symbol that can end with the nonterminal: the tokens that guards rule out on every way up to it. */
    const enders = new Map([[nonterminal, NONE]]);
    const pending = new Set([nonterminal]);
    for (const symbol of pending) {
      pending.delete(symbol);
      for (const use of this.#usesOf(symbol)) {
        const { blocked } = this.#pass(use, enders.get(symbol) ?? NONE);
        const { lhs } = productions[use.user];
        const known = enders.get(lhs);
        const shared = blocked && (known ? common(known, blocked) : blocked);
        if (!shared || shared.size === known?.size) continue;
        enders.set(lhs, shared);
        pending.add(lhs);
      }
    }

    const followers = new Map<number, Use[]>();
    for (const [symbol, blocked] of enders) {
      for (const use of this.#usesOf(symbol)) {
        for (const token of this.#pass(use, blocked).tokens) {
          if (!followers.get(token)?.push(use)) followers.set(token, [use]);
        }
      }
    }
    return followers;
  }

  #usesOf(symbol: number): Use[] {
    return [...new Set(this.#uses[symbol])].flatMap((user) =>
      this.#syntax.productions[user].rhs.flatMap((one, at) => (one === symbol ? { user, at } : [])),
    );
  }

  /**
   * Goes over the rest of a production for as long as that can be empty. Gives the tokens that it can begin with, less
   * those ruled out; and if all of it can be empty, the tokens that are ruled out after it.
   */
  #pass({ user, at }: Use, ruledOut: Tokens): { tokens: number[]; blocked?: Tokens } {
    const { rhs, notBefore } = this.#syntax.productions[user];
    const tokens: number[] = [];
    let blocked = ruledOut;
    const block = (more: Iterable<number>, size: number) => {
      if (size > 0) blocked = new Set([...blocked, ...more]);
    };
    for (const symbol of rhs.slice(at + 1)) {
      for (const token of this.#first.list(symbol)) if (!blocked.has(token)) tokens.push(token);
      if (!this.#nullable[symbol]) return { tokens };
      const never = this.#neverEmptyBefore.get(symbol) ?? NONE;
      block(never, never.size);
    }
    block(notBefore, notBefore.length);
    return { tokens, blocked };
  }
}
