// Tries tokens on short texts, so that a warning is given only for what does happen. It is simple, and not fast.

import { contains } from "../../base/code-points.js";
import { INVALID } from "../../program/tokens.js";
import type { Lexicon } from "./lexicon.js";
import { ACCEPT, NO_CHARACTER } from "./nfa.js";

/** The longest match among some tokens. */
export interface Trial {
  /** Those that match that much, best first. */
  readonly tokens: readonly number[];
  /** The first of them, or `INVALID`. */
  readonly winner: number;
  readonly end: number;
}

/** Tries tokens, given in rising order, at an offset. Those that the automaton does not hold are left out. */
export function tryTokens({ nfa, patterns, ranks }: Lexicon, tried: readonly number[], text: string, at = 0): Trial {
  const { labels, next, owners, sets } = nfa;
  let nodes = tried.filter((token) => patterns[token] && !patterns[token].fallback).map((token) => nfa.entries[token]);
  let behind = [...text.slice(0, at)].at(-1)?.codePointAt(0) ?? NO_CHARACTER;
  let best: Trial = { tokens: [], winner: INVALID, end: at };
  for (let end = at; nodes.length > 0; end += String.fromCodePoint(behind).length) {
    const ahead = text.codePointAt(end) ?? NO_CHARACTER;
    const threads = nfa.close(nodes, behind, ahead);
    const tokens = threads.filter((node) => labels[node] === ACCEPT).map((node) => owners[node]);
    tokens.sort((a, b) => ranks[a] - ranks[b]);
    if (tokens.length > 0 && end > at) best = { tokens, winner: tokens[0], end };
    if (ahead === NO_CHARACTER) break;
    nodes = threads
      .filter((node) => labels[node] >= 0 && contains(sets[labels[node]], ahead))
      .map((node) => next[node]);
    behind = ahead;
  }
  return best;
}

/** Whether a token matches all of a text. */
export const matchesAll = (lexicon: Lexicon, token: number, text: string): boolean =>
  tryTokens(lexicon, [token], text).end === text.length;
