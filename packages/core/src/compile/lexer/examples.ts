// Readable texts for tokens, for messages and for sample input.

import { intersection } from "../../base/code-points.js";
import type { Automaton, CodePoints } from "../../program/automaton.js";

/** A set from rising ranges, each written as its first character and its last. */
const setOf = (...ranges: string[]): CodePoints =>
  ranges.flatMap((range) => Array.from(range, (character, last) => (character.codePointAt(0) ?? 0) + last));

/** Characters, most readable first: a-z, 0-9, A-Z, the space, other ASCII, the line feed, other text, the rest. */
const TIERS: readonly CodePoints[] = [
  setOf("az"),
  setOf("09"),
  setOf("AZ"),
  setOf("  "),
  setOf("!~"),
  setOf("\n\n"),
  setOf("Àɏ", "ΑΡ", "αω", "Ая"),
  setOf("¡\ud7ff", "\ue000\ufefe", "\u{10000}\u{10ffff}"),
  setOf("\0\u{10ffff}"),
];

const tiersBySet = new WeakMap<CodePoints, CodePoints[]>();

/** The parts of a set that lie in each tier; some are empty. */
export function tiersOf(set: CodePoints): CodePoints[] {
  const tiers = tiersBySet.get(set) ?? TIERS.map((tier) => intersection(set, tier));
  tiersBySet.set(set, tiers);
  return tiers;
}

/** An automaton as `textsByState` needs it, before minimization or after. */
interface Graph {
  readonly classes: readonly CodePoints[];
  edgesOf(state: number): readonly number[];
  /** The states that an assertion may choose in place of this one. */
  choicesOf(state: number): readonly number[] | undefined;
}

/** For each state that the starts lead to, nearest first: the most readable of the shortest texts that lead there. */
export function textsByState({ classes, edgesOf, choicesOf }: Graph, starts: readonly number[]): Map<number, string> {
  const letters = classes.map((set) => {
    const tiers = tiersOf(set);
    const tier = tiers.findIndex((part) => part.length > 0);
    return { tier, code: tiers[tier][0] };
  });
  const texts = new Map<number, string>();
  const reach = (state: number, text: string): void => {
    if (state === 0 || texts.has(state)) return;
    texts.set(state, text);
    for (const choice of choicesOf(state) ?? []) reach(choice, text);
  };
  for (const start of starts) reach(start, "");
  // A map gives its new entries to a loop that is under way, so this is a breadth-first search.
  for (const [state, text] of texts) {
    const edges = edgesOf(state);
    const moves = edges.flatMap((member, i) =>
      i % 2 === 0 && !texts.has(edges[i + 1]) ? { ...letters[member], target: edges[i + 1] } : [],
    );
    moves.sort((a, b) => a.tier - b.tier || a.code - b.code);
    for (const { code, target } of moves) reach(target, text + String.fromCodePoint(code));
  }
  return texts;
}

/** By token: the most readable of the shortest texts for which the automaton gives it. `choose` settles ties. */
export function shortestTexts(
  { classes, states, lookaround }: Automaton,
  starts: readonly number[],
  choose: (rivals: readonly number[]) => readonly number[],
): Map<number, string> {
  const graph: Graph = {
    classes,
    edgesOf: (state) => states[state].edges,
    choicesOf: (state) => lookaround?.behind.get(state) ?? lookaround?.ahead.get(state),
  };
  const texts = new Map<number, string>();
  for (const [state, text] of textsByState(graph, starts)) {
    const { accepts } = states[state];
    for (const token of accepts.length > 1 ? choose(accepts) : accepts) if (!texts.has(token)) texts.set(token, text);
  }
  return texts;
}
