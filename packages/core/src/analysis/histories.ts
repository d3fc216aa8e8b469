import type { Lookback } from "../program/automaton.js";
import { END } from "../program/tokens.js";

/**
 * The longest history that `%contextual` knows for the end of the first `count` tokens of `types`. `previous` is the
 * last of them, or a token of `%indent` that is about to follow them.
 */
export function longestHistory(lookback: Lookback, previous: number, types: ArrayLike<number>, count: number): number {
  let index = count > 0 && types[count - 1] === previous ? count - 1 : count;
  let history = previous;
  for (;;) {
    const longer = lookback.get(history)?.get(index > 0 ? types[--index] : END);
    if (longer === undefined) return history;
    history = longer;
  }
}
