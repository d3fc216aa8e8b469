import { partition } from "../../base/code-points.js";
import { limitError } from "../../base/limits.js";
import type { CodePoints } from "../../program/automaton.js";
import type { Limits } from "../../program/limits.js";
import { ACCEPT, type Nfa } from "./nfa.js";

/** Visits to nodes that the construction may make for each state that it may build. */
const VISITS_PER_STATE = 200;
const MOVES_PER_VISIT = 4;

const NONE: readonly number[] = [];

/** A deterministic automaton whose states still list every token that ends in them. State 0 is dead. */
export interface Subsets {
  readonly classes: readonly CodePoints[];
  /** By state: pairs of a class and the state that it leads to, by rising class. */
  readonly edges: readonly (readonly number[])[];
  readonly matches: readonly (readonly number[])[];
  /** The state for each of the given lists of tokens. */
  readonly starts: readonly number[];
}

/** The subset construction. The states that spell out literals do not count towards the limit. */
export function determinize(
  nfa: Nfa,
  tokenLists: readonly (readonly number[])[],
  isLiteral: (token: number) => boolean,
  limits: Limits,
): Subsets {
  const { labels, next, owners } = nfa;
  const { classes, members } = partition(nfa.sets);
  let spare = owners.filter(isLiteral).length * tokenLists.length;
  let most = limits.lexerStates;
  const subsets: (readonly number[])[] = [NONE];
  /** By hash of their threads: a chain of states, from `latest` through `earlier`. */
  const latest = new Map<number, number>();
  const earlier = [0];
  const { visits } = nfa;
  let moves = 0;
  const tooLarge = () => limitError("the lexer's automaton", limits, "lexerStates");
  const stateOf = (nodes: readonly number[]): number => {
    const threads = nfa.close(nodes);
    if (threads.length === 0) return 0;
    let hash = 0;
    for (const node of threads) hash = (Math.imul(hash, 0x01000193) + node) & 0x3fffffff;
    let known = latest.get(hash) ?? 0;
    while (known !== 0 && !same(subsets[known], threads)) known = earlier[known];
    if (nfa.visits - visits + moves / MOVES_PER_VISIT > most * VISITS_PER_STATE) throw tooLarge();
    if (known !== 0) return known;
    if (threads.some((node) => isLiteral(owners[node])) && spare-- > 0) most++;
    if (subsets.length > most) throw tooLarge();
    earlier.push(latest.get(hash) ?? 0);
    latest.set(hash, subsets.length);
    return subsets.push(threads) - 1;
  };

  const starts = tokenLists.map((tokens) => stateOf(tokens.map((token) => nfa.entries[token])));
  const edges: (readonly number[])[] = [];
  const matches: (readonly number[])[] = [];
  const accepts = (node: number) => labels[node] === ACCEPT;
  // The classes that move the same threads form a group, such as the letters that continue no keyword. A group is
  // its parent's threads and one more, and group 0 has none.
  const groupOf = new Int32Array(classes.length);
  const groups = [{ parent: 0, node: 0, child: 0, target: 0 }];
  const used = new Int32Array(classes.length);
  for (const threads of subsets) {
    let usedCount = 0;
    groups.length = 1;
    groups[0].child = 0;
    for (const node of threads) {
      if (accepts(node)) continue;
      const firstNew = groups.length;
      moves += members[labels[node]].length;
      for (const member of members[labels[node]]) {
        const parent = groupOf[member];
        if (parent === 0) used[usedCount++] = member;
        if (groups[parent].child < firstNew) {
          groups[parent].child = groups.push({ parent, node: next[node], child: 0, target: -1 }) - 1;
        }
        groupOf[member] = groups[parent].child;
      }
    }
    if (usedCount > 1) used.subarray(0, usedCount).sort();
    const row = new Array<number>(2 * usedCount);
    for (let i = 0; i < usedCount; i++) {
      const group = groups[groupOf[used[i]]];
      if (group.target < 0) {
        const nodes = [group.node];
        for (let at = group.parent; at !== 0; at = groups[at].parent) nodes.push(groups[at].node);
        group.target = stateOf(nodes.reverse());
      }
      row[2 * i] = used[i];
      row[2 * i + 1] = group.target;
      groupOf[used[i]] = 0;
    }
    edges.push(row);
    matches.push(threads.some(accepts) ? threads.filter(accepts).map((node) => owners[node]) : NONE);
  }
  return { classes, edges, matches, starts };
}

function same(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((node, index) => node === b[index]);
}
