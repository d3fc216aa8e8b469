import type { GrammarSymbol, ProperGrammar, ProperProduction } from "./proper-grammar.js";

/** The place between two symbols of a right-hand side, as it was before any wrapping. */
export interface Site {
  readonly production: number;
  /** The index of the symbol after it. */
  readonly at: number;
  /** The symbols that now stand on either side. */
  readonly left: number;
  readonly right: number;
}

/**
 * What to put a new nonterminal around, at the site in `D → x C | E y`: a `"prefix"` is `x C`, `"primed"` is `E` and a
 * `"tail"` is `E y`. An `"own prefix"` is one that only the productions of `D` share.
 */
export type Wrapping = "prefix" | "own prefix" | "primed" | "tail";

/** One production before and after a step. */
export interface Change {
  readonly before: ProperProduction;
  readonly after: ProperProduction;
}

const FLAGS: Record<Wrapping, number> = { prefix: 1, "own prefix": 2, primed: 4, tail: 8 };

/**
 * A grammar whose sites are being wrapped. Each site has flags that are only ever set, which is why rewriting ends, and
 * the productions follow from the flags. Wrappers of one kind around the same symbols are one symbol.
 */
export class WrappedGrammar {
  readonly #original: ProperGrammar;
  readonly #flags: Uint8Array[];
  readonly #symbols: GrammarSymbol[];
  readonly #wrappers = new Map<string, number>();
  /** For each symbol that is a wrapper, its production. */
  readonly #unwrappings: (ProperProduction | undefined)[];
  readonly #productions: ProperProduction[];
  readonly #sites: Site[][] = [];

  constructor(original: ProperGrammar) {
    this.#original = original;
    this.#flags = original.productions.map(({ rhs }) => new Uint8Array(rhs.length));
    this.#symbols = [...original.symbols];
    this.#unwrappings = original.symbols.map(() => undefined);
    this.#productions = original.productions.map((_, index) => this.#build(index));
  }

  /** The grammar as it stands. A wrapper that is no longer in use keeps its number, but has no production. */
  current(): ProperGrammar {
    const productions = [...this.#productions];
    const seen = new Uint8Array(this.#symbols.length);
    for (let index = 0; index < productions.length; index++) {
      const { rhs } = productions[index];
      for (let at = 0; at < rhs.length; at++) {
        const production = this.#unwrappings[rhs[at]];
        if (!production || seen[rhs[at]]) continue;
        seen[rhs[at]] = 1;
        productions.push(production);
      }
    }
    return { ...this.#original, symbols: [...this.#symbols], productions };
  }

  /** For each symbol, the sites that it stands before. */
  sitesByLeft(): Site[][] {
    const lists = this.#symbols.map((): Site[] => []);
    for (let index = 0; index < this.#sites.length; index++) {
      const sites = this.#sites[index];
      for (let at = 0; at < sites.length; at++) lists[sites[at].left].push(sites[at]);
    }
    return lists;
  }

  /** Wraps those of the sites that are not wrapped in this way yet. */
  wrap(sites: readonly Site[], wrapping: Wrapping): Change[] {
    const touched = new Set<number>();
    for (const { production, at } of sites) {
      if (this.#flags[production][at] & FLAGS[wrapping]) continue;
      this.#flags[production][at] |= FLAGS[wrapping];
      touched.add(production);
    }
    return [...touched].map((index) => {
      const before = this.#productions[index];
      this.#productions[index] = this.#build(index);
      return { before, after: this.#productions[index] };
    });
  }

  /** Tails cut a right-hand side into stretches, each ending in the wrapper of the next, so the last is built first. */
  #build(index: number): ProperProduction {
    const production = this.#original.productions[index];
    const flags = this.#flags[index];
    const sites: Site[] = [];
    let built: number[] = [];
    for (let end = flags.length, from = end - 1; from >= 0; from--) {
      if (from > 0 && !(flags[from] & FLAGS.tail)) continue;
      const tail = built;
      built = [production.rhs[from]];
      for (let at = from + 1; at <= end && at < flags.length; at++) {
        if (flags[at] & FLAGS["own prefix"]) built = [this.#wrapper("prefix", built, production.lhs)];
        else if (flags[at] & FLAGS.prefix) built = [this.#wrapper("prefix", built)];
        let right = production.rhs[at];
        if (at === end) right = this.#wrapper(tail.length > 1 ? "tail" : "primed", tail);
        else if (flags[at] & FLAGS.primed) right = this.#wrapper("primed", [right]);
        sites.push({ production: index, at, left: built[built.length - 1], right });
        built.push(right);
      }
      end = from;
    }
    this.#sites[index] = sites;
    const { lhs, notBefore, origin, marks } = production;
    return { lhs, rhs: built, notBefore, origin, marks };
  }

  #wrapper(kind: "prefix" | "primed" | "tail", wraps: readonly number[], owner = -1): number {
    const key = `${kind} ${owner} ${wraps}`;
    const known = this.#wrappers.get(key);
    if (known !== undefined) return known;
    const lhs = this.#symbols.push({ kind, rule: "", text: "", wraps }) - 1;
    this.#unwrappings.push({ lhs, rhs: wraps, notBefore: 0n, origin: -1, marks: [] });
    this.#wrappers.set(key, lhs);
    return lhs;
  }
}
