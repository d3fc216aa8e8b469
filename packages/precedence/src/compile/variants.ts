import type { Rules } from "@cfg/core/internal/compile";
import { productionsByLhs } from "@cfg/core/internal/runtime";
import type { BitSet } from "./bit-set.js";
import type { Budget } from "./budget.js";
import { type EmptyDerivations, endOf, joinMarks, type Mark, markKey } from "./empty-derivations.js";
import {
  firstTokens,
  type GrammarSymbol,
  leftCorners,
  type ProperGrammar,
  type ProperProduction,
  withoutUselessSymbols,
} from "./proper-grammar.js";

/** Symbols, with a mark before, between and after them. */
interface Run {
  readonly rhs: readonly number[];
  readonly marks: readonly Mark[];
}

/** A production with each part that can be empty either kept or dropped. */
interface Variant extends Run {
  readonly lhs: number;
  readonly origin: number;
}

const NO_MARK: Mark = { origins: [], notBefore: 0n };

/** Once a production has more variants than this, those of its start are gathered under a nonterminal of their own. */
const MOST_VARIANTS = 8;
const MOST_INLINED_VARIANTS = 32;
const DEEPEST_INLINING = 16;

/**
 * Removes empty productions. With `inlined`, options, groups and the rules named in it are also written out where they
 * are used, so that the parser need not say where they end until the rule around them does.
 */
export function properGrammar(
  rules: Rules,
  empty: EmptyDerivations,
  inlined: ReadonlySet<string> | undefined,
  budget: Budget,
): ProperGrammar {
  const tokenCount = rules.tokens.length;
  const expansion = new Expansion(rules, empty, inlined, budget);
  for (const index of rules.productions.keys()) expansion.add(index);
  const { symbols, variants } = expansion;
  const productions = withoutInnerFilters(tokenCount, symbols, variants, budget);
  return withoutUselessSymbols({ tokenCount, symbols, productions, start: rules.start }).grammar;
}

/** Writes productions out as their variants. */
class Expansion {
  /** Those of the rules, and then the parts that have been gathered. */
  readonly symbols: GrammarSymbol[];
  readonly variants: Variant[] = [];
  readonly #rules: Rules;
  readonly #empty: EmptyDerivations;
  readonly #inlined: ReadonlySet<string> | undefined;
  readonly #budget: Budget;
  readonly #byLhs: readonly (readonly number[])[];
  /** The symbol of each part, by its runs. */
  readonly #parts = new Map<string, number>();
  /** By symbol: the runs of all its productions. */
  readonly #runs = new Map<number, Run[]>();
  /** The symbols that are being written out. One that leads back to itself stays a symbol there. */
  readonly #open = new Set<number>();
  #size = 0;

  constructor(rules: Rules, empty: EmptyDerivations, inlined: ReadonlySet<string> | undefined, budget: Budget) {
    this.symbols = [
      ...rules.tokens.map(({ name }) => ({ kind: "token" as const, rule: "", text: name })),
      ...rules.nonterminals.map(({ kind, rule, text }) => ({ kind, rule, text })),
    ];
    this.#rules = rules;
    this.#empty = empty;
    this.#inlined = inlined;
    this.#budget = budget;
    this.#byLhs = productionsByLhs(rules);
  }

  /** Adds the variants of a production that are not empty. */
  add(index: number): void {
    const { lhs, origin } = this.#rules.productions[index];
    const runs = this.#expand(index).filter(({ rhs }) => rhs.length > 0);
    this.#define(lhs, origin, runs);
  }

