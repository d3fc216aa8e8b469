// Tokens that lose their text to others.

import { TieBreaker } from "../../analysis/ties.js";
import { LimitError } from "../../base/errors.js";
import { listOf } from "../../base/printable.js";
import { type Automaton, TEXT_BOUNDARY } from "../../program/automaton.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { BuiltLexer } from "./automaton.js";
import { isContextual, type Lexicon, nameOf } from "./lexicon.js";
import { modesOf } from "./modes.js";
import { determinize } from "./subsets.js";

/** The most states of the automaton that is built only to look for shadowed fallbacks. */
const MOST_TRIAL_STATES = 5000;

/** The literals that ignore case and lose one spelling to an exact literal of the same mode. */
export function findTwins(lexicon: Lexicon): Map<number, Problem> {
  const { tokens } = lexicon;
  const twins = new Map<number, Problem>();
  if (!tokens.some(({ literal }) => literal?.ignoreCase)) return twins;
  for (const mode of modesOf(lexicon)) {
    const held = new Set(mode.tokens);
    for (const { literal, name, contextual } of mode.tokens.map((token) => tokens[token])) {
      const twin = literal && !literal.ignoreCase ? lexicon.find({ ...literal, ignoreCase: true }) : undefined;
      if (twin === undefined || !held.has(twin) || contextual || tokens[twin].contextual) continue;
      const loose = nameOf(tokens[twin]);
      twins.set(twin, {
        severity: "warning",
        code: "mixed-case-literal",
        message: `${name} and ${loose} are different tokens, and the text ${name} is always the first, even where a rule asks for ${loose}`,
        remedy: `write ${loose} everywhere, or ${name} everywhere`,
        place: tokens[twin].place,
      });
    }
  }
  return twins;
}

/** The tokens that are tried somewhere and win nowhere. */
export function findLosers({ lexicon, automaton, machine }: BuiltLexer): Map<number, Problem> {
  const { tokens, patterns } = lexicon;
  const winners = winnersOf(automaton);
  const shadowedFallbacks = findShadowedFallbacks(lexicon);
  const losers = new Map<number, Problem>();
  for (const [token, loser] of tokens.entries()) {
    const pattern = patterns[token];
    if (!pattern || (pattern.fallback ? !shadowedFallbacks.has(token) : winners.has(token))) continue;
    const takers = [...(shadowedFallbacks.get(token) ?? machine.shadows.get(token) ?? [])].map(
      (taker) => tokens[taker],
    );
    // A contextual token that no rule uses is never tried, which is reported as unused.
    if (takers.length === 0 && loser.contextual) continue;
    const patternNames = listOf(takers.filter(({ rule }) => rule).map(nameOf), "and", 4);
    const apart = "or tell them apart with %contextual or a %mode";
    let cause = `whatever it matches is taken as ${listOf(takers.map(nameOf), "or", 4)}`;
    let remedy = patternNames
      ? `define it before ${patternNames}, ${apart}`
      : `use either ${nameOf(loser)} or the literals throughout, ${apart}`;
    if (takers.length === 0 && pattern.looksAround) {
      cause = "wherever its assertions hold, if they ever do, a longer token wins";
      remedy = "check its assertions against the characters beside them, and against the tokens that begin like it";
    } else if (takers.length === 0) {
      cause = "it matches no text";
      remedy = "fix its pattern: an empty class such as [] matches nothing";
    } else if (pattern.looksAround && !patternNames) {
      remedy = `a literal beats a pattern, so make a pattern of ${nameOf(takers[0])} too and define that after ${loser.name}, ${apart}`;
    }
    const message = `${nameOf(loser)} can never be a token: ${cause}`;
    losers.set(token, { severity: "warning", code: "shadowed-token", message, remedy, place: loser.place });
  }
  return losers;
}

/** The tokens that the automaton gives for some text, after some history. */
function winnersOf(automaton: Automaton): Set<number> {
  const winners = new Set<number>();
  const ties = new Map<string, readonly number[]>();
  for (const state of finalStates(automaton)) {
    const { accepts } = automaton.states[state];
    if (accepts.length === 1) winners.add(accepts[0]);
    else if (accepts.length > 1) ties.set(accepts.join(), accepts);
  }
  const breaker = ties.size > 0 ? new TieBreaker(automaton) : undefined;
  for (const rivals of ties.values()) {
    for (const history of automaton.contextual?.after.keys() ?? []) winners.add(breaker?.choose(rivals, history) ?? 0);
  }
  return winners;
}

/** The states whose `accepts` may be the last of a match. */
function finalStates({ states, modes, lookaround }: Automaton): Iterable<number> {
  if (!lookaround) return states.keys();
  const finals = new Set(modes.flatMap(({ starts }) => starts.map(({ state }) => state)));
  for (const entries of lookaround.behind.values()) for (const entry of entries) finals.add(entry);
  for (const { edges } of states) for (let i = 1; i < edges.length; i += 2) finals.add(edges[i]);
  for (const [state, exits] of lookaround.ahead) {
    finals.add(exits[TEXT_BOUNDARY]);
    // The character that a look-ahead asks for may always make a longer token.
    const { edges } = states[state];
    const lengthening = new Set(edges.filter((_, i) => i % 2 === 0 && states[edges[i + 1]].accepts.length > 0));
    for (const [member, kind] of lookaround.kinds.entries()) if (!lengthening.has(member)) finals.add(exits[kind]);
  }
  return finals;
}

/**
 * By token that the automaton does not hold: those that take all its text. Its term matches more than it does, so if
 * better tokens take every match of that, it never wins.
 */
function findShadowedFallbacks(lexicon: Lexicon): Map<number, Set<number>> {
  const { tokens, patterns, ranks, nfa, limits } = lexicon;
  const suspects = [...tokens.keys()].filter((token) => patterns[token]?.fallback && !isContextual(tokens[token]));
  const takers = new Map(suspects.map((token) => [token, new Set<number>()]));
  if (suspects.length === 0) return takers;
  const lists = modesOf(lexicon).map((mode) => mode.tokens.filter((token) => !isContextual(tokens[token])));
  const trial = { ...limits, lexerStates: Math.min(limits.lexerStates, MOST_TRIAL_STATES) };
  try {
    for (const matched of determinize(nfa, lists, (token) => !!tokens[token].literal, trial).matches) {
      for (const suspect of matched.filter((token) => takers.has(token))) {
        const taker = matched.find((token) => ranks[token] < ranks[suspect] && !patterns[token]?.fallback);
        if (taker === undefined) takers.delete(suspect);
        else takers.get(suspect)?.add(taker);
      }
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    takers.clear();
  }
  return new Map([...takers].filter(([, found]) => found.size > 0));
}
