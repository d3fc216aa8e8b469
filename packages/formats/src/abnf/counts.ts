import type { Place } from "@cfg/core";
import type { Expression } from "@cfg/core/internal/compile";
import { group } from "../draft.js";

/** Gives a name to a sequence, unless it is one name or literal already, so that it can be repeated cheaply. */
export type Abbreviate = (items: readonly Expression[]) => Expression;

/** Up to this count, copies are written out, which keeps the grammar LL(1). Larger counts are made of pairs. */
const WRITTEN_OUT = 64;
/** Options nested deeper than this go in a rule of their own, to stay readable. */
const NESTED = 8;

export const optional = (items: readonly Expression[], place: Place): Expression => ({
  kind: "option",
  body: group([items], place),
  place,
});

export const many = (items: readonly Expression[], min: 0 | 1, place: Place): Expression => ({
  kind: "repetition",
  body: group([items], place),
  min,
  place,
});

/** From `min` to `max` times `items`, with one derivation for each count. */
export function repeated(
  items: readonly Expression[],
  min: number,
  max: number,
  place: Place,
  abbreviate: Abbreviate,
): Expression[] {
  if (max === 0 || items.length === 0) return [];
  if (max === 1) return min === 1 ? [...items] : [optional(items, place)];
  if (max === Infinity && min < 2) return [many(items, min === 0 ? 0 : 1, place)];

  const exactly = (one: Expression, count: number): Expression[] =>
    count <= WRITTEN_OUT
      ? new Array<Expression>(count).fill(one)
      : [...exactly(abbreviate([one, one]), Math.floor(count / 2)), ...exactly(one, count % 2)];
  const atMost = (one: Expression, count: number): Expression[] => {
    if (count === 0) return [];
    if (count > WRITTEN_OUT && count % 2 === 1)
      return [...atMost(abbreviate([one, one]), (count - 1) / 2), optional([one], place)];
    const nest = optional([one, ...atMost(one, count - 1)], place);
    return [count % NESTED === 0 || count > WRITTEN_OUT ? abbreviate([nest]) : nest];
  };
  const one = abbreviate(items);
  return max === Infinity
    ? [...exactly(one, min - 1), many([one], 1, place)]
    : [...exactly(one, min), ...atMost(one, max - min)];
}
