import { textsByState } from "./examples.js";
import { isContextual, type Lexicon } from "./lexicon.js";
import type { Subsets } from "./subsets.js";

/**
 * By contextual token, then by a token whose text it can take: such a text. The contextual one matches that text too,
 * or else a longer one that begins with it. Only tokens that the automaton holds are listed.
 */
export type Rivals = ReadonlyMap<number, ReadonlyMap<number, string>>;

export function findRivals({ tokens }: Lexicon, { classes, edges, matches, starts, behind, ahead }: Subsets): Rivals {
  const rivals = new Map<number, Map<number, string>>();
  if (!tokens.some(isContextual)) return rivals;
  const choicesOf = (state: number) => behind.get(state) ?? ahead.get(state);
  const texts = textsByState({ classes, edgesOf: (state) => edges[state], choicesOf }, starts);
  const sources = edges.map(() => new Set<number>());
  const ends = new Map<number, Set<number>>();
  for (const state of texts.keys()) {
    for (let i = 1; i < edges[state].length; i += 2) sources[edges[state][i]].add(state);
    for (const exit of ahead.get(state) ?? []) sources[exit].add(state);
    for (const token of matches[state]) {
      if (isContextual(tokens[token])) ends.set(token, (ends.get(token) ?? new Set()).add(state));
    }
  }
  // Go back from the states where the token ends. Those come first, so a tie is preferred as the example.
  for (const [token, states] of ends) {
    const found = new Map<number, string>();
    for (const state of states) {
      for (const source of sources[state]) states.add(source);
      for (const rival of [state, ...(ahead.get(state) ?? [])].flatMap((one) => matches[one])) {
        if (rival !== token && !found.has(rival)) found.set(rival, texts.get(state) ?? "");
      }
    }
    rivals.set(token, found);
  }
  return rivals;
}
