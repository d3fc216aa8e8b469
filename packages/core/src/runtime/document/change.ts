import type { Tokens } from "./tokens.js";

/** The old stretch `[from, oldTo)` has become the new `[from, newTo)`: of a text, or of its tokens. */
export interface Change {
  readonly from: number;
  readonly oldTo: number;
  readonly newTo: number;
}

/** How far all that follows a change has moved. */
export const shiftOf = ({ oldTo, newTo }: Change): number => newTo - oldTo;

/** A change that also takes in the new stretch `[from, to)`. */
export function widened(change: Change, from: number, to: number): Change {
  const newTo = Math.max(change.newTo, to);
  return { from: Math.min(change.from, from), oldTo: newTo - shiftOf(change), newTo };
}

/** A change of tokens, less those at either end that an `edit` of the text has neither touched nor changed. */
export function narrowed(change: Change, old: Tokens, fresh: Tokens, edit: Change): Change {
  const same = (was: number, is: number, shift: number) =>
    old.type(was) === fresh.type(is) &&
    old.start(was) + shift === fresh.start(is) &&
    old.end(was) + shift === fresh.end(is);
  let { from, oldTo, newTo } = change;
  const anyLeft = () => from < oldTo && from < newTo;
  while (anyLeft() && old.end(from) <= edit.from && same(from, from, 0)) from++;
  while (anyLeft() && old.start(oldTo - 1) >= edit.oldTo && same(oldTo - 1, newTo - 1, shiftOf(edit))) {
    oldTo--;
    newTo--;
  }
  return { from, oldTo, newTo };
}
