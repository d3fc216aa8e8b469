import { Heap } from "../base/heap.js";
import type { Bnf, Production } from "../program/bnf.js";
import { END } from "../program/tokens.js";
import { nullableSymbols, productionsByLhs, symbolCount } from "./symbols.js";
import { TokenClasses } from "./token-classes.js";
import { shortestYields, type Yields } from "./yields.js";

/** In place of a symbol: the item is complete. In place of a token: any that no filter names. */
export const NONE = -1;

/** What depends on which symbols can be empty. Filters make that depend on the token that comes next. */
interface Emptiness {
  /** By symbol: 1 if it can be empty. */
  readonly empty: Uint8Array;
  /** By symbol: the items just after it, in the productions that it can begin. */
  readonly after: readonly (readonly number[])[];
  /** By nonterminal, made on first use. */
  readonly targets: Map<number, Target>;
}

/** A nonterminal to be read, with all that can begin it. */
export interface Target {
  readonly symbol: number;
  /** A number that no other target of the grammar has, whatever was asked for first. */
  readonly key: number;
  readonly emptiness: Emptiness;
  /** The symbol itself, and every symbol that can stand first in it. */
  readonly corners: ReadonlySet<number>;
  /** By item and token. */
  readonly moves: Map<number, Move>;
  /** By corner: the items that go on from it. */
  readonly climbs: Map<number, readonly number[]>;
  /** By corner: the first step of the shortest way up to the target, and the tokens that the whole way takes. */
  ways?: Map<number, { readonly item: number; readonly length: number }>;
}

/** What an item within a target can do with the next token. */
export interface Move {
  /** The items, this one or later ones within the target, whose next symbol can begin with the token. */
  readonly ready: readonly number[];
  /** The target can also end here, and leave the token to whatever waits for it. */
  readonly passes: boolean;
}

/** Past this many moves, all are forgotten. A grammar has far more than any one text asks for. */
const MOST_MOVES = 1 << 18;

/**
 * The tables of a left-corner parser (Rosenkrantz and Lewis, 1970), filled in as the input asks for them. Such a parser
 * predicts only a nonterminal that follows something already read: a target. It reads that from its first token
 * upwards, so forty levels of precedence cost it one prediction, and left recursion none.
 *
 * The items of a production have consecutive numbers. Item 0 begins the whole input: the start symbol, then `END`.
 */
export class LeftCorners {
  readonly bnf: Bnf;
  /** By item: the symbol after the dot, and its production. */
  readonly symbols: number[] = [];
  readonly productions: Production[] = [];
  /** The tokens that some production may not end before. */
  readonly filtered: ReadonlySet<number>;
  /** By nonterminal: the first item of each production. */
  readonly #firstItems: number[][];
  readonly #classes: TokenClasses;
  /** By class of token. */
  readonly #emptiness: Emptiness[] = [];
  #moveCount = 0;
  #shortest: { yields: Yields; rests: number[] } | undefined;

  constructor(bnf: Bnf) {
    this.bnf = bnf;
    this.filtered = new Set(bnf.productions.flatMap(({ notBefore }) => notBefore));
    const nullable = nullableSymbols(bnf);
    const emptyOnes = bnf.productions.filter(({ rhs }) => rhs.every((symbol) => nullable[symbol]));
    this.#classes = new TokenClasses(bnf.tokens.length, emptyOnes);
    const whole = { lhs: symbolCount(bnf), rhs: [bnf.start, END], notBefore: [], origin: NONE };
    const addItems = (production: Production): number => {
      for (const symbol of [...production.rhs, NONE]) {
        this.symbols.push(symbol);
        this.productions.push(production);
      }
      return this.symbols.length - production.rhs.length - 1;
    };
    addItems(whole);
    this.#firstItems = productionsByLhs(bnf).map((indices) => indices.map((index) => addItems(bnf.productions[index])));
    this.#firstItems.push([]);
  }

  /** The target that item 0 stands in. */
  get root(): Target {
    return this.target(symbolCount(this.bnf), NONE);
  }

  /** A nonterminal as it is when `token` is its first. */
  target(symbol: number, token: number): Target {
    const tokenClass = token === NONE ? 0 : this.#classes.of[token];
    const emptiness = this.#emptinessOf(tokenClass);
    const known = emptiness.targets.get(symbol);
    if (known) return known;
    const corners = new Set([symbol]);
    for (const corner of corners) {
      for (let item of this.#firstItems[corner]) {
        for (; this.symbols[item] !== NONE; item++) {
          corners.add(this.symbols[item]);
          if (!emptiness.empty[this.symbols[item]]) break;
        }
      }
    }
    const key = symbol * this.#classes.members.length + tokenClass;
    const target = { symbol, key, emptiness, corners, moves: new Map(), climbs: new Map(), ways: undefined };
    emptiness.targets.set(symbol, target);
    return target;
  }

