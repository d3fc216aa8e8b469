import { exactChartStepper } from "../../analysis/chart-stepper.js";
import type { Stepper } from "../../analysis/stepper.js";
import { productionsByUse } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { Syntax } from "../rules.js";
import { specialize } from "./copies.js";

/** A set of token classes, one bit each. Each token that a `!` names is a class; all the rest are `OTHER`. */
type Classes = bigint;
const OTHER: Classes = 1n;

/**
 * The same derivations, with nonterminals copied so that whatever has been read can be completed without breaking a
 * `!` filter; the same object if that holds already. Exact errors rest on this. The filters that precedence adds are
 * left alone: they choose between trees, so another reading always goes on.
 * @beta
 */
export function withoutDeadEnds<S extends Syntax>(syntax: S): S {
  const { tokens, productions } = syntax;
  const classes = [OTHER];
  const classOf = tokens.map(({ filtered }) =>
    filtered ? classes[classes.push(1n << BigInt(classes.length)) - 1] : OTHER,
  );
  if (classes.length === 1) return syntax;

  /** For each nonterminal and each class of the token after it, the classes that the two together can start with. */
  const starts = syntax.nonterminals.map(() => classes.map(() => 0n));
  const before = (symbol: number, next: Classes): Classes => {
    if (symbol < 0 || next === 0n) return next;
    if (symbol < tokens.length) return classOf[symbol];
    return starts[symbol - tokens.length].reduce((all, some, index) => (next & classes[index] ? all | some : all), 0n);
  };
  const allowed = ({ notBefore }: Production, next: Classes): Classes =>
    notBefore.reduce((rest, token) => (tokens[token].filtered ? rest & ~classOf[token] : rest), next);

  const uses = productionsByUse(syntax);
  const pending = new Set(productions.keys());
  for (const index of pending) {
    pending.delete(index);
    const production = productions[index];
    const row = starts[production.lhs - tokens.length];
    for (const [column, next] of classes.entries()) {
      const found = production.rhs.reduceRight((rest, symbol) => before(symbol, rest), allowed(production, next));
      if ((found & ~row[column]) === 0n) continue;
      row[column] |= found;
      for (const user of uses[production.lhs]) pending.add(user);
    }
  }

  let dropped = false;
  const narrowed = specialize<S, Classes>(
    syntax,
    "the grammar with its ! filters worked in",
    (copyOf) => copyOf(syntax.start, `${OTHER}`, OTHER),
    (index, context, copyOf) => {
      const { rhs } = productions[index];
      const nexts = new Array<Classes>(rhs.length);
      let next = allowed(productions[index], context);
      for (let at = rhs.length - 1; at >= 0; at--) {
        // Nothing is forbidden before `OTHER`, so beside it the other classes make no difference.
        nexts[at] = next & OTHER ? OTHER : next;
        next = before(rhs[at], next);
      }
      if (next !== 0n) return rhs.map((symbol, at) => copyOf(symbol, `${nexts[at]}`, nexts[at]));
      dropped = true;
      return undefined;
    },
  );
  return dropped ? narrowed : syntax;
}

const exactForms = new WeakMap<Syntax, Syntax>();

/** A stepper for any grammar, at the start of the input. The productions must hold no markers. @beta */
export function chartStepper(rules: Syntax): Stepper {
  const exact = exactForms.get(rules) ?? withoutDeadEnds(rules);
  exactForms.set(rules, exact);
  return exactChartStepper(exact);
}