  /** Every way to choose one form for each symbol of a production. */
  #expand(index: number): Run[] {
    const production = this.#rules.productions[index];
    const most = this.#inlined ? MOST_INLINED_VARIANTS : MOST_VARIANTS;
    let runs: Run[] = [{ rhs: [], marks: [NO_MARK] }];
    for (const symbol of production.rhs) {
      const forms = this.#formsOf(symbol);
      if (runs.length * forms.length > most) runs = this.#gather(runs, production.origin);
      runs = runs.flatMap((run) => forms.map((form) => this.#concatenate(run, form)));
    }
    return runs.map((run) => this.#concatenate(run, { rhs: [], marks: [endOf(this.#rules, production)] }));
  }

  /** What can stand for a symbol: its productions if it is to be written out, and else itself or nothing. */
  #formsOf(symbol: number): Run[] {
    const { kind, rule } = this.symbols[symbol];
    const inlined = this.#inlined;
    const wanted = kind === "rule" ? inlined?.has(rule) : inlined && kind !== "token" && kind !== "repetition";
    if (wanted && !this.#open.has(symbol) && this.#open.size < DEEPEST_INLINING) {
      this.#open.add(symbol);
      const runs = this.#runs.get(symbol) ?? this.#byLhs[symbol].flatMap((index) => this.#expand(index));
      this.#runs.set(symbol, runs);
      this.#open.delete(symbol);
      if (runs.length <= MOST_VARIANTS) return runs;
    }
    return [single(symbol), ...this.#empty.ways[symbol].map((mark) => ({ rhs: [], marks: [mark] }))];
  }

  /** Puts the runs that are not empty under one new symbol, so that their number stops multiplying. */
  #gather(runs: readonly Run[], origin: number): Run[] {
    const full = runs.filter(({ rhs }) => rhs.length > 0);
    if (full.length < 2) return [...runs];
    const key = full.map(({ rhs, marks }) => `${rhs} ${marks.map(markKey).join(" ")}`).join("|");
    let part = this.#parts.get(key);
    if (part === undefined) {
      const { rule, text } = this.#rules.origins[origin];
      part = this.symbols.length;
      this.#parts.set(key, part);
      this.#define(part, origin, full);
      this.#budget.checkSymbols(this.symbols.push({ kind: "part", rule, text }));
    }
    return [single(part), ...runs.filter(({ rhs }) => rhs.length === 0)];
  }

  #concatenate(a: Run, b: Run): Run {
    const seam = joinMarks([a.marks[a.rhs.length], b.marks[0]]);
    this.#budget.spend(a.marks.length + b.marks.length + seam.origins.length);
    return { rhs: [...a.rhs, ...b.rhs], marks: [...a.marks.slice(0, -1), seam, ...b.marks.slice(1)] };
  }

  #define(lhs: number, origin: number, runs: readonly Run[]): void {
    for (const run of runs) {
      this.#size += run.marks.reduce((sum, { origins }) => sum + origins.length, run.rhs.length);
      this.variants.push({ ...run, lhs, origin });
    }
    this.#budget.checkGrammarSize(this.#size);
  }
}

const single = (symbol: number): Run => ({ rhs: [symbol], marks: [NO_MARK, NO_MARK] });

/**
 * The filter of a dropped part forbids tokens in the middle of a variant. The symbol after it gives way to a copy,
 * added to `symbols`, that cannot start with those tokens, and so filters are left only at the ends of productions.
 */
function withoutInnerFilters(
  tokenCount: number,
  symbols: GrammarSymbol[],
  variants: readonly Variant[],
  budget: Budget,
): ProperProduction[] {
  const first = firstTokens(tokenCount, leftCorners(symbols.length, variants));
  const byLhs = symbols.map((): Variant[] => []);
  for (const variant of variants) byLhs[variant.lhs].push(variant);
  const work = symbols.map((_, symbol) => ({ lhs: symbol, source: symbol, forbidden: 0n }));
  const copies = new Map<string, number>();
  const narrowed = (source: number, filter: BitSet): number => {
    const forbidden = filter & first[source];
    if (forbidden === 0n) return source;
    if (forbidden === first[source]) return -1;
    const key = `${source} ${forbidden}`;
    const lhs = copies.get(key) ?? symbols.length;
    if (lhs === symbols.length) {
      copies.set(key, lhs);
      work.push({ lhs, source, forbidden });
      budget.checkSymbols(symbols.push(symbols[source]));
    }
    return lhs;
  };

  const productions: ProperProduction[] = [];
  for (const { lhs, source, forbidden } of work) {
    for (const variant of byLhs[source]) {
      const { marks, origin } = variant;
      budget.spend(marks.length);
      const rhs = variant.rhs.map((symbol, at) => narrowed(symbol, marks[at].notBefore | (at === 0 ? forbidden : 0n)));
      if (rhs.includes(-1)) continue;
      const { notBefore } = marks[rhs.length];
      productions.push({ lhs, rhs, notBefore, origin, marks: marks.map(({ origins }) => origins) });
    }
  }
  return productions;
}
