import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import { cached } from "../../base/cached.js";
import { once } from "../../base/once.js";
import type { Syntax } from "../rules.js";

/** For a symbol, itself and the nonterminals that derive it through a chain of productions. */
export type Ancestry = (symbol: number) => ReadonlySet<number>;

/** The two edges of a production, or of a tree. */
export type Side = "left" | "right";

export const opposite = (side: Side): Side => (side === "left" ? "right" : "left");

/**
 * Which symbols can stand where in the trees of a grammar. Guards are ignored throughout.
 *
 * A *unit* production has one symbol that is no guard, as `e = add` has. The *core* of a tree is the first thing in it that is no unit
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
  readonly #syntax: Syntax;
  readonly #byLhs: readonly (readonly number[])[];
  /** By symbol: what `guard` gives. */
  readonly #guards: readonly (readonly number[] | undefined)[];
  readonly #nullable = once(() => nullableSymbols(this.#syntax));
  readonly #cores = new Map<number, readonly number[]>();

  constructor(syntax: Syntax) {
    const { tokens, nonterminals, productions } = syntax;
    this.#syntax = syntax;
    this.#byLhs = productionsByLhs(syntax);
    this.#guards = this.#byLhs.map((indices, symbol) => {
      if (indices.length !== 1 || nonterminals[symbol - tokens.length].kind !== "group") return undefined;
      const { rhs, notBefore } = productions[indices[0]];
      return rhs.length === 0 ? notBefore : undefined;
    });
    const onEdge = (side: Side) =>
      ancestry(syntax, (rhs) => (this.edgeAt(rhs, side) < 0 ? [] : [this.edge(rhs, side)]));
    this.being = ancestry(syntax, (rhs) => (this.isUnit(rhs) ? [this.edge(rhs, "left")] : []));
    this.having = { left: onEdge("left"), right: onEdge("right") };
    this.endingWith = ancestry(syntax, (rhs) => this.lastSymbols(rhs));
  }

  /** 1 for each symbol that can match nothing. */
  get nullable(): Uint8Array {
    return this.#nullable();
  }

  /** If a symbol stands for guards, the tokens that they rule out. Guards are lowered to a group that holds nothing. */
  guard(symbol: number): readonly number[] | undefined {
    return this.#guards[symbol];
  }

  /** The index of the first or the last symbol; -1 if there is none. */
  edgeAt(rhs: readonly number[], side: Side): number {
    const step = side === "left" ? 1 : -1;
    for (let at = step > 0 ? 0 : rhs.length - 1; at >= 0 && at < rhs.length; at += step) {
      if (!this.#guards[rhs[at]]) return at;
    }
    return -1;
  }

  /** The first or the last symbol of a right side that has one. */
  edge(rhs: readonly number[], side: Side): number {
    return rhs[this.edgeAt(rhs, side)];
  }

  /** The symbols after which the rest of a right side can match nothing. */
  lastSymbols(rhs: readonly number[]): number[] {
    const { nullable } = this;
    const solid = rhs.findLastIndex((symbol) => !nullable[symbol]);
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

/** Follows only the symbols that `children` picks from each right side. Nothing is worked out until it is asked for. */
function ancestry({ productions }: Syntax, children: (rhs: readonly number[]) => readonly number[]): Ancestry {
  const parents = once(() => {
    const lists = new Map<number, number[]>();
    for (const { lhs, rhs } of productions) {
      for (const child of children(rhs)) {
        const list = lists.get(child);
        if (!list) lists.set(child, [lhs]);
        else if (list[list.length - 1] !== lhs) list.push(lhs);
      }
    }
    return lists;
  });
  return cached((symbol: number) => {
    const found = new Set([symbol]);
    for (const one of found) for (const parent of parents().get(one) ?? []) found.add(parent);
    return found;
  });
}
