import { nullableSymbols, productionsByUse } from "../../analysis/symbols.js";
import { cached } from "../../base/cached.js";
import type { Production } from "../../program/bnf.js";
import { END } from "../../program/tokens.js";
import type { Syntax } from "../rules.js";

/** A set of token classes, one bit each. Tokens that the same filters forbid are one class. */
export type Classes = bigint;
/** A set of filters, one bit each. Productions that forbid the same tokens have one filter. */
type Filters = bigint;

/** Classes that one nonterminal cannot tell apart when they come after it, and the filters of its own that forbid them. */
interface Column {
  readonly classes: Classes;
  readonly forbiddenBy: Filters;
}

/** How a nonterminal sees the token after it. Those with the same filters at their right edge share one view. */
interface View {
  readonly columns: readonly Column[];
  /** The answers of `essential` so far. */
  readonly essentials: Map<Classes, Classes>;
}

/**
 * What the written filters let come before what. Only the filters that can stand at the right edge of a nonterminal see
 * the token after it. Most nonterminals have none and few have many, so all work goes by those, and not by the tokens.
 */
export class FilterContexts {
  /** The class of the end of the input. */
  readonly end: Classes;
  readonly #syntax: Syntax;
  /** By token: its class. */
  readonly #classOf: readonly Classes[];
  /** By production: the classes that its filter forbids. */
  readonly #forbidden: readonly Classes[];
  /** By nonterminal, as are the next two. */
  readonly #views: readonly View[];
  /** For each column of its view: the classes that it can start with, when one of that column comes after it. */
  readonly #starts: Classes[][];
  /** The classes before which it can match nothing. */
  readonly #emptyBefore: Classes[];

  constructor(syntax: Syntax) {
    const { filterOf, signatures } = numberFilters(syntax);
    const classes = new Map([...new Set(signatures)].map((signature, index) => [signature, 1n << BigInt(index)]));
    const viewOf = cached((edge: Filters): View => ({ columns: columnsOf(classes, edge), essentials: new Map() }));
    const forbiddenBy = cached(
      (filter: Filters) => columnsOf(classes, filter).find((column) => column.forbiddenBy !== 0n)?.classes ?? 0n,
    );
    this.#syntax = syntax;
    this.#classOf = signatures.map((signature) => classes.get(signature) as Classes);
    this.#forbidden = filterOf.map(forbiddenBy);
    this.#views = filtersAtRightEdge(syntax, filterOf).map(viewOf);
    this.#starts = this.#views.map(({ columns }) => columns.map(() => 0n));
    this.#emptyBefore = this.#views.map(() => 0n);
    this.end = this.#classOf[END];
    untilStable(syntax, (index) => this.#addStarts(index));
  }

  /** Those of `next` before which a production may end. */
  allowed(production: number, next: Classes): Classes {
    return next & ~this.#forbidden[production];
  }

  /** The classes that a symbol and one of `next` after it can start with. A marker reads nothing. */
  before(symbol: number, next: Classes): Classes {
    return this.#firstOf(symbol, next) | this.#passing(symbol, next);
  }

  /**
   * All that a nonterminal needs to know of `next`, so that sets which it cannot tell apart come out equal: whole columns,
   * and none that its filters forbid wherever they forbid another.
   */
  essential(symbol: number, next: Classes): Classes {
    const { columns, essentials } = this.#views[symbol - this.#classOf.length];
    let essential = essentials.get(next);
    if (essential === undefined) {
      const present = columns.filter(({ classes }) => (classes & next) !== 0n);
      essential = present
        .filter((one) => !present.some((other) => other !== one && (other.forbiddenBy & ~one.forbiddenBy) === 0n))
        .reduce((all, { classes }) => all | classes, 0n);
      essentials.set(next, essential);
    }
    return essential;
  }

  /** The classes of the first token that a symbol reads, when one of `next` comes after it. */
  #firstOf(symbol: number, next: Classes): Classes {
    if (symbol < 0 || next === 0n) return 0n;
    const nonterminal = symbol - this.#classOf.length;
    if (nonterminal < 0) return this.#classOf[symbol];
    const { columns } = this.#views[nonterminal];
    const starts = this.#starts[nonterminal];
    let first = 0n;
    for (let at = 0; at < columns.length; at++) if ((columns[at].classes & next) !== 0n) first |= starts[at];
    return first;
  }

