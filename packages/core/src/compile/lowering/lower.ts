import type { Limits } from "../../program/limits.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { conditionsOfFilters } from "../guards/end-guards.js";
import { hideLeadingGuards, restoreLeadingGuards } from "../guards/leading.js";
import { lowerGuards } from "../guards/lower-guards.js";
import type { Grammar } from "../notation/grammar.js";
import { namesCode } from "../notation/guards.js";
import { applyPrecedence } from "../precedence/precedence.js";
import { withoutDeadEnds } from "../rewriting/dead-ends.js";
import type { Rules } from "../rules.js";
import { reduceSyntax } from "../symbols.js";
import { ANY_START, desugar, type ListForm } from "./desugar.js";
import { checkFilters } from "./filters.js";
import { withShapes } from "./shapes.js";

/** Turns a grammar whose names are sound into plain rules. They can be used only if no problem is an error. */
export function lower(
  grammar: Grammar,
  start: string,
  limits: Limits,
  lists: ListForm,
): { rules: Rules; problems: Problem[] } {
  const plain = reduceSyntax(desugar(grammar, start, limits, lists));
  const guarded = plain.guards.size > 0 || namesCode(grammar);
  const draft = withShapes(guarded ? lowerGuards(plain) : plain);
  // Another start rule may leave a filter's alternative no use; that matters only if no sentence is left.
  const checked =
    (grammar.starts ? start === ANY_START : start === grammar.start) || withoutDeadEnds(draft).productions.length === 0;
  const filterProblems = checked ? checkFilters(draft) : [];
  const bare = guarded ? hideLeadingGuards(draft) : draft;
  const { rules: ranked, problems } =
    grammar.precedence.length > 0 ? applyPrecedence(bare) : { rules: bare, problems: [] };
  const rules = guarded ? restoreLeadingGuards(ranked) : ranked;
  const { tokens, nonterminals, productions, origins } = rules;
  return {
    rules: {
      grammar,
      limits,
      tokens,
      nonterminals,
      productions,
      origins,
      start: rules.start,
      guardTables: draft.guardTables,
      guardConditions: draft.guardConditions ?? conditionsOfFilters(draft),
    },
    problems: [...filterProblems, ...problems],
  };
}
