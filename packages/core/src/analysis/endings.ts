import { Heap } from "../base/heap.js";
import { limitError } from "../base/limits.js";
import { END } from "../program/tokens.js";
import type { Chart, Goal, State, Thread, Witness } from "./chart.js";
import { type LeftCorners, NONE } from "./left-corners.js";

/** The fewest tokens that finish the input from a thread, filters aside. Its goal must have its `rest`. */
function restOf(corners: LeftCorners, { item, goal }: Thread): number {
  const way = corners.ways(goal.target).get(corners.productions[item].lhs);
  return corners.shortest.rests[item] + (way?.length ?? 0) + goal.rest;
}

/** The first thread of a list that has the shortest way to the end. */
function nearest(corners: LeftCorners, list: Thread): Thread {
  // Goals are measured from the root upwards: one stays on this stack until all those below it are done.
  const pending: Goal[] = [];
  const demand = (threads?: Thread) => {
    for (let thread = threads; thread; thread = thread.next) if (thread.goal.rest === NONE) pending.push(thread.goal);
  };
  const least = (threads: Thread) => {
    let best = threads;
    for (let one = best.next; one; one = one.next) if (restOf(corners, one) < restOf(corners, best)) best = one;
    return best;
  };
  demand(list);
  while (pending.length > 0) {
    const { length } = pending;
    const goal = pending[length - 1];
    if (goal.rest === NONE) demand(goal.waiters);
    if (pending.length > length) continue;
    if (goal.rest === NONE) goal.rest = goal.waiters ? restOf(corners, least(goal.waiters)) : 0;
    pending.pop();
  }
  return least(list);
}

/** How many tokens it takes at least to finish the input, `END` included. */
export const distanceToEnd = ({ corners }: Chart, state: State): number => restOf(corners, nearest(corners, state));

/** The shortest run of tokens that finishes the input if filters are ignored, or a start of it with `least` or more. */
export function shortestEnding({ corners }: Chart, state: State, least = Infinity): number[] {
  const { yields } = corners.shortest;
  const symbols: number[] = [];
  // Levels that add no token count for a little, so that a start takes bounded time on a stack of any depth.
  let length = 0;
  for (let list: Thread | undefined = state; list && length < least; length += 1 / 16) {
    const { item, goal }: Thread = nearest(corners, list);
    for (let at = item; at !== NONE; at = corners.ways(goal.target).get(corners.productions[at].lhs)?.item ?? NONE) {
      length += corners.shortest.rests[at];
      for (; corners.symbols[at] > END; at++) symbols.push(corners.symbols[at]);
    }
    list = goal.waiters;
  }
  return yields.tokens(symbols);
}

/** A short run of tokens, without `END`, that finishes the input. It depends on the state alone. */
export function endingOf(chart: Chart, state: State): number[] {
  const tokens = shortestEnding(chart, state);
  if (chart.corners.filtered.size === 0) return tokens;
  const end = [...tokens, END].reduce<State | undefined>((at, token) => at && chart.next(at, token), state);
  return end ? tokens : searchEnding(chart, state);
}

/** A best-first search, for when the shortest way breaks a filter. Since there are no dead ends, it finds one. */
function searchEnding(chart: Chart, from: State): number[] {
  const { limits } = chart.corners.bnf;
  const ways = new Heap<{ state: State; tokens: Witness | undefined }>();
  // States go by their hashes here: whether equal ones are one object depends on what was parsed before.
  const seen = new Set<string>();
  ways.push(0, { state: from, tokens: undefined });
  for (let way = ways.pop(); way && seen.size < limits.tableSize; way = ways.pop()) {
    if (chart.next(way.state, END)) return tokensOf(way.tokens);
    const length = (way.tokens?.length ?? 0) + 1;
    for (const token of chart.expected(way.state)) {
      const state = chart.next(way.state, token) as State;
      if (seen.size === seen.add(`${state.hash} ${state.item} ${state.goal.hash}`).size) continue;
      ways.push(length + 2 * distanceToEnd(chart, state), { state, tokens: { token, length, before: way.tokens } });
    }
  }
  throw limitError("the search for a way to finish the input", limits, "tableSize");
}

/** The tokens of a witness, from the first on. */
export function tokensOf(witness: Witness | undefined): number[] {
  const tokens: number[] = [];
  for (let rest = witness; rest; rest = rest.before) tokens.push(rest.token);
  return tokens.reverse();
}
