import type { TokenSets } from "../../analysis/token-sets.js";
import { firstSets, followSets } from "../../analysis/token-sets.js";
import { END } from "../../program/tokens.js";
import { withoutVariants } from "../guards/unsplit.js";
import type { Rules } from "../rules.js";

/** The tokens that the grammar lets follow `previous`, where `END` stands for the start of the input. @beta */
export type Follows = (previous: number) => readonly number[];

const sources = new WeakMap<Follows, Rules>();

/** The rules that `tokenFollows` made a function from. They tell what may follow several tokens, too. */
export const rulesBehind = (follows: Follows): Rules | undefined => sources.get(follows);

/** Which tokens can follow which, for `%contextual`. Nothing is computed until it is asked for. @beta */
export function tokenFollows(split: Rules): Follows {
  const rules = withoutVariants(split);
  let first: TokenSets | undefined;
  let follow: TokenSets | undefined;
  const follows: Follows = (previous) => {
    first ??= firstSets(rules);
    follow ??= followSets(rules, first);
    return previous === END ? first.list(rules.start) : follow.list(previous);
  };
  sources.set(follows, rules);
  return follows;
}
