import { deriving, productionsByLhs, symbolCount } from "../analysis/symbols.js";
import { limitError } from "../base/limits.js";
import type { Bnf } from "../program/bnf.js";
import type { Origin, Syntax } from "./rules.js";

/** A symbol as the user wrote it. @beta */
export function symbolName({ tokens, nonterminals }: Pick<Syntax, "tokens" | "nonterminals">, symbol: number): string {
  return symbol < tokens.length ? tokens[symbol].name : nonterminals[symbol - tokens.length].text;
}

/** An origin as `rule = alternative`. @beta */
export function describeOrigin({ rule, text }: Origin): string {
  return `${rule} = ${text || "(nothing)"}`;
}

/** Drops what derives nothing or cannot be reached, and renumbers the nonterminals. The start always stays. */
export function reduceSyntax<S extends Syntax>(syntax: S): S {
  const tokenCount = syntax.tokens.length;
  const { reached, kept } = usefulParts(syntax);
  const productions = syntax.productions.filter((_, index) => kept[index]);
  const nonterminals = syntax.nonterminals.filter((_, index) => reached[tokenCount + index]);
  if (nonterminals.length === syntax.nonterminals.length) {
    return productions.length === syntax.productions.length ? syntax : { ...syntax, productions };
  }

  const numbers = new Int32Array(reached.length);
  let next = tokenCount;
  for (let symbol = tokenCount; symbol < numbers.length; symbol++) if (reached[symbol]) numbers[symbol] = next++;
  const renumber = (symbol: number) => (symbol < tokenCount ? symbol : numbers[symbol]);
  return {
    ...syntax,
    nonterminals,
    productions: productions.map((one) => ({ ...one, lhs: renumber(one.lhs), rhs: one.rhs.map(renumber) })),
    start: renumber(syntax.start),
  };
}

/** Flags the symbols and the productions that stand in some derivation of a sentence, filters aside. */
export function usefulParts(syntax: Syntax): { reached: Uint8Array; kept: Uint8Array } {
  const { productions, start } = syntax;
  const tokenCount = syntax.tokens.length;
  const productive = deriving(syntax, true);
  const isProductive = (symbol: number) => symbol < tokenCount || productive[symbol];
  const byLhs = productionsByLhs(syntax);
  const reached = new Uint8Array(symbolCount(syntax));
  const kept = new Uint8Array(productions.length);
  const pending = [start];
  reached[start] = 1;
  const keep = (index: number) => {
    const { rhs } = productions[index];
    if (!rhs.every(isProductive)) return;
    kept[index] = 1;
    for (let at = 0; at < rhs.length; at++) {
      if (rhs[at] < tokenCount || reached[rhs[at]]) continue;
      reached[rhs[at]] = 1;
      pending.push(rhs[at]);
    }
  };
  for (const symbol of pending) byLhs[symbol].forEach(keep);
  return { reached, kept };
}

/** A function to call with each production that a rewriting adds; it throws once they pass `limits.grammarSize`. */
export function sizeMeter({ limits }: Pick<Syntax, "limits">, what: string): (rhs: readonly number[]) => void {
  let size = 0;
  return (rhs) => {
    size += Math.max(1, rhs.length);
    if (size > limits.grammarSize) throw limitError(what, limits, "grammarSize");
  };
}

/** The productions without the names and places of their symbols, for a `Program`. */
export function bnfOf({ tokens, nonterminals, productions, start, limits }: Syntax): Bnf {
  return {
    tokens: { length: tokens.length },
    nonterminals: { length: nonterminals.length },
    productions,
    start,
    limits,
  };
}
