import { exactChartStepper } from "../../analysis/chart-stepper.js";
import type { Stepper } from "../../analysis/stepper.js";
import { cached } from "../../base/cached.js";
import { END } from "../../program/tokens.js";
import type { Syntax } from "../rules.js";
import { usefulParts } from "../symbols.js";
import { type CopyOf, copyByContext, mergeCopies } from "./copies.js";
import { type Classes, FilterContexts } from "./filter-contexts.js";

/**
 * The same derivations, with nonterminals copied so that whatever has been read can be completed without breaking a
 * `!` filter; the same object if that holds already. Exact errors rest on this. The filters that precedence adds are
 * left alone: they choose between trees, so another reading always goes on.
 * @beta
 */
export function withoutDeadEnds<S extends Syntax>(syntax: S): S {
  const copied = copyByNextToken(syntax);
  return copied ? mergeCopies(copied) : syntax;
}

/** The origins that stand in some derivation of a sentence which obeys the `!` filters. */
export function possibleOrigins(syntax: Syntax): Set<number> {
  const copied = copyByNextToken(syntax) ?? syntax;
  const { kept } = usefulParts(copied);
  return new Set(copied.productions.filter((_, index) => kept[index]).map(({ origin }) => origin));
}

/**
 * The context of a copy is what can come after it. A production is dropped where none of that lets it end. Gives nothing
 * if none is dropped anywhere.
 */
function copyByNextToken<S extends Syntax>(syntax: S): S | undefined {
  const { tokens, productions } = syntax;
  if (!productions.some(({ notBefore }) => notBefore.some((token) => tokens[token].filtered))) return undefined;

  const contexts = new FilterContexts(syntax);
  const keyOf = cached((classes: Classes) => classes.toString(32));
  const copy = (copyOf: CopyOf<Classes>, symbol: number, next: Classes): number => {
    if (symbol < tokens.length) return symbol;
    const essential = contexts.essential(symbol, next);
    return copyOf(symbol, keyOf(essential), essential);
  };
  let dropped = false;
  const copied = copyByContext<S, Classes>(syntax, {
    what: "the grammar with its ! filters worked in",
    start: (copyOf) => copy(copyOf, syntax.start, contexts.end),
    narrow(index, context, copyOf) {
      const { rhs } = productions[index];
      const nexts = new Array<Classes>(rhs.length);
      let next = contexts.allowed(index, context);
      for (let at = rhs.length - 1; at >= 0; at--) {
        nexts[at] = next;
        next = contexts.before(rhs[at], next);
      }
      if (next !== 0n) return rhs.map((symbol, at) => copy(copyOf, symbol, nexts[at]));
      dropped = true;
      return undefined;
    },
  });
  return dropped ? copied : undefined;
}

const exactForms = new WeakMap<Syntax, Syntax>();

/** A stepper for any grammar, at the start of the input. The productions must hold no markers. @beta */
export function chartStepper(rules: Syntax): Stepper {
  const exact = exactForms.get(rules) ?? withoutDeadEnds(rules);
  exactForms.set(rules, exact);
  return exactChartStepper(exact);
}

/** Whether some tokens are a sentence. */
export function accepts(rules: Syntax, tokens: readonly number[]): boolean {
  const stepper = chartStepper(rules);
  return [...tokens, END].every((token) => stepper.feed(token));
}
