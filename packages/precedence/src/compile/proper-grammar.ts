import type { Rules, Syntax } from "@cfg/core/internal/compile";
import { BitMatrix, Inclusions } from "./bit-matrix.js";
import { type BitSet, bit, members } from "./bit-set.js";

/** A grammar without empty right-hand sides or useless symbols. Tokens keep their numbers, so `END` is symbol 0. */
export interface ProperGrammar {
  readonly tokenCount: number;
  /** Indexed by symbol, tokens first. */
  readonly symbols: readonly GrammarSymbol[];
  /** None, if the empty text is the only sentence. */
  readonly productions: readonly ProperProduction[];
  readonly start: number;
}

/** Where a symbol comes from. */
export interface GrammarSymbol {
  /** A `"part"` is the start of a long rule with many optional parts. The last three kinds are wrappers. */
  readonly kind: "token" | "rule" | "group" | "option" | "repetition" | "soft" | "part" | "prefix" | "primed" | "tail";
  /** The user's rule that it is or stands in; empty for a token or a wrapper. */
  readonly rule: string;
  /** As the user wrote it; empty for a wrapper. */
  readonly text: string;
  /** What a wrapper stands for. */
  readonly wraps?: readonly number[];
}

export interface ProperProduction {
  readonly lhs: number;
  readonly rhs: readonly number[];
  /** The tokens just before which it may not end. */
  readonly notBefore: BitSet;
  /** The user's alternative, for messages; -1 for a wrapper's production. */
  readonly origin: number;
  /**
   * The origins to report at each boundary of the right-hand side as it was before wrapping, from before its first
   * symbol to after its last. A wrapper's production has no boundaries of its own.
   */
  readonly marks: readonly (readonly number[])[];
}

export const lastOf = (symbols: readonly number[]): number => symbols[symbols.length - 1];

/** For each symbol, its productions. */
export function productionsOf(grammar: ProperGrammar): ProperProduction[][] {
  const lists = grammar.symbols.map((): ProperProduction[] => []);
  for (const production of grammar.productions) lists[production.lhs].push(production);
  return lists;
}

/** The grammar in the shape that core's analyses read. */
export function syntaxOf(rules: Rules, { symbols, tokenCount, productions, start }: ProperGrammar): Syntax {
  return {
    ...rules,
    nonterminals: symbols.slice(tokenCount).map(() => ({ ...rules.nonterminals[0] })),
    productions: productions.map(({ lhs, rhs, notBefore, origin }) => ({
      lhs,
      rhs,
      notBefore: members(notBefore),
      origin,
    })),
    start,
  };
}

type Skeleton = readonly Pick<ProperProduction, "lhs" | "rhs">[];

/** λ+: for each symbol, the symbols that can begin it. */
export function leftCorners(symbolCount: number, productions: Skeleton): BitMatrix {
  const corners = new BitMatrix(symbolCount);
  const inclusions = new Inclusions(symbolCount);
  for (let index = 0; index < productions.length; index++) {
    const { lhs, rhs } = productions[index];
    if (corners.has(lhs, rhs[0])) continue;
    corners.add(lhs, rhs[0]);
    inclusions.add(rhs[0], lhs);
  }
  return inclusions.close(corners);
}

/** For each symbol, the tokens that its text can start with. */
export function firstTokens(tokenCount: number, corners: BitMatrix): BitSet[] {
  return Array.from({ length: corners.rows }, (_, x) => (x < tokenCount ? bit(x) : corners.setBelow(x, tokenCount)));
}

/** The productions, grouped by right-hand side. */
export function byRightHandSide({ productions }: ProperGrammar): ProperProduction[][] {
  const groups = new Map<string, ProperProduction[]>();
  for (const production of productions) {
    const key = production.rhs.join();
    const group = groups.get(key);
    if (group) group.push(production);
    else groups.set(key, [production]);
  }
  return [...groups.values()];
}

/** The grammar without nonterminals that derive nothing or cannot be reached, and the old numbers of the rest. */
export function withoutUselessSymbols(grammar: ProperGrammar): { grammar: ProperGrammar; survivors: number[] } {
  const { tokenCount, symbols, start } = grammar;
  // First those that derive some tokens, then those of them that can be reached.
  const uses = symbols.map((): number[] => []);
  const unproven = grammar.productions.map(({ rhs }, index) => {
    for (const symbol of rhs) uses[symbol].push(index);
    return rhs.length;
  });
  const productive = new Set(symbols.slice(0, tokenCount).keys());
  for (const symbol of productive) {
    for (const index of uses[symbol]) if (--unproven[index] === 0) productive.add(grammar.productions[index].lhs);
  }

  const productions = grammar.productions.filter((_, index) => unproven[index] === 0);
  const alternatives = productionsOf({ ...grammar, productions });
  const reached = new Set([start]);
  for (const symbol of reached) for (const { rhs } of alternatives[symbol]) for (const next of rhs) reached.add(next);

  const kept = [...symbols.keys()].filter((symbol) => symbol < tokenCount || reached.has(symbol));
  const numbers = new Int32Array(symbols.length);
  for (const [number, symbol] of kept.entries()) numbers[symbol] = number;
  const renumber = (list: readonly number[]) => list.map((symbol) => numbers[symbol]);
  const reduced = {
    tokenCount,
    symbols: kept.map((symbol) => symbols[symbol]).map((s) => (s.wraps ? { ...s, wraps: renumber(s.wraps) } : s)),
    productions: kept
      .flatMap((symbol) => alternatives[symbol])
      .map((production) => ({ ...production, lhs: numbers[production.lhs], rhs: renumber(production.rhs) })),
    start: numbers[start],
  };
  return { grammar: reduced, survivors: kept };
}

/** Productions of one symbol each that lead from a nonterminal back to itself, if there are any. */
export function unitCycle(grammar: ProperGrammar): ProperProduction[] | undefined {
  const units = productionsOf(grammar).map((list) => list.filter(({ rhs }) => rhs.length === 1));
  // A depth-first search. By symbol: how many of its units have been followed, and whether it is on the path.
  const tried = new Int32Array(units.length);
  const open = new Uint8Array(units.length);
  for (let root = grammar.tokenCount; root < units.length; root++) {
    const path: ProperProduction[] = [];
    for (let symbol: number | undefined = root; symbol !== undefined; ) {
      const unit: ProperProduction | undefined = units[symbol][tried[symbol]++];
      open[symbol] = unit ? 1 : 0;
      if (!unit) {
        symbol = path.pop()?.lhs;
        continue;
      }
      path.push(unit);
      symbol = unit.rhs[0];
      if (open[symbol]) return path.slice(path.findIndex(({ lhs }) => lhs === unit.rhs[0]));
    }
  }
  return undefined;
}
