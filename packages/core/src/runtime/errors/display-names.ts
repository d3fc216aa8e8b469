import { NextSymbols } from "../../analysis/next-symbols.js";
import { firstSets, type TokenSets } from "../../analysis/token-sets.js";
import type { Bnf } from "../../program/bnf.js";
import type { DisplayNames } from "../../program/display-names.js";
import type { Diagnosis } from "../engine.js";

/**
 * The rules that could begin at an error are worked out from so many tokens before it. That keeps an error cheap
 * wherever it is, and makes its words the same on every engine and in recovery.
 */
const CONTEXT = 40;

interface Analysis {
  readonly next: NextSymbols;
  readonly first: TokenSets;
  /** The tokens that a filter may keep from beginning a rule. */
  readonly filtered: ReadonlySet<number>;
}

const analyses = new WeakMap<Bnf, Analysis>();

/** Puts the expected tokens in the words of `%name`: the names that apply, sorted, and the tokens that they leave. */
export function nameExpected(
  { bySymbol, bnf }: DisplayNames,
  types: Int32Array,
  { index, expected }: Diagnosis,
): { names: string[]; rest: number[] } {
  const names = new Set<string>();
  const rest = new Set(expected);
  if (bnf) {
    const analysis = analysisOf(bnf);
    const wanted = analysis.next.after(types.subarray(Math.max(0, index - CONTEXT), index), index <= CONTEXT);
    const possible = new Set(expected);
    // Walk down the left edges of the wanted symbols, and stop at a name: it is the outermost.
    for (const symbol of wanted) {
      if (symbol < bnf.tokens.length) continue;
      const name = bySymbol.get(symbol);
      const first = name === undefined ? [] : analysis.first.list(symbol);
      // The engine's list is exact, so it vetoes a rule that the context has not been enough to rule out.
      const fits = first.every((token) => possible.has(token) || analysis.filtered.has(token));
      if (name !== undefined && fits && first.some((token) => possible.has(token))) {
        names.add(name);
        for (const token of first) rest.delete(token);
        continue;
      }
      for (const production of analysis.next.byLhs[symbol]) {
        for (const inner of bnf.productions[production].rhs) {
          wanted.add(inner);
          if (!analysis.next.nullable[inner]) break;
        }
      }
    }
  }
  for (const token of rest) {
    const name = bySymbol.get(token);
    if (name === undefined) continue;
    names.add(name);
    rest.delete(token);
  }
  return { names: [...names].sort(), rest: [...rest] };
}

function analysisOf(bnf: Bnf): Analysis {
  const analysis = analyses.get(bnf) ?? {
    next: new NextSymbols(bnf),
    first: firstSets(bnf),
    filtered: new Set(bnf.productions.flatMap(({ notBefore }) => notBefore)),
  };
  analyses.set(bnf, analysis);
  return analysis;
}