  /** The items that go on from a finished corner, within a target. */
  climbs(target: Target, corner: number): readonly number[] {
    let items = target.climbs.get(corner);
    if (!items) {
      items = (target.emptiness.after[corner] ?? []).filter((item) => target.corners.has(this.productions[item].lhs));
      target.climbs.set(corner, items);
    }
    return items;
  }

  move(target: Target, item: number, token: number): Move {
    const key = item * (this.bnf.tokens.length + 1) + token + 1;
    let move = target.moves.get(key);
    if (!move) {
      if (++this.#moveCount > MOST_MOVES) this.#forgetMoves();
      move = this.#learn(target, item, token);
      target.moves.set(key, move);
    }
    return move;
  }

  /** The shortest yields, and by item the length of that of its rest. Filters are ignored. */
  get shortest(): { readonly yields: Yields; readonly rests: readonly number[] } {
    if (this.#shortest) return this.#shortest;
    const yields = shortestYields(this.bnf);
    const rests = this.symbols.map(() => 0);
    for (let item = rests.length - 1; item >= 0; item--) {
      if (this.symbols[item] !== NONE) rests[item] = yields.length(this.symbols[item]) + rests[item + 1];
    }
    this.#shortest = { yields, rests };
    return this.#shortest;
  }

  /** As `Target.ways`, by Dijkstra's algorithm from the target downwards. The target's own item is `NONE`. */
  ways(target: Target): NonNullable<Target["ways"]> {
    if (target.ways) return target.ways;
    const { rests } = this.shortest;
    target.ways = new Map();
    const pending = new Heap<{ symbol: number; item: number; length: number }>();
    pending.push(0, { symbol: target.symbol, item: NONE, length: 0 });
    for (let way = pending.pop(); way; way = pending.pop()) {
      if (target.ways.has(way.symbol)) continue;
      target.ways.set(way.symbol, way);
      for (let item of this.#firstItems[way.symbol]) {
        for (; this.symbols[item] >= this.bnf.tokens.length; item++) {
          const length = way.length + rests[item + 1];
          pending.push(length, { symbol: this.symbols[item], item: item + 1, length });
          if (!target.emptiness.empty[this.symbols[item]]) break;
        }
      }
    }
    return target.ways;
  }

  #learn(target: Target, first: number, token: number): Move {
    const { symbols } = this;
    const { empty } = this.#emptinessOf(token === NONE ? 0 : this.#classes.of[token]);
    const begins = (symbol: number) =>
      token === NONE ||
      (symbol < this.bnf.tokens.length ? symbol === token : this.target(symbol, token).corners.has(token));
    const ready: number[] = [];
    let passes = false;
    const reached = new Set([first]);
    for (const item of reached) {
      if (symbols[item] !== NONE) {
        if (begins(symbols[item])) ready.push(item);
        if (empty[symbols[item]]) reached.add(item + 1);
        continue;
      }
      // The production is complete. Its left side may be the target, and may be the corner of something larger.
      const { lhs, notBefore } = this.productions[item];
      if (notBefore.includes(token)) continue;
      passes ||= lhs === target.symbol;
      for (const next of this.climbs(target, lhs)) reached.add(next);
    }
    return { ready, passes };
  }

  #emptinessOf(tokenClass: number): Emptiness {
    if (this.#emptiness[tokenClass]) return this.#emptiness[tokenClass];
    const productions = this.bnf.productions.filter((production) => this.#classes.allows(production, tokenClass));
    const empty = nullableSymbols({ ...this.bnf, productions });
    const after = Array.from(empty, (): number[] => []);
    for (let item of this.#firstItems.flat()) {
      for (; this.symbols[item] !== NONE; item++) {
        after[this.symbols[item]].push(item + 1);
        if (!empty[this.symbols[item]]) break;
      }
    }
    this.#emptiness[tokenClass] = { empty, after, targets: new Map() };
    return this.#emptiness[tokenClass];
  }

  #forgetMoves(): void {
    this.#moveCount = 0;
    for (const emptiness of this.#emptiness) for (const { moves } of emptiness?.targets.values() ?? []) moves.clear();
  }
}
