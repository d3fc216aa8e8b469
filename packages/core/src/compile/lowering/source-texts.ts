import type { Place } from "../diagnostics/diagnostic.js";
import { printName } from "../notation/print.js";
import type { Rules } from "../rules.js";

/** The rules with the user's own text in place of what a reader made of it, for a grammar that `quotesSource`. */
export function withSourceTexts<R extends Rules>(rules: R): R {
  const { grammar, nonterminals, origins } = rules;
  const owners = new Map(grammar.rules.map(({ name, hidden, partOf = name }) => [printName(name, hidden), partOf]));
  const textAt = ({ source = 0, start, end }: Place) =>
    grammar.sources[source].text.slice(start, end).replace(/\s+/g, " ");
  const ownerOf = (rule: string) => owners.get(rule) ?? rule;
  return {
    ...rules,
    nonterminals: nonterminals.map((one) => ({ ...one, rule: ownerOf(one.rule), text: textAt(one.place) })),
    origins: origins.map((one) => ({ ...one, rule: ownerOf(one.rule), text: one.text && textAt(one.place) })),
  };
}
