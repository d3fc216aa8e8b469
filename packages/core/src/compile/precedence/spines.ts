import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { Syntax } from "../rules.js";

/** For a symbol, itself and the nonterminals that derive it through a chain of productions. */
export type Ancestry = (symbol: number) => ReadonlySet<number>;

/** The two edges of a production, or of a tree. */
export type Side = "left" | "right";

/**
 * Which symbols can stand where in the trees of a grammar. Guards are passed over throughout.
 *
 * A *unit* production has one item, as `e = add` has. The *core* of a tree is the first thing in it that is no unit
 * production: a token, or the nonterminal of a longer or empty one. A tree *fits* every symbol from which unit
 * productions lead to its core, so it can move to any place where such a symbol is written.
 */
export class Spines {
  /** The nonterminals that can be a symbol and nothing more: with `e = add | N`, `e` can be `add`. */
  readonly being: Ancestry;
  /** The nonterminals that can have a symbol on that edge of their trees, however deep. */
  readonly having: Readonly<Record<Side, Ancestry>>;
  /** Like `having.right`, but what comes after the symbol may also be there and match nothing. */
  readonly endingWith: Ancestry;
  readonly nullable: Uint8Array;
  readonly #syntax: Syntax;
  readonly #byLhs: readonly (readonly number[])[];
  readonly #cores = new Map<number, readonly number[]>();

  constructor(syntax: Syntax) {
    this.#syntax = syntax;
    this.#byLhs = productionsByLhs(syntax);
    this.nullable = nullableSymbols(syntax);
    const onEdge = (side: Side) => ancestry(syntax, ({ rhs }) => [rhs[this.edgeAt(rhs, side)] ?? []].flat());
    this.being = ancestry(syntax, ({ rhs }) => (this.isUnit(rhs) ? [this.edge(rhs, "left")] : []));
    this.having = { left: onEdge("left"), right: onEdge("right") };
    this.endingWith = ancestry(syntax, ({ rhs }) => this.lastItems(rhs));
  }

  /** If a symbol stands for guards, the tokens that they rule out. Guards are lowered to a group that holds nothing. */
  guard(symbol: number): readonly number[] | undefined {
    const { tokens, nonterminals, productions } = this.#syntax;
    if (nonterminals[symbol - tokens.length]?.kind !== "group" || this.#byLhs[symbol]?.length !== 1) return undefined;
    const { rhs, notBefore } = productions[this.#byLhs[symbol][0]];
    return rhs.length === 0 ? notBefore : undefined;
  }

  /** The index of the first or the last item; -1 if there is none. */
  edgeAt(rhs: readonly number[], side: Side): number {
    const isItem = (symbol: number) => !this.guard(symbol);
    return side === "left" ? rhs.findIndex(isItem) : rhs.findLastIndex(isItem);
  }

  /** The first or the last item of a right side that has one. */
  edge(rhs: readonly number[], side: Side): number {
    return rhs[this.edgeAt(rhs, side)];
  }

  /** The symbols after which the rest of a right side can match nothing. */
  lastItems(rhs: readonly number[]): number[] {
    const solid = rhs.findLastIndex((symbol) => !this.nullable[symbol]);
    return rhs.slice(Math.max(0, solid));
  }

  isUnit(rhs: readonly number[]): boolean {
    const first = this.edgeAt(rhs, "left");
    return first >= 0 && first === this.edgeAt(rhs, "right");
  }

  /** Whether a tree of `symbol` can stand where `place` is written. */
  fits(symbol: number, place: number): boolean {
    return this.being(symbol).has(place);
  }

  /** The cores that the trees of a symbol can have. */
  cores(symbol: number): readonly number[] {
    const known = this.#cores.get(symbol);
    if (known) return known;
    const { tokens, productions } = this.#syntax;
    const cores = new Set<number>();
    const reached = new Set([symbol]);
    for (const one of reached) {
      if (one < tokens.length) cores.add(one);
      for (const index of this.#byLhs[one]) {
        const { rhs } = productions[index];
        if (this.isUnit(rhs)) reached.add(this.edge(rhs, "left"));
        else cores.add(one);
      }
    }
    return this.#cores.set(symbol, [...cores]).get(symbol) as readonly number[];
  }

  /** Whether every tree of `symbol` can stand where `place` is written, once its unit productions are changed. */
  alwaysFits(symbol: number, place: number): boolean {
    return this.fits(symbol, place) || this.cores(symbol).every((core) => this.fits(core, place));
  }
}

/** Follows only the symbols that `children` picks from each production. */
function ancestry(syntax: Syntax, children: (production: Production) => readonly number[]): Ancestry {
  const parents = new Map<number, Set<number>>();
  for (const production of syntax.productions) {
    for (const child of children(production))
      parents.set(child, (parents.get(child) ?? new Set<number>()).add(production.lhs));
  }
  const known = new Map<number, Set<number>>();
  return (symbol) => {
    let found = known.get(symbol);
    if (!found) {
      found = new Set([symbol]);
      for (const one of found) for (const parent of parents.get(one) ?? []) found.add(parent);
      known.set(symbol, found);
    }
    return found;
  };
}
