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
export function tokenFollows(rules: Rules): Follows {
  const plain = withoutVariants(rules);
  let first: TokenSets | undefined;
  let follow: TokenSets | undefined;
  const follows: Follows = (previous) => {
    first ??= firstSets(plain);
    follow ??= followSets(plain, first);
    return previous === END ? first.list(plain.start) : follow.list(previous);
  };
  sources.set(follows, plain);
  return follows;
}
