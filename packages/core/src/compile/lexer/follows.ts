import type { TokenSets } from "../../analysis/token-sets.js";
import { firstSets, followSets } from "../../analysis/token-sets.js";
import { END } from "../../program/tokens.js";
import { withoutVariants } from "../guards/unsplit.js";
import type { Rules } from "../rules.js";

/** The tokens that the grammar lets follow `previous`, where `END` stands for the start of the input. @beta */
export type Follows = (previous: number) => readonly number[];

/** Which tokens can follow which, for `%contextual`. Nothing is computed until it is asked for. @beta */
export function tokenFollows(split: Rules): Follows {
  const rules = withoutVariants(split);
  let first: TokenSets | undefined;
  let follow: TokenSets | undefined;
  return (previous) => {
    first ??= firstSets(rules);
    follow ??= followSets(rules, first);
    return previous === END ? first.list(rules.start) : follow.list(previous);
  };
}
