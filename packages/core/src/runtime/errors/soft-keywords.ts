import { NextSymbols } from "../../analysis/next-symbols.js";
import type { Program } from "../../program/program.js";
import type { SoftKeywordTables } from "../../program/soft-keywords.js";
import type { Diagnosis } from "../engine.js";

/** What the rules want at an error is worked out from so many tokens before it, which keeps an error cheap. */
const CONTEXT = 40;

const analyses = new WeakMap<SoftKeywordTables, NextSymbols>();

/** The expected tokens, less the `%soft` keywords that could stand there only as a name, which the list has already. */
export function withoutSoftKeywords(program: Program, types: Int32Array, { index, expected }: Diagnosis): number[] {
  const { tokens } = program;
  const soft = program.soft as SoftKeywordTables;
  const names = new Set(expected.map((token) => tokens[token].name));
  const isCovered = (token: number) => soft.alsoAre.get(tokens[token].name)?.some((name) => names.has(name));
  if (!expected.some(isCovered)) return [...expected];

  const next = analyses.get(soft) ?? new NextSymbols(soft.bnf);
  analyses.set(soft, next);
  // Walk down the left edges of what is wanted. A keyword that is met outside the soft symbols is wanted as itself.
  const wanted = next.after(types.subarray(Math.max(0, index - CONTEXT), index), index <= CONTEXT);
  for (const symbol of wanted) {
    for (const production of soft.symbols.has(symbol) ? [] : next.byLhs[symbol]) {
      for (const inner of soft.bnf.productions[production].rhs) {
        wanted.add(inner);
        if (!next.nullable[inner]) break;
      }
    }
  }
  return expected.filter((token) => wanted.has(token) || !isCovered(token));
}
