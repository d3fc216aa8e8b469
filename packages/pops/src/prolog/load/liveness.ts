import type { Store } from "../terms/store.js";
import { type Goal, Op } from "./database.js";

/** Whether a goal runs on the spot and has one answer at most, so that no process ever waits at it. */
export const isInline = ({ op }: Goal): boolean => op >= Op.unify && op <= Op.compare;

/** Follows each variable of a body from its first use to its last, to fill in the `live` and `merges` of its goals. */
export function traceLiveness(store: Store, head: readonly number[], goals: Goal[]): Goal[] {
  const uses = goals.map(({ args }) => store.variablesOf(args));
  const lastUse = new Map<number, number>();
  for (const [index, used] of uses.entries()) for (const number of used) lastUse.set(number, index);
  const live = new Set(store.variablesOf(head).filter((number) => lastUse.has(number)));
  let forks = 0;
  for (const [index, goal] of goals.entries()) {
    for (const number of uses[index]) {
      if (lastUse.get(number) === index) live.delete(number);
      else live.add(number);
    }
    if (isInline(goal)) continue;
    goal.live = [...live];
    goal.merges = forks >= 2;
    if (goal.op !== Op.builtin) forks++;
  }
  return goals;
}
