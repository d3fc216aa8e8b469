import { LEVELS_AS_RULES } from "../remedies/advice.js";
import type { FilterSite } from "../remedies/guard-edits.js";
import { narrowerRule } from "../remedies/second-uses.js";
import type { Reading } from "./readings.js";

/** If one reading takes the next token and the other can end before it, those two. */
function takerAndEnder(readings: readonly Reading[]): readonly Reading[] {
  const taker = readings.find(({ takes }, side) => takes && readings[1 - side].passes);
  return taker ? [taker, ...readings.filter((reading) => reading !== taker)] : [];
}

/** Where a guard against the next token could leave only the reading that takes it. */
export function endingsOf(readings: readonly Reading[]): FilterSite[] {
  const [, ender] = takerAndEnder(readings);
  // A guard stops only its ending here. If it can take the token too, the conflict would stay.
  if (!ender?.origin || ender.takes) return [];
  const { part, origin } = ender;
  return [part?.kind === "option" || part?.kind === "repetition" ? part : origin];
}

/** What to do about a conflict that no small edit settles. `ambiguous` says that both readings fit a whole sentence. */
export function generalRemedy(readings: readonly Reading[], next: number, name: string, ambiguous: boolean): string {
  const [taker, ender] = takerAndEnder(readings);
  if (ender && !ender.origin) {
    // A left-recursive rule can both go on with the token, and end before it.
    const { around } = ender;
    const encloses = around?.slots.some(
      ({ token }, at) => token === next && (at > 1 || around.rule !== taker.origin?.rule),
    );
    return around && encloses ? narrowerRule(around, name) : LEVELS_AS_RULES;
  }
  return ambiguous
    ? "this input has two readings: change the grammar so that only one is left"
    : "let both read the tokens that they share with the same rules, or make them differ sooner";
}
