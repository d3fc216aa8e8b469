import { productionsByLhs } from "../../analysis/symbols.js";
import { cached } from "../../base/cached.js";
import { IntMap } from "../../base/int-map.js";
import type { Production } from "../../program/bnf.js";
import type { Nonterminal, Syntax } from "../rules.js";
import { reduceSyntax, sizeMeter, usefulParts } from "../symbols.js";

/** Names the copy of a symbol for a context; contexts with the same `key` share one. A token is its own copy. */
export type CopyOf<Context> = (symbol: number, key: string, context: Context) => number;

/** How to copy the nonterminals of a grammar by the context in which they stand. */
export interface Copying<Context> {
  /** What comes out, for the error at `limits.grammarSize`. */
  readonly what: string;
  /** The copy of the start symbol. */
  start(copyOf: CopyOf<Context>): number;
  /** A production's right side in a context, or nothing to drop it there. */
  narrow(index: number, context: Context, copyOf: CopyOf<Context>): readonly number[] | undefined;
  /** A production's filter in a context, if that can change. */
  filter?(index: number, context: Context): readonly number[];
}

/** Copies nonterminals by context, from the start down. Copies that turn out alike are merged again. */
export function specialize<S extends Syntax, Context>(syntax: S, copying: Copying<Context>): S {
  return mergeCopies(copyByContext(syntax, copying));
}

/** The first half of `specialize`: a copy for every context that arises, some of which may derive nothing. */
export function copyByContext<S extends Syntax, Context>(syntax: S, copying: Copying<Context>): S {
  const tokenCount = syntax.tokens.length;
  const byLhs = productionsByLhs(syntax);
  const grow = sizeMeter(syntax, copying.what);
  /** By nonterminal and key. */
  const numbers = syntax.nonterminals.map(() => new Map<string, number>());
  const copies: { symbol: number; context: Context }[] = [];
  const copyOf: CopyOf<Context> = (symbol, key, context) => {
    if (symbol < tokenCount) return symbol;
    let number = numbers[symbol - tokenCount].get(key);
    if (number === undefined) {
      number = tokenCount + copies.push({ symbol, context }) - 1;
      numbers[symbol - tokenCount].set(key, number);
    }
    return number;
  };

  const start = copying.start(copyOf);
  const productions: Production[] = [];
  const addCopy = (index: number, lhs: number, context: Context) => {
    const rhs = copying.narrow(index, context, copyOf);
    if (!rhs) return;
    grow(rhs);
    const production = syntax.productions[index];
    productions.push({ ...production, lhs, rhs, notBefore: copying.filter?.(index, context) ?? production.notBefore });
  };
  for (let number = 0; number < copies.length; number++) {
    const { symbol, context } = copies[number];
    for (const index of byLhs[symbol]) addCopy(index, tokenCount + number, context);
  }
  const nonterminals = copies.map(({ symbol }) => syntax.nonterminals[symbol - tokenCount]);
  return { ...syntax, nonterminals, productions, start };
}

/**
 * The second half: drops the copies of no use, and merges those of one nonterminal that have the same productions. As in
 * Moore's minimisation of automata, all copies start in one block, and blocks are split until none changes.
 */
export function mergeCopies<S extends Syntax>(copied: S): S {
  const { productions, nonterminals, tokens } = copied;
  const { reached, kept } = usefulParts(copied);
  const byLhs = productionsByLhs(copied).map((indices) => indices.filter((index) => kept[index]));
  const originals = new Map<Nonterminal, number[]>();
  for (let symbol = tokens.length; symbol < reached.length; symbol++) {
    const original = nonterminals[symbol - tokens.length];
    if (reached[symbol] && !originals.get(original)?.push(symbol)) originals.set(original, [symbol]);
  }

  /** By symbol: the first of its block. */
  const leaders = Int32Array.from(byLhs.keys());
  const leader = (symbol: number) => (symbol < 0 ? symbol : leaders[symbol]);
  const signatures = new Signatures();
  const signatureOf = (symbol: number) =>
    byLhs[symbol].reduce((signature, index) => signatures.extend(signature, productions[index], leader), 0);
  let blocks = [...originals.values()];
  for (let stable = false; !stable; ) {
    for (const block of blocks) for (const symbol of block) leaders[symbol] = block[0];
    const shared = blocks.filter(({ length }) => length > 1);
    blocks = shared.flatMap((block) => {
      const parts = new Map<number, number[]>();
      for (const symbol of block) {
        const signature = signatureOf(symbol);
        if (!parts.get(signature)?.push(symbol)) parts.set(signature, [symbol]);
      }
      return [...parts.values()];
    });
    stable = blocks.length === shared.length;
  }

  const merged = productions
    .filter(({ lhs }, index) => kept[index] && leaders[lhs] === lhs)
    .map((one) => (one.rhs.every((symbol) => leader(symbol) === symbol) ? one : { ...one, rhs: one.rhs.map(leader) }));
  return reduceSyntax({ ...copied, productions: merged, start: leader(copied.start) });
}

/** Numbers lists of productions so that equal lists have equal numbers. They are the nodes of a trie, whose root is 0. */
class Signatures {
  readonly #nodes = new IntMap();
  readonly #filters = new Map<string, number>();
  /** A filter can be as long as the vocabulary, so each is spelled out once and then known by its number. */
  readonly #filterNumber = cached((notBefore: readonly number[]) => {
    const key = notBefore.join();
    return this.#filters.get(key) ?? this.#filters.set(key, this.#filters.size).size - 1;
  });

  /** The number of a list with one more production, whose symbols go by their `leader`. */
  extend(list: number, { origin, notBefore, rhs }: Production, leader: (symbol: number) => number): number {
    let node = this.#child(list, origin, notBefore.length > 0 ? 1 + this.#filterNumber(notBefore) : 0);
    for (let at = 0; at < rhs.length; at++) node = this.#child(node, leader(rhs[at]), -1);
    return node;
  }

  #child(node: number, a: number, b: number): number {
    return this.#nodes.claim(node, a, b, this.#nodes.size + 1) || this.#nodes.size;
  }
}
