import type { Graph } from "./graph.js";

/** A place where a walk takes another packing than the first. */
interface Detour {
  /** Which of the walk's nodes with several packings it is, from 0. */
  readonly fork: number;
  /** Which of that node's packings it takes, from 1. */
  readonly packing: number;
  /** The walk's detour before this one. */
  readonly previous?: Detour;
  /** How many forks the walk meets without this detour. */
  readonly forks: number;
}

/**
 * Gives the result of `walk` once for each way to answer its calls of `choose`, which picks a packing of a node.
 *
 * A walk is known by its detours. First packings lead round no cycle, so every walk ends. Each has two successors: one
 * moves its last detour on, and one adds a detour just after that. Taking the newest successor first needs little
 * memory; being `fair` and taking the oldest reaches each of infinitely many walks in the end.
 */
export function* everyWalk<T>(
  { packings }: Graph,
  fair: boolean,
  walk: (choose: (node: number) => number) => T,
): Generator<T, undefined, undefined> {
  /** The walks still to be made, each known by its last detour. The first has none. */
  let agenda: (Detour | undefined)[] = [undefined];
  let later: (Detour | undefined)[] = fair ? [] : agenda;
  while (agenda.length > 0) {
    const last = agenda.pop();
    const detours: Detour[] = [];
    for (let detour = last; detour; detour = detour.previous) detours.push(detour);
    let next = detours.pop();
    let forks = 0;
    let lastWidth = 0;
    yield walk((node) => {
      const width = packings[node + 1] - packings[node];
      if (width === 1 || forks++ !== next?.fork) return packings[node];
      const { packing } = next;
      next = detours.pop();
      lastWidth = width;
      return packings[node] + packing;
    });

    // Move the last detour on, to its next packing or else to the next fork; and add one after it.
    const fork = last ? last.fork + 1 : 0;
    if (last && last.packing + 1 < lastWidth) later.push({ ...last, packing: last.packing + 1 });
    else if (last && fork < last.forks) later.push({ ...last, fork, packing: 1 });
    if (fork < forks) later.push({ fork, packing: 1, previous: last, forks });
    if (fair && agenda.length === 0) [agenda, later] = [later.reverse(), []];
  }
}
