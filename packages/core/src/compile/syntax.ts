import type { Bnf, SyntaxTables } from "../program/bnf.js";
import { withoutDeadEnds } from "./rewriting/dead-ends.js";
import type { Rules } from "./rules.js";
import { bnfOf } from "./symbols.js";

const plainForms = new WeakMap<Rules, Bnf>();
const exactForms = new WeakMap<Rules, SyntaxTables>();

/** The productions of some rules. It is one object for all who ask, so that a generated module holds it once. */
export function sharedBnf(rules: Rules): Bnf {
  const bnf = plainForms.get(rules) ?? bnfOf(rules);
  plainForms.set(rules, bnf);
  return bnf;
}

/** What recovery and completion run on. It can take long to work out, so programs ask for it at the first error. */
export function compileSyntax(rules: Rules): SyntaxTables {
  const known = exactForms.get(rules);
  if (known) return known;
  const exact = withoutDeadEnds(rules);
  // An instance goes by the name of its template, as its nodes do.
  const templates = new Map(rules.grammar.rules.map(({ name, template }) => [name, template]));
  const tables = {
    bnf: exact === rules ? sharedBnf(rules) : bnfOf(exact),
    rules: exact.nonterminals.map(({ kind, rule }) => (kind === "rule" ? (templates.get(rule) ?? rule) : "")),
    ordered: rules.grammar.ordered === true,
  };
  exactForms.set(rules, tables);
  return tables;
}
