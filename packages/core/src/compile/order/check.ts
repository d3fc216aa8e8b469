import type { Problem } from "../diagnostics/diagnostic.js";
import type { Rules } from "../rules.js";
import { checkCycles } from "./cycles.js";
import { checkNeverChosen } from "./never-chosen.js";
import { checkOrderedOperators } from "./operators.js";

/** The problems that a grammar has because it is `%ordered`. */
export function checkOrder(rules: Rules): Problem[] {
  const cycles = checkCycles(rules);
  // With a cycle no tree comes first, so there is no telling which alternative is chosen.
  return [...cycles, ...checkOrderedOperators(rules.grammar), ...(cycles.length > 0 ? [] : checkNeverChosen(rules))];
}
