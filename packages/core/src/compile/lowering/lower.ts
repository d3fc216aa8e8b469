import type { Limits } from "../../program/limits.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { Grammar } from "../notation/grammar.js";
import { withoutDeadEnds } from "../rewriting/dead-ends.js";
import type { Rules } from "../rules.js";
import { reduceSyntax } from "../symbols.js";
import { desugar, type ListForm } from "./desugar.js";
import { checkFilters } from "./filters.js";
import { applyPrecedence } from "./precedence.js";
import { withShapes } from "./shapes.js";

/** Turns a grammar whose names are sound into plain rules. They can be used only if no problem is an error. */
export function lower(
  grammar: Grammar,
  start: string,
  limits: Limits,
  lists: ListForm,
): { rules: Rules; problems: Problem[] } {
  const draft = withShapes(reduceSyntax(desugar(grammar, start, limits, lists)));
  // Another start rule may leave a filter's alternative no use; that matters only if no sentence is left.
  const checked = start === grammar.start || withoutDeadEnds(draft).productions.length === 0;
  const filterProblems = checked ? checkFilters(draft) : [];
  const { rules, problems } = grammar.precedence.length > 0 ? applyPrecedence(draft) : { rules: draft, problems: [] };
  const { tokens, nonterminals, productions, origins } = rules;
  return {
    rules: { grammar, limits, tokens, nonterminals, productions, origins, start: rules.start },
    problems: [...filterProblems, ...problems],
  };
}
