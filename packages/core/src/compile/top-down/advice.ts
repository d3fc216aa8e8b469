import { LEVELS_AS_RULES } from "../remedies/advice.js";
import type { FilterSite } from "../remedies/guard-edits.js";
import { narrowerRule } from "../remedies/second-uses.js";
import type { Branch } from "./branches.js";

/** If one branch takes the next token and the other can end before it, those two. */
function takerAndEnder(branches: readonly Branch[]): readonly Branch[] {
  const taker = branches.find(({ takes }, side) => takes && branches[1 - side].passes);
  return taker ? [taker, ...branches.filter((branch) => branch !== taker)] : [];
}

/** Where a guard against the next token could leave only the branch that takes it. */
export function endingsOf(branches: readonly Branch[]): FilterSite[] {
  const [, ender] = takerAndEnder(branches);
  // A guard stops only its ending here. If it can take the token too, the conflict would stay.
  if (!ender?.origin || ender.takes) return [];
  const { part, origin } = ender;
  return [part?.kind === "option" || part?.kind === "repetition" ? part : origin];
}

/** What to do about a conflict that no small edit settles. `ambiguous` says that both branches fit a whole sentence. */
export function generalRemedy(branches: readonly Branch[], next: number, name: string, ambiguous: boolean): string {
  const [taker, ender] = takerAndEnder(branches);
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
