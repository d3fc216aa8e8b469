import type { Automaton } from "@cfg/core/internal/compile";
import { column, list } from "./source.js";

/** A Unicode property has over a thousand bounds. The gaps between them compress to a third of their size. */
const LONG_MAP = 300;

/**
 * An automaton as `follow` reads it: a step function from code points to classes, then one for each state from
 * classes to states. A step function is pairs of a rising bound and the value from there on; it is 0 before the first.
 */
export function machineCode({ classes, states }: Automaton): string {
  const runs = classes.flatMap((set, member) => set.flatMap((from, at) => (at % 2 === 0 ? [[from, member]] : [])));
  const rows = states.slice(1).map(({ edges }) => {
    const pairs: number[][] = [];
    for (let at = 0; at < edges.length; at += 2) {
      pairs.push([edges[at], edges[at + 1]]);
      if (edges[at + 2] !== edges[at] + 1) pairs.push([edges[at] + 1, 0]);
    }
    return pairs;
  });
  const classMap = stepFunction(runs.sort((a, b) => a[0] - b[0]));
  const gaps = classMap.map((value, at) => (at % 2 === 0 ? value - (classMap[at - 2] ?? 0) : value));
  return column([
    classMap.length > LONG_MAP ? `fromGaps(${list(gaps)})` : list(classMap),
    ...rows.map(stepFunction).map(list),
  ]);
}

function stepFunction(pairs: readonly number[][]): number[] {
  return pairs.filter(([, value], at) => value !== (pairs[at - 1]?.[1] ?? 0)).flat();
}

/** The targets of a state's edges. */
export const targetsOf = ({ states }: Automaton, state: number): number[] => [
  ...new Set(states[state].edges.filter((_, at) => at % 2 === 1)),
];

/** The states that the lexer can begin a token in. */
export const startsOf = ({ modes }: Automaton): number[] => [
  ...new Set(modes.flatMap(({ starts }) => starts.map(({ state }) => state))),
];

/** Whether any token changes the mode. */
export const isModal = ({ modes }: Automaton): boolean => modes.some(({ actions }) => actions.length > 0);

export const fallbacksOf = ({ modes }: Automaton) => [
  ...new Map(
    modes.flatMap(({ starts }) => starts.flatMap(({ fallbacks }) => fallbacks)).map((one) => [one.token, one]),
  ).values(),
];

/** Whether the automaton can read any amount of text in vain and lexing still go on, as with `a` and `a*b`. */
export function canOverrun(automaton: Automaton): boolean {
  const { states } = automaton;
  const isAccepting = (state: number) => states[state].accepts.length > 0;
  const beyond = new Set(
    fallbacksOf(automaton).length > 0 ? startsOf(automaton) : [...states.keys()].filter(isAccepting),
  );
  for (const state of beyond) for (const target of targetsOf(automaton, state)) beyond.add(target);

  // States are taken away once nothing leads to them. Any that are left lie on or after a cycle.
  const entries = new Map([...beyond].filter((state) => !isAccepting(state)).map((state) => [state, 0]));
  const count = (state: number, change: number) =>
    targetsOf(automaton, state).filter((target) => {
      const known = entries.get(target);
      if (known !== undefined) entries.set(target, known + change);
      return entries.get(target) === 0;
    });
  for (const state of entries.keys()) count(state, 1);
  const free = [...entries.keys()].filter((state) => entries.get(state) === 0);
  for (const state of free) free.push(...count(state, -1));
  return free.length < entries.size;
}

export const MACHINES = `
/** A step function whose bounds are written as the gaps between them. */
function fromGaps(pairs«: number[]»)«: number[]» {
  for (let at = 2; at < pairs.length; at += 2) pairs[at]! += pairs[at - 2]!;
  return pairs;
}

/** The value of a step function, which is pairs of a rising bound and the value from there on. */
function valueAt«<T>»(pairs«: T[]», key«: number»)«: T | 0» {
  let low = 0;
  for (let high = pairs.length >> 1; low < high; ) {
    const middle = (low + high) >> 1;
    if («(»pairs[2 * middle]« as number)» <= key) low = middle + 1;
    else high = middle;
  }
  return low === 0 ? 0 : pairs[2 * low - 1]!;
}

/** The state after a code point, or 0. A machine maps code points to classes, then for each state classes to states. */
function follow(machine«: number[][]», state«: number», code«: number»)«: number» {
  return state && valueAt(machine[state]!, valueAt(machine[0]!, code));
}
`;
