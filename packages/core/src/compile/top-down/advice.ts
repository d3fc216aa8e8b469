import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { FilterTrials } from "../remedies/filter-trials.js";
import { declaredTokens, LEVELS_AS_RULES, narrowerRule } from "../remedies/operators.js";
import type { Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";
import type { Reading } from "./readings.js";

/** What is known about a conflict. */
export interface Situation {
  readonly rules: Rules;
  readonly filters: FilterTrials;
  /** The next token. */
  readonly next: number;
  readonly readings: readonly Reading[];
  /** Its name. */
  readonly token: string;
  /** Both readings fit a whole sentence. */
  readonly ambiguous: boolean;
}

/** How to change the grammar so that a conflict goes away. */
export function adviceFor(situation: Situation): string {
  const { readings, filters, next, ambiguous } = situation;
  const longer = readings.find(({ takes }, side) => takes && readings[1 - side].passes);
  const shorter = readings.find((reading) => reading !== longer);
  const rewrite = ambiguous
    ? "this input has two readings: change the grammar so that only one is left"
    : "let both read the tokens that they share with the same rules, or make them differ sooner";
  if (!longer || !shorter) return rewrite;
  if (!shorter.origin) return operatorAdvice(situation, longer, shorter);
  // A filter stops only its ending here. If it can take the token too, the conflict would stay.
  if (shorter.takes) return rewrite;
  const { part, origin } = shorter;
  return filters.remedy([part?.kind === "option" || part?.kind === "repetition" ? part : origin], next, rewrite);
}

/** For a left-recursive rule that can both go on with a token, and end before it. */
function operatorAdvice({ rules, next, token }: Situation, { origin }: Reading, { around }: Reading): string {
  const encloses = around?.slots.some((slot, at) => slot.token === next && (at > 1 || around.rule !== origin?.rule));
  if (around && encloses) return narrowerRule(around, token);
  const operator = origin?.slots[1];
  if (!operator || (operator.token < 0 && !operator.spliced)) return LEVELS_AS_RULES;
  const declared = declaredTokens(rules);
  if (!declared.has(next)) {
    return `if ${token} is an operator, say how it groups with ${quoteGrammar(`%left ${token} ;`)} or ${quoteGrammar(`%right ${token} ;`)}`;
  }
  if (!around || around.text.includes("%prec") || around.slots.some((slot) => declared.has(slot.token))) {
    return LEVELS_AS_RULES;
  }
  return `give ${quoteGrammar(describeOrigin(around))} a precedence too: list its operator under %left or %right, or add %prec`;
}
