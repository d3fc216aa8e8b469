import { union } from "../../base/code-points.js";
import type { Automaton, LexerFallback, LexerMode, LexerState } from "../../program/automaton.js";
import { END } from "../../program/tokens.js";
import type { Atom } from "../notation/grammar.js";
import { actionsOf } from "../notation/mode-actions.js";
import { externalsAt } from "./externals.js";
import type { Follows } from "./follows.js";
import type { Lexicon } from "./lexicon.js";
import { minimize } from "./minimize.js";
import type { Pattern } from "./pattern.js";
import { determinize } from "./subsets.js";
import { matchesEmpty } from "./term.js";

/** The costly part of an automaton, which depends on `follows` only through the contexts. */
interface Machine extends Pick<Automaton, "classes" | "states" | "modes"> {
  readonly contexts: string;
  /** By token: the better tokens that match some text of its own. */
  readonly shadows: ReadonlyMap<number, ReadonlySet<number>>;
}

const machines = new WeakMap<Lexicon, Machine>();

/** Builds the automaton, and says for the checks which tokens take text from which. */
export function buildAutomaton(
  lexicon: Lexicon,
  follows: Follows,
): { automaton: Automaton; shadows: Machine["shadows"] } {
  const { tokens, patterns, grammar } = lexicon;
  const isContextual = (token: number) => tokens[token].contextual && !tokens[token].skipped;
  const contextual = [...tokens.keys()].filter(isContextual);
  const following = contextual.length === 0 ? [] : tokens.map(({ skipped }, token) => (skipped ? [] : follows(token)));
  const contexts: number[][] = [[]];
  const numbers = new Map([["", 0]]);
  const after = following.map((list) => {
    const tried = list.filter(isContextual).sort((a, b) => a - b);
    const context = numbers.get(tried.join()) ?? contexts.push(tried) - 1;
    numbers.set(tried.join(), context);
    return context;
  });

  let machine = machines.get(lexicon);
  if (machine?.contexts !== JSON.stringify(contexts)) {
    machine = buildMachine(lexicon, contexts, isContextual);
    machines.set(lexicon, machine);
  }
  const { classes, states, modes, shadows } = machine;
  const tying = new Set(
    contextual.length === 0 ? [] : states.flatMap(({ accepts }) => (accepts.length > 1 ? accepts : [])),
  );
  const anyFallback = patterns.some((pattern) => pattern?.fallback);
  const followers = following.map((list) => list.filter((token) => anyFallback || tying.has(token)));
  const find = (atom: Atom) => lexicon.find(atom) ?? END;
  const { indentation } = grammar;
  const automaton: Automaton = {
    classes,
    states,
    modes,
    channels: tokens.map(({ skipped, named }) => (!skipped ? "parser" : named ? "trivia" : "discard")),
    ...(contextual.length > 0 && { contextual: { tokens: contextual, after, followers } }),
    ...(indentation && {
      indentation: {
        indent: find(indentation.indent),
        dedent: find(indentation.dedent),
        newline: find(indentation.newline),
        opening: indentation.brackets.map(([open]) => find(open)),
        closing: indentation.brackets.map(([, close]) => find(close)),
      },
    }),
  };
  return { automaton, shadows };
}

/** The modes, `main` first, each with its tokens in rising order. */
export function modesOf(lexicon: Lexicon): (Omit<LexerMode, "starts"> & { tokens: number[]; externals: number[] })[] {
  const { grammar, patterns, tokens } = lexicon;
  const names = [...new Set(["main", ...grammar.modes.map(({ name }) => name)])];
  const entries = grammar.modes.flatMap(({ name, entries }) =>
    entries.map((entry) => ({ name, token: lexicon.find(entry.token) ?? END, entry })),
  );
  const listed = new Set(entries.map(({ token }) => token));
  return names.map((name) => {
    const own = entries.filter((entry) => entry.name === name);
    const held = new Set(own.map(({ token }) => token));
    const holds = (token: number) => held.has(token) || (name === "main" && !listed.has(token));
    const actions = own.flatMap(({ token, entry }) =>
      actionsOf(entry).map((action) => ({
        token,
        kind: action.kind,
        mode: action.kind === "pop" ? 0 : Math.max(0, names.indexOf(action.mode.name)),
      })),
    );
    const joined = own.filter(({ entry }) => entry.more).map(({ token }) => token);
    const prefixes = joined.length > 0 ? joined : undefined;
    const all = [...tokens.keys()].filter(holds);
    return {
      name,
      actions,
      prefixes,
      tokens: all.filter((token) => patterns[token]),
      externals: all.filter((token) => tokens[token].external),
    };
  });
}

function buildMachine(lexicon: Lexicon, contexts: number[][], isContextual: (token: number) => boolean): Machine {
  const { tokens, patterns, nfa, ranks, limits } = lexicon;
  const modes = modesOf(lexicon);
  const tried = modes.flatMap((mode) =>
    contexts.map((context) => mode.tokens.filter((token) => !isContextual(token) || context.includes(token))),
  );
  const regular = tried.map((list) => list.filter((token) => !patterns[token]?.fallback));
  const { classes, edges, matches, starts } = determinize(nfa, regular, (token) => !!tokens[token].literal, limits);

  const contextualFallback = patterns.some((pattern, token) => pattern?.fallback && isContextual(token));
  const shadows = new Map<number, Set<number>>();
  const accepts = matches.map((matched) => {
    if (matched.length < 2) return matched;
    const ranked = matched.toSorted((a, b) => ranks[a] - ranks[b]);
    for (const loser of ranked.slice(1)) shadows.set(loser, (shadows.get(loser) ?? new Set()).add(ranked[0]));
    return contextualFallback || ranked.some(isContextual) ? ranked : [ranked[0]];
  });
  const ties = new Map<string, number>();
  const colors = accepts.map((list) => {
    if (list.length < 2) return list[0] ?? 0;
    if (!ties.has(list.join())) ties.set(list.join(), tokens.length + ties.size);
    return ties.get(list.join()) ?? 0;
  });

  const numbers = minimize(edges, colors);
  const states: LexerState[] = [{ accepts: [], edges: [] }];
  edges.forEach((row, state) => {
    if (numbers[state] < states.length) return;
    let kept = row.map((value, i) => (i % 2 === 0 ? value : numbers[value]));
    if (kept.includes(0, 1)) kept = kept.filter((_, i, all) => all[i | 1] !== 0);
    states.push({ accepts: accepts[state], edges: kept });
  });

  const fallbacks = patterns.map((pattern, token): LexerFallback[] => {
    if (!pattern?.fallback) return [];
    const first = union(nfa.close([nfa.entries[token]]).map((node) => nfa.sets[nfa.labels[node]] ?? []));
    const { source, flags, machine } = pattern.fallback;
    return [{ token, source, flags, first, ...(machine && { machine }) }];
  });
  const startOf = (index: number) => ({
    state: numbers[starts[index]],
    fallbacks: tried[index].flatMap((token) => fallbacks[token]),
  });
  return {
    classes,
    states,
    modes: modes.map(({ name, actions, prefixes, tokens: held }, mode) => ({
      name,
      prefixes,
      empty: held.find((token) => matchesEmpty((patterns[token] as Pattern).term)),
      starts: contexts.map((list, context) => ({
        ...startOf(mode * contexts.length + context),
        ...externalsAt(
          lexicon,
          modes[mode].externals.filter((token) => !isContextual(token) || list.includes(token)),
        ),
      })),
      actions,
    })),
    contexts: JSON.stringify(contexts),
    shadows,
  };
}
