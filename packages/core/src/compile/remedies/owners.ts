import { listOf } from "../../base/printable.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import { printExpression, printRuleName } from "../notation/print.js";
import { walkExpressions } from "../notation/walk.js";
import type { Nonterminal, Rules } from "../rules.js";

const SHOWN_RULES = 4;

/** The rules in which a part is written. Parts that are written alike are one to a parser, so it may be any. @beta */
export function describeOwners({ grammar }: Rules, { kind, text, rule }: Nonterminal): string {
  const owners = new Set([rule]);
  for (const owner of grammar.rules) {
    walkExpressions(owner.alternatives, (one) => {
      if (one.kind === kind && printExpression(one) === text) owners.add(printRuleName(owner));
    });
  }
  return listOf([...owners].map(quoteGrammar), "or", SHOWN_RULES);
}
