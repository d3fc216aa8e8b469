import type { TieBreaker } from "../../analysis/ties.js";
import { intersection } from "../../base/code-points.js";
import type { Random } from "../../base/random.js";
import type { Term } from "../../compile/lexer/term.js";
import type { Automaton, CodePoints } from "../../program/automaton.js";
import { END } from "../../program/tokens.js";

/** Characters, most readable first: a-z, 0-9, A-Z, the space, other ASCII, the line feed, other text, the rest. */
const TIERS: readonly CodePoints[] = [
  [0x61, 0x7b],
  [0x30, 0x3a],
  [0x41, 0x5b],
  [0x20, 0x21],
  [0x21, 0x7f],
  [0x0a, 0x0b],
  [0xc0, 0x250, 0x391, 0x3a2, 0x3b1, 0x3ca, 0x410, 0x450],
  [0xa1, 0xd800, 0xe000, 0xfeff, 0x10000, 0x110000],
  [0, 0x110000],
];

const tiersBySet = new WeakMap<CodePoints, CodePoints[]>();

/** The parts of a set that lie in each tier; some are empty. */
function tiersOf(set: CodePoints): CodePoints[] {
  const tiers = tiersBySet.get(set) ?? TIERS.map((tier) => intersection(set, tier));
  tiersBySet.set(set, tiers);
  return tiers;
}

/** A random, readable match of a term; if `random` always gives 0, a short one. Repetitions get rarer as they nest. */
export function randomText(term: Term, random: Random, captures = new Map<number, string>(), depth = 1): string {
  switch (term.kind) {
    case "set": {
      const tiers = tiersOf(term.set);
      const plain = tiers.slice(0, 4).filter((tier) => tier.length > 0);
      const tier = plain[Math.floor(random() ** 4 * plain.length)] ?? tiers.find((part) => part.length > 0);
      if (!tier) return "";
      const range = 2 * Math.floor((random() * tier.length) / 2);
      return String.fromCodePoint(tier[range] + Math.floor(random() * (tier[range + 1] - tier[range])));
    }
    case "sequence":
      return term.parts.map((part) => randomText(part, random, captures, depth)).join("");
    case "choice": {
      // Inside a repetition the first choice is as a rule the plain character, and the others are escapes.
      const lean = depth > 1 && term.parts[0].kind === "set" && random() < 0.8;
      return randomText(term.parts[lean ? 0 : Math.floor(random() * term.parts.length)], random, captures, depth);
    }
    case "repeat": {
      const spare = Math.min(term.max - term.min, depth > 3 ? 0 : Math.floor(4 / depth));
      const rounds = term.min + Math.floor(random() * (spare + 1));
      const inner = term.max > 1 ? depth + 1 : depth;
      return Array.from({ length: rounds }, () => randomText(term.body, random, captures, inner)).join("");
    }
    case "capture": {
      const text = randomText(term.body, random, captures, depth);
      captures.set(term.group, text);
      return text;
    }
    case "reference":
      return captures.get(term.group) ?? "";
  }
}

/** By token: the most readable of the shortest texts for which the automaton gives it, in a mode and after a token. */
export function shortestTexts(
  { classes, states, modes, contextual }: Automaton,
  breaker: TieBreaker,
  mode: number,
  previous: number,
): Map<number, string> {
  const letters = classes.map((set) => {
    const tiers = tiersOf(set);
    const tier = tiers.findIndex((part) => part.length > 0);
    return { tier, code: tiers[tier][0] };
  });
  const texts = new Map<number, string>();
  const queue = [{ state: modes[mode].starts[contextual?.after[previous] ?? 0].state, text: "" }];
  const seen = new Set<number>();
  for (const { state, text } of queue) {
    const { accepts, edges } = states[state];
    const token = accepts.length > 0 ? breaker.choose(accepts, previous) : END;
    if (!texts.has(token)) texts.set(token, text);
    const moves = edges.flatMap((member, i) => (i % 2 === 0 ? { ...letters[member], target: edges[i + 1] } : []));
    for (const { code, target } of moves.sort((a, b) => a.tier - b.tier || a.code - b.code)) {
      if (!seen.has(target)) queue.push({ state: target, text: text + String.fromCodePoint(code) });
      seen.add(target);
    }
  }
  return texts;
}
