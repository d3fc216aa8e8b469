import { deriving, productionsByLhs, symbolCount } from "../analysis/symbols.js";
import { limitError } from "../base/limits.js";
import type { Bnf, Production } from "../program/bnf.js";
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
  const productive = deriving(syntax, true);
  const usable = ({ rhs }: Production) => rhs.every((symbol) => symbol < tokenCount || productive[symbol]);
  const byLhs = productionsByLhs(syntax);
  const reached = new Set([syntax.start]);
  for (const symbol of reached) {
    for (const index of byLhs[symbol]) {
      const production = syntax.productions[index];
      if (usable(production)) for (const next of production.rhs) if (next >= tokenCount) reached.add(next);
    }
  }
  const productions = syntax.productions.filter((production) => reached.has(production.lhs) && usable(production));
  if (reached.size === syntax.nonterminals.length && productions.length === syntax.productions.length) return syntax;

  const numbers = new Int32Array(symbolCount(syntax));
  let next = tokenCount;
  for (let symbol = tokenCount; symbol < numbers.length; symbol++) if (reached.has(symbol)) numbers[symbol] = next++;
  const renumber = (symbol: number) => (symbol < tokenCount ? symbol : numbers[symbol]);
  return {
    ...syntax,
    nonterminals: syntax.nonterminals.filter((_, index) => reached.has(tokenCount + index)),
    productions: productions.map((one) => ({ ...one, lhs: renumber(one.lhs), rhs: one.rhs.map(renumber) })),
    start: renumber(syntax.start),
  };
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
