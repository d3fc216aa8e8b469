import type { Bnf } from "../program/bnf.js";
import { nullableSymbols, productionsByLhs } from "./symbols.js";

/** A production with a dot in it, and the items that wait for its left side; `undefined` if it began out of sight. */
interface Item {
  readonly production: number;
  readonly dot: number;
  readonly waiters: Item[] | undefined;
}

/** In place of the next token, which is not known. */
const ANY = -1;

/**
 * Finds the symbols that the rules in progress want after some tokens, by Earley's method. The tokens need not be the
 * start of the input. If they are not, any rule that could hold them counts as being in progress, so the result may
 * have too much, but never too little.
 */
export class NextSymbols {
  readonly nullable: Uint8Array;
  readonly byLhs: readonly (readonly number[])[];
  readonly #bnf: Bnf;
  /** By symbol: the items, begun out of sight, whose dot is just before it. */
  readonly #uses: Item[][];

  constructor(bnf: Bnf) {
    // One more production stands for the whole input.
    this.#bnf = { ...bnf, productions: [...bnf.productions, { lhs: -1, rhs: [bnf.start], notBefore: [], origin: -1 }] };
    this.nullable = nullableSymbols(bnf);
    this.byLhs = productionsByLhs(bnf);
    this.#uses = this.byLhs.map(() => []);
    for (const [production, { rhs }] of bnf.productions.entries()) {
      for (const [dot, symbol] of rhs.entries()) this.#uses[symbol].push({ production, dot, waiters: undefined });
    }
  }

  /** Where the tokens break the rules, as they may after an earlier error, only those from there on count. */
  after(tokens: Iterable<number>, atStart: boolean): Set<number> {
    const { productions } = this.#bnf;
    let kernel: Item[] = atStart ? [{ production: productions.length - 1, dot: 0, waiters: [] }] : [];
    for (const token of tokens) {
      const taking = this.#close(kernel, token).filter(
        ({ production, dot }) => productions[production].rhs[dot] === token,
      );
      kernel = (taking.length > 0 ? taking : (this.#uses[token] ?? [])).map((item) => ({ ...item, dot: item.dot + 1 }));
    }
    return new Set(this.#close(kernel, ANY).flatMap(({ production, dot }) => productions[production].rhs[dot] ?? []));
  }

  /** Adds the items that follow from some without a token being taken. Before `ANY`, it begins no new rule. */
  #close(kernel: readonly Item[], next: number): Item[] {
    const { productions, tokens } = this.#bnf;
    const items: Item[] = [];
    const seen = new Map<Item["waiters"], Set<number>>();
    const add = (production: number, dot: number, waiters: Item["waiters"]): void => {
      const known = seen.get(waiters) ?? new Set();
      seen.set(waiters, known);
      if (known.size < known.add(dot * productions.length + production).size) items.push({ production, dot, waiters });
    };
    for (const { production, dot, waiters } of kernel) add(production, dot, waiters);

    const predicted = new Map<number, Item[]>();
    const completed = new Set<readonly Item[]>();
    for (const item of items) {
      const { lhs, rhs, notBefore } = productions[item.production];
      const symbol = rhs[item.dot];
      if (symbol === undefined) {
        // Completion. An empty one needs none, since prediction steps over a nullable symbol.
        const waiters = item.waiters ?? this.#uses[lhs];
        if (notBefore.includes(next) || completed.has(waiters)) continue;
        completed.add(waiters);
        for (const waiter of waiters) add(waiter.production, waiter.dot + 1, waiter.waiters);
      } else if (symbol >= tokens.length) {
        // Prediction.
        if (this.nullable[symbol]) add(item.production, item.dot + 1, item.waiters);
        if (next === ANY) continue;
        const waiters = predicted.get(symbol) ?? [];
        if (waiters.push(item) === 1) for (const production of this.byLhs[symbol]) add(production, 0, waiters);
        predicted.set(symbol, waiters);
      }
    }
    return items;
  }
}
