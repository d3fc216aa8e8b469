import { productionsByLhs } from "../../analysis/symbols.js";
import { TableBudget } from "../../base/budget.js";
import type { Syntax } from "../rules.js";
import { leftCorners } from "./left-corners.js";

const NO_TOKENS: ReadonlySet<number> = new Set();
const NO_STARTS: ReadonlyMap<number, readonly number[]> = new Map();

/**
 * What one token of lookahead says about a grammar without left recursion, filters obeyed. The sets are sparse, since a
 * large grammar has many tokens and few of them begin any one rule.
 * @beta
 */
export class FirstTokens {
  /** The nonterminals, each after those that can begin it. */
  readonly order: readonly number[];
  readonly #tokenCount: number;
  readonly #starts: ReadonlyMap<number, readonly number[]>[];
  /** By symbol, the tokens before which it cannot be empty; nothing if it never can. */
  readonly #blocked: (ReadonlySet<number> | undefined)[];

  constructor(syntax: Syntax) {
    const budget = new TableBudget("the sets of tokens that begin each rule", syntax.limits);
    const byLhs = productionsByLhs(syntax);
    this.order = leftCorners(syntax).order;
    this.#tokenCount = syntax.tokens.length;
    this.#starts = new Array(this.#tokenCount + syntax.nonterminals.length).fill(NO_STARTS);
    this.#blocked = new Array(this.#starts.length).fill(undefined);
    for (const symbol of this.order) {
      const starts = new Map<number, number[]>();
      for (const index of byLhs[symbol] ?? []) {
        const { rhs, notBefore } = syntax.productions[index];
        // Most tokens begin one production, and share this list. A longer list belongs to its token.
        const alone = [index];
        const blocked = this.scan(rhs, (token) => {
          budget.spend(1);
          const known = starts.get(token);
          if (known === undefined) starts.set(token, alone);
          else if (known.at(-1) === index) return;
          else if (known.length === 1) starts.set(token, [known[0], index]);
          else known.push(index);
        });
        if (!blocked) continue;
        const before = this.#blocked[symbol];
        const own = [...blocked, ...notBefore];
        this.#blocked[symbol] = new Set(before ? own.filter((token) => before.has(token)) : own);
      }
      this.#starts[symbol] = starts;
    }
  }

  /** Each token that can begin a nonterminal, with the productions through which it can. */
  starts(symbol: number): ReadonlyMap<number, readonly number[]> {
    return this.#starts[symbol];
  }

  /** Whether the symbol can be empty before any token at all. */
  nullable(symbol: number): boolean {
    return this.#blocked[symbol] !== undefined;
  }

  /** Whether the symbol can be empty just before this token. */
  passes(symbol: number, token: number): boolean {
    return this.#blocked[symbol]?.has(token) === false;
  }

  /**
   * Visits the tokens that can begin some symbols, some more than once. If the symbols can be empty, returns the tokens
   * before which they cannot.
   */
  scan(symbols: readonly number[], visit: (token: number) => void): ReadonlySet<number> | undefined {
    let blocked = NO_TOKENS;
    for (const symbol of symbols) {
      if (symbol < 0) continue;
      if (symbol < this.#tokenCount) {
        if (!blocked.has(symbol)) visit(symbol);
        return undefined;
      }
      for (const token of this.#starts[symbol].keys()) if (!blocked.has(token)) visit(token);
      const more = this.#blocked[symbol];
      if (!more) return undefined;
      if (more.size > 0) blocked = new Set([...blocked, ...more]);
    }
    return blocked;
  }
}
