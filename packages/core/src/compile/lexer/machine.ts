import { union } from "../../base/code-points.js";
import type { Automaton, LexerFallback, LexerState, LookaroundTables } from "../../program/automaton.js";
import { externalsAt } from "./externals.js";
import { isContextual, type Lexicon } from "./lexicon.js";
import { minimize } from "./minimize.js";
import { modesOf } from "./modes.js";
import type { Pattern } from "./pattern.js";
import { findRivals, type Rivals } from "./rivals.js";
import { determinize, type Subsets } from "./subsets.js";
import { matchesEmpty } from "./term.js";

/** The costly part of an automaton. It depends on the rules only through the contexts. */
export interface Machine extends Pick<Automaton, "classes" | "states" | "modes" | "lookaround"> {
  /** By token: the better tokens that match some text of its own. */
  readonly shadows: ReadonlyMap<number, ReadonlySet<number>>;
  readonly rivals: Rivals;
}

/** By context: the contextual tokens that are tried in it. */
type Contexts = readonly (readonly number[])[];

/** A grammar is checked and then compiled, perhaps for several engines, so its machines are kept, by their arguments. */
const machines = new WeakMap<Lexicon, Map<string, Machine>>();

/** The minimal automaton for some contexts. `keptTies` are ties to settle by history though no rival is contextual. */
export function machineOf(lexicon: Lexicon, contexts: Contexts, keptTies: readonly string[] = []): Machine {
  const known = machines.get(lexicon) ?? new Map<string, Machine>();
  const key = JSON.stringify([contexts, keptTies]);
  const machine = known.get(key) ?? buildMachine(lexicon, contexts, new Set(keptTies));
  machines.set(lexicon, known.set(key, machine));
  return machine;
}

function buildMachine(lexicon: Lexicon, contexts: Contexts, keptTies: ReadonlySet<string>): Machine {
  const { tokens, patterns, nfa, limits } = lexicon;
  const modes = modesOf(lexicon);
  const triedIn = (context: readonly number[], held: readonly number[]) =>
    held.filter((token) => !isContextual(tokens[token]) || context.includes(token));
  const tried = modes.flatMap((mode) => contexts.map((context) => triedIn(context, mode.tokens)));
  const regular = tried.map((list) => list.filter((token) => !patterns[token]?.fallback));
  const subsets = determinize(nfa, regular, (token) => !!tokens[token].literal, limits);
  const { accepts, shadows } = rankMatches(lexicon, subsets, keptTies);
  const numbers = minimize(edgesWithChoices(subsets), colorsOf(accepts, tokens.length));
  const fallbacks = fallbacksOf(lexicon);
  return {
    classes: subsets.classes,
    states: mergeStates(subsets, accepts, numbers),
    modes: modes.map(({ name, actions, prefixes, mayEnd, tokens: held, externals }, mode) => ({
      name,
      prefixes,
      mayEnd,
      empty: held.find((token) => matchesEmpty((patterns[token] as Pattern).term)),
      starts: contexts.map((list, context) => ({
        state: numbers[subsets.starts[mode * contexts.length + context]],
        fallbacks: tried[mode * contexts.length + context].flatMap((token) => fallbacks[token] ?? []),
        ...externalsAt(lexicon, triedIn(list, externals)),
      })),
      actions,
    })),
    lookaround: lookaroundOf(subsets, numbers),
    shadows,
    rivals: findRivals(lexicon, subsets),
  };
}

/** By state: the token that wins there, or all that match, best first, if the history has to choose. */
function rankMatches({ tokens, patterns, ranks }: Lexicon, { matches }: Subsets, keptTies: ReadonlySet<string>) {
  const contextual = (token: number) => isContextual(tokens[token]);
  // Such a token may join any tie when the lexer runs.
  const contextualFallback = patterns.some((pattern, token) => pattern?.fallback && contextual(token));
  const shadows = new Map<number, Set<number>>();
  const accepts = matches.map((matched) => {
    if (matched.length < 2) return matched;
    const ranked = matched.toSorted((a, b) => ranks[a] - ranks[b]);
    for (const loser of ranked.slice(1)) shadows.set(loser, (shadows.get(loser) ?? new Set()).add(ranked[0]));
    return contextualFallback || ranked.some(contextual) || keptTies.has(ranked.join()) ? ranked : [ranked[0]];
  });
  return { accepts, shadows };
}

/** By state: a number that is the same for the same `accepts`, and 0 for none. */
function colorsOf(accepts: readonly (readonly number[])[], tokenCount: number): number[] {
  const ties = new Map<string, number>();
  return accepts.map((list) => {
    if (list.length < 2) return list[0] ?? 0;
    if (!ties.has(list.join())) ties.set(list.join(), tokenCount + ties.size);
    return ties.get(list.join()) ?? 0;
  });
}

/** To minimization, a choice by an assertion is one more edge, on a class after the real ones: one for each side and kind. */
function edgesWithChoices({ classes, edges, behind, ahead }: Subsets): Subsets["edges"] {
  const all = [...edges];
  for (const [side, table] of [behind, ahead].entries()) {
    for (const [state, choices] of table) {
      all[state] = [...all[state], ...choices.flatMap((target, kind) => [classes.length + 2 * kind + side, target])];
    }
  }
  return all;
}

/** One state for each number, made from the first that has it. */
function mergeStates({ edges }: Subsets, accepts: readonly (readonly number[])[], numbers: Int32Array): LexerState[] {
  const states: LexerState[] = [{ accepts: [], edges: [] }];
  edges.forEach((row, state) => {
    if (numbers[state] < states.length) return;
    let kept = row.map((value, i) => (i % 2 === 0 ? value : numbers[value]));
    // Drop the pairs that now lead to the dead state.
    if (kept.includes(0, 1)) kept = kept.filter((_, i, all) => all[i | 1] !== 0);
    states.push({ accepts: accepts[state], edges: kept });
  });
  return states;
}

function lookaroundOf(subsets: Subsets, numbers: Int32Array): LookaroundTables | undefined {
  const [behind, ahead] = [subsets.behind, subsets.ahead].map((table) => {
    const merged = new Map<number, number[]>();
    for (const [state, choices] of table) {
      const targets = choices.map((choice) => numbers[choice]);
      // A state that can accept nothing here may have merged with one that has no choices.
      if (targets.some((target) => target !== 0)) merged.set(numbers[state], targets);
    }
    return merged;
  });
  return behind.size + ahead.size > 0 ? { kinds: subsets.kinds, behind, ahead } : undefined;
}

/** By token: how to run it, if the automaton does not hold it. */
function fallbacksOf({ patterns, nfa }: Lexicon): (LexerFallback | undefined)[] {
  return patterns.map((pattern, token) => {
    if (!pattern?.fallback) return undefined;
    const first = union(nfa.close([nfa.entries[token]]).map((node) => nfa.sets[nfa.labels[node]] ?? []));
    const { source, flags, machine } = pattern.fallback;
    return { token, source, flags, first, ...(machine && { machine }) };
  });
}
