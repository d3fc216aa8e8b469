import type { Syntax } from "../rules.js";

/** A different name for each symbol. Nonterminals that come from one rule are `E`, `E'`, `E'2` and so on. @beta */
export function distinctNames({ tokens, nonterminals }: Syntax): string[] {
  const names = tokens.map(({ name }) => name);
  const taken = new Set(names);
  const copies = new Map<string, number>();
  for (const { kind, text } of nonterminals) {
    const stem = kind === "repetition" && /\s(\*\*|\+\+)\s/.test(text) ? `(${text})` : text;
    let count = copies.get(stem) ?? 0;
    let name: string;
    do {
      name = count === 0 ? stem : `${stem}'${count === 1 ? "" : count}`;
      count++;
    } while (taken.has(name));
    copies.set(stem, count);
    taken.add(name);
    names.push(name);
  }
  return names;
}

/** A production in a top-down engine's `tables()`: `lhs → rhs`. */
export interface TopDownProduction {
  /** From 1. Tables and derivations name a production by it. */
  readonly number: number;
  readonly lhs: string;
  readonly rhs: readonly string[];
  /** The tokens just before which it may not end. */
  readonly notBefore: readonly string[];
}

/** The productions as plain data for `tables()`, numbered from 1 and without their markers. @beta */
export function describeProductions({ productions }: Syntax, names: readonly string[]): TopDownProduction[] {
  return productions.map(({ lhs, rhs, notBefore }, index) => ({
    number: index + 1,
    lhs: names[lhs],
    rhs: rhs.flatMap((symbol) => (symbol < 0 ? [] : names[symbol])),
    notBefore: notBefore.map((token) => names[token]),
  }));
}
