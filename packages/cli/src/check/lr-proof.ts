import { hasConflicts, type LrMethod, lrAutomaton, type Rules } from "@cfg/core/internal/compile";
import type { Budget } from "./budget.js";
import { whyUndecided } from "./verdicts.js";

/**
 * Whether the rules from each start have an LR(1) automaton without conflicts, which proves them unambiguous. The answer
 * is also no if building it takes more than a share of the budget, or passes a limit.
 */
export function isProvedLr1(starts: readonly Rules[], method: LrMethod, budget: Budget, share: number): boolean {
  try {
    return budget.spend(share, () => starts.every((rules) => !hasConflicts(rules, lrAutomaton(rules, method))));
  } catch (error) {
    // It throws on any error that is no limit.
    whyUndecided(error);
    return false;
  }
}
