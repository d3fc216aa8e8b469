import type { Chart, Goal, State, Thread } from "../../analysis/chart.js";
import type { Program } from "../../program/program.js";

/** The innermost of the user's rules that the last token stands in, over all the readings that a state holds. */
export function rulesAround({ syntax, tokens }: Program, { corners }: Chart, state: State): string[] {
  const names = new Set<string>();
  const seen = new Map<Goal, Set<number>>();
  const pending: Pick<Thread, "item" | "goal">[] = [];
  const addAll = (list: Thread | undefined) => {
    for (let thread = list; thread; thread = thread.next) pending.push(thread);
  };
  addAll(state);
  for (const { item, goal } of pending) {
    const { lhs } = corners.productions[item];
    const symbols = seen.get(goal) ?? new Set();
    if (symbols.has(lhs)) continue;
    seen.set(goal, symbols.add(lhs));
    const name = syntax.rules[lhs - tokens.length];
    if (name) {
      names.add(name);
      continue;
    }
    // A group or a list, which several rules may share, belongs to whatever it stands in.
    for (const next of corners.climbs(goal.target, lhs)) pending.push({ item: next, goal });
    if (lhs === goal.target.symbol) addAll(goal.waiters);
  }
  return [...names];
}
