import type { DisplayNames } from "../program/display-names.js";
import { printRuleName } from "./notation/print.js";
import { atomKey, vocabularyOf } from "./notation/vocabulary.js";
import type { Rules } from "./rules.js";
import { sharedBnf } from "./syntax.js";

/** The symbols that `%name` names; nothing for a grammar without it. The name of a template goes to each instance. */
export function compileDisplayNames(rules: Rules): DisplayNames | undefined {
  const { grammar, tokens, nonterminals } = rules;
  if (!grammar.displayNames) return undefined;
  const given = new Map(grammar.displayNames.map(({ subject, text }) => [atomKey(subject), text]));
  /** By what messages would otherwise call the token or the rule. */
  const ofToken = new Map<string, string>();
  const ofRule = new Map<string, string | undefined>();
  const vocabulary = vocabularyOf(grammar);
  for (const { subject, text } of grammar.displayNames) {
    const token = vocabulary.find(subject);
    if (token !== undefined) ofToken.set(vocabulary.tokens[token].name, text);
  }
  for (const rule of grammar.rules) {
    ofRule.set(
      printRuleName(rule),
      given.get(atomKey({ kind: "name", name: rule.template ?? rule.name, place: rule.place })),
    );
  }

  const names = [
    ...tokens.map(({ name }) => ofToken.get(name)),
    ...nonterminals.map(({ kind, text }) =>
      (kind === "rule" ? ofRule : kind === "soft" ? ofToken : undefined)?.get(text),
    ),
  ];
  const bySymbol = new Map(names.flatMap((name, symbol) => (name === undefined ? [] : [[symbol, name] as const])));
  return names.slice(tokens.length).some((name) => name !== undefined)
    ? { bySymbol, bnf: sharedBnf(rules) }
    : { bySymbol };
}
