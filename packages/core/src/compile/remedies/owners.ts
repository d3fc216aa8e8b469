import { listOf } from "../../base/printable.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import { printExpression, printName } from "../notation/print.js";
import { walkExpressions } from "../notation/walk.js";
import type { Nonterminal, Rules } from "../rules.js";

const SHOWN_RULES = 4;

/** The rules in which a part is written. Parts that are written alike are one to a parser, so it may be any. @beta */
export function describeOwners({ grammar }: Rules, { kind, text, rule }: Nonterminal): string {
  const owners = new Set([rule]);
  for (const { name, hidden, alternatives } of grammar.rules) {
    walkExpressions(alternatives, (one) => {
      if (one.kind === kind && printExpression(one) === text) owners.add(printName(name, hidden));
    });
  }
  return listOf([...owners].map(quoteGrammar), "or", SHOWN_RULES);
}
