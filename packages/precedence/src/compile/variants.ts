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
  const symbols: GrammarSymbol[] = [
    ...rules.tokens.map(({ name }) => ({ kind: "token" as const, rule: "", text: name })),
    ...rules.nonterminals.map(({ kind, rule, text }) => ({ kind, rule, text })),
  ];
  const most = inlined ? MOST_INLINED_VARIANTS : MOST_VARIANTS;
  const byLhs = productionsByLhs(rules);
  const variants: Variant[] = [];
  const parts = new Map<string, number>();
  const expansions = new Map<number, Run[]>();
  const open = new Set<number>();
  let size = 0;

  const concatenate = (a: Run, b: Run): Run => {
    const seam = joinMarks([a.marks[a.rhs.length], b.marks[0]]);
    budget.spend(a.marks.length + b.marks.length + seam.origins.length);
    return { rhs: [...a.rhs, ...b.rhs], marks: [...a.marks.slice(0, -1), seam, ...b.marks.slice(1)] };
  };
  const define = (lhs: number, origin: number, runs: readonly Run[]): void => {
    for (const run of runs) {
      size += run.marks.reduce((sum, { origins }) => sum + origins.length, run.rhs.length);
      variants.push({ ...run, lhs, origin });
    }
    budget.checkGrammarSize(size);
  };
  const gather = (runs: readonly Run[], origin: number): Run[] => {
    const full = runs.filter(({ rhs }) => rhs.length > 0);
    if (full.length < 2) return [...runs];
    const key = full.map(({ rhs, marks }) => `${rhs} ${marks.map(markKey).join(" ")}`).join("|");
    if (!parts.has(key)) {
      const { rule, text } = rules.origins[origin];
      parts.set(key, symbols.length);
      define(symbols.length, origin, full);
      budget.checkSymbols(symbols.push({ kind: "part", rule, text }));
    }
    return [single(parts.get(key) ?? 0), ...runs.filter(({ rhs }) => rhs.length === 0)];
  };
  const expand = (index: number): Run[] => {
    const production = rules.productions[index];
    let runs: Run[] = [{ rhs: [], marks: [NO_MARK] }];
    for (const symbol of production.rhs) {
      const forms = formsOf(symbol);
      if (runs.length * forms.length > most) runs = gather(runs, production.origin);
      runs = runs.flatMap((run) => forms.map((form) => concatenate(run, form)));
    }
    return runs.map((run) => concatenate(run, { rhs: [], marks: [endOf(rules, production)] }));
  };
  const runsOf = (symbol: number): Run[] => {
    const runs = expansions.get(symbol) ?? byLhs[symbol].flatMap(expand);
    expansions.set(symbol, runs);
    return runs;
  };
  const formsOf = (symbol: number): Run[] => {
    const { kind, rule } = symbols[symbol];
    const wanted = kind === "rule" ? inlined?.has(rule) : inlined && kind !== "token" && kind !== "repetition";
    if (wanted && !open.has(symbol) && open.size < DEEPEST_INLINING) {
      open.add(symbol);
      const runs = runsOf(symbol);
      open.delete(symbol);
      if (runs.length <= MOST_VARIANTS) return runs;
    }
    return [single(symbol), ...empty.ways[symbol].map((mark) => ({ rhs: [], marks: [mark] }))];
  };

  for (const [index, { lhs, origin }] of rules.productions.entries()) {
    const runs = expand(index).filter(({ rhs }) => rhs.length > 0);
    define(lhs, origin, runs);
  }
  const productions = withoutInnerFilters(tokenCount, symbols, variants, budget);
  return withoutUselessSymbols({ tokenCount, symbols, productions, start: rules.start }).grammar;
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
