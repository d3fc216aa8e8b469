import { once } from "../../base/once.js";
import type { Limits } from "../../program/limits.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { conditionsOfFilters } from "../guards/end-guards.js";
import { hideLeadingGuards, restoreLeadingGuards } from "../guards/leading.js";
import { lowerGuards } from "../guards/lower-guards.js";
import type { Grammar } from "../notation/grammar.js";
import { namesCode } from "../notation/guards.js";
import { findLosses } from "../precedence/losses.js";
import { applyPrecedence, type Ranked } from "../precedence/precedence.js";
import { possibleOrigins } from "../rewriting/dead-ends.js";
import type { Rules } from "../rules.js";
import { reduceSyntax } from "../symbols.js";
import { ANY_START, type Desugared, desugar, type ListForm } from "./desugar.js";
import { checkFilters } from "./filters.js";
import { withShapes } from "./shapes.js";

export interface Lowered {
  /** They can be used only if no problem is an error. */
  readonly rules: Rules;
  readonly problems: readonly Problem[];
  readonly spared: Ranked["spared"];
  /** The warnings of sentences that guards and precedence lose between them. These take a search, so they are asked for. */
  findLosses(): Problem[];
}

/** Turns a grammar whose names are sound into plain rules. */
export function lower(grammar: Grammar, start: string, limits: Limits, lists: ListForm): Lowered {
  const plain = reduceSyntax(desugar(grammar, start, limits, lists));
  const guarded = plain.guards.size > 0 || namesCode(grammar);
  const draft = withShapes(guarded ? lowerGuards(plain) : plain);
  // Another start rule may leave a filter's alternative no use; that matters only if no sentence is left.
  const checked = (grammar.starts ? start === ANY_START : start === grammar.start) || possibleOrigins(draft).size === 0;
  const filterProblems = checked ? checkFilters(draft) : [];
  const { rules, problems, spared } = withPrecedence(draft, guarded);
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
    spared,
    findLosses() {
      const unguarded = once(() => withPrecedence(withoutFilters(draft), false).rules);
      return grammar.precedence.length > 0 ? findLosses(draft, rules, unguarded) : [];
    },
  };
}

/** A guard at the start of an operator would hide its operand, so such guards are out of the way meanwhile. */
function withPrecedence(draft: Desugared, guarded: boolean): Ranked {
  const bare = guarded ? hideLeadingGuards(draft) : draft;
  const ranked =
    draft.grammar.precedence.length > 0 ? applyPrecedence(bare) : { rules: bare, problems: [], spared: [] };
  return guarded ? { ...ranked, rules: restoreLeadingGuards(ranked.rules) } : ranked;
}

function withoutFilters(draft: Desugared): Desugared {
  return { ...draft, productions: draft.productions.map((production) => ({ ...production, notBefore: [] })) };
}