  /** Those of `next` before which a symbol can read nothing. */
  #passing(symbol: number, next: Classes): Classes {
    if (symbol < 0) return next;
    return symbol < this.#classOf.length ? 0n : next & this.#emptyBefore[symbol - this.#classOf.length];
  }

  /** Adds what one production shows about its nonterminal, and says whether that was news. */
  #addStarts(production: number): boolean {
    const { lhs, rhs } = this.#syntax.productions[production];
    const nonterminal = lhs - this.#classOf.length;
    const starts = this.#starts[nonterminal];
    let changed = false;
    for (const [column, { classes }] of this.#views[nonterminal].columns.entries()) {
      // The symbols from `at` on can start with `first`, or read nothing before `empty`.
      let first = 0n;
      let empty = this.allowed(production, classes);
      for (let at = rhs.length - 1; at >= 0; at--) {
        first = this.#firstOf(rhs[at], first | empty) | this.#passing(rhs[at], first);
        empty = this.#passing(rhs[at], empty);
      }
      if ((first & ~starts[column]) === 0n && (empty & ~this.#emptyBefore[nonterminal]) === 0n) continue;
      starts[column] |= first;
      this.#emptyBefore[nonterminal] |= empty;
      changed = true;
    }
    return changed;
  }
}

/** Gives each production its filter, if it has one, and each token its signature: the filters that forbid it. */
function numberFilters({ tokens, productions }: Syntax): { filterOf: Filters[]; signatures: Filters[] } {
  const signatures = tokens.map(() => 0n);
  const bits = new Map([["", 0n]]);
  // Copies of a production share their list, which can be as long as the vocabulary.
  const filterFor = cached((notBefore: Production["notBefore"]) => {
    const written = notBefore.filter((token) => tokens[token].filtered);
    const key = written.join();
    const bit = bits.get(key) ?? 1n << BigInt(bits.size - 1);
    bits.set(key, bit);
    for (const token of written) signatures[token] |= bit;
    return bit;
  });
  return {
    filterOf: productions.map(({ notBefore }) => (notBefore.length > 0 ? filterFor(notBefore) : 0n)),
    signatures,
  };
}

/** Joins the classes, which are given by their signatures, that some filters cannot tell apart. */
function columnsOf(classes: ReadonlyMap<Filters, Classes>, filters: Filters): Column[] {
  const columns = new Map<Filters, Classes>();
  for (const [signature, one] of classes) {
    columns.set(signature & filters, (columns.get(signature & filters) ?? 0n) | one);
  }
  return [...columns].map(([forbiddenBy, joined]) => ({ classes: joined, forbiddenBy }));
}

/** By nonterminal: the filters of the productions that can end where it does. */
function filtersAtRightEdge(syntax: Syntax, filterOf: readonly Filters[]): Filters[] {
  const tokenCount = syntax.tokens.length;
  const nullable = nullableSymbols(syntax);
  const edges = syntax.nonterminals.map(() => 0n);
  untilStable(syntax, (index) => {
    const { lhs, rhs } = syntax.productions[index];
    const known = edges[lhs - tokenCount];
    let found = known | filterOf[index];
    for (const symbol of rhs.toReversed()) {
      if (symbol >= tokenCount) found |= edges[symbol - tokenCount];
      if (symbol >= 0 && !nullable[symbol]) break;
    }
    edges[lhs - tokenCount] = found;
    return found !== known;
  });
  return edges;
}

/** Calls `update` for each production, and again whenever it has reported news about a symbol in it. */
function untilStable(syntax: Syntax, update: (production: number) => boolean): void {
  const uses = productionsByUse(syntax);
  // Rules tend to come before their parts, so most parts are settled first.
  const pending = new Set([...syntax.productions.keys()].reverse());
  for (const index of pending) {
    pending.delete(index);
    if (update(index)) for (const user of uses[syntax.productions[index].lhs]) pending.add(user);
  }
}
