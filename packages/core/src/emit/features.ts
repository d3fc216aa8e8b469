import type { Program } from "../program/program.js";
import { hasProbes } from "../runtime/document/probes.js";
import type * as linkable from "./linkable.js";

type Feature = keyof typeof linkable;

/**
 * The declarations of the runtime that only some grammars reach, and which those are. A module for any other grammar
 * goes without the declaration, and without all that nothing else uses.
 */
const FEATURES: { readonly [Name in Feature]?: (program: Program) => unknown } = {
  Layout: ({ automaton }) => automaton.indentation,
  mendingOf: ({ automaton }) => automaton.indentation,
  firstErrorOf: ({ automaton }) => automaton.indentation,
  ModeStack: ({ automaton }) => automaton.modes.some(({ actions, prefixes }) => actions.length > 0 || prefixes),
  MachineMatcher: ({ tokens }) => tokens.some(({ pattern }) => pattern?.fallback?.machine),
  Lookaround: ({ automaton, tokens }) => automaton.lookaround ?? tokens.some(({ pattern }) => pattern?.looksAround),
  longestHistory: ({ automaton }) => automaton.contextual?.lookback,
  TieBreaker: ({ automaton }) => automaton.contextual,
  guardedStages: ({ guards }) => guards,
  WatchedCode: ({ guards }) => guards,
  CodePass: ({ guards }) => guards,
  Prober: hasProbes,
  probesHold: hasProbes,
  explainGuards: ({ guards }) => guards,
  expectedEitherWay: ({ guards }) => guards,
  WindowGuards: ({ guards }) => guards,
  EndGuardCheck: ({ endGuards }) => endGuards,
  othersMayChange: ({ tokens }) => tokens.some(({ pattern, external }) => pattern?.fallback ?? external),
  nameExpected: ({ displayNames }) => displayNames,
  withoutSoftKeywords: ({ soft }) => soft,
  stickyEnd: ({ tokens }) => tokens.some(({ pattern }) => pattern?.fallback),
  // Only the tools ask a stepper how its input could end.
  FilteredYields: () => false,
  mergeCharacters: ({ tokens }) => tokens.some(({ characterClass }) => characterClass),
};

/** The names of the declarations that a program never reaches. */
export function unusedFeatures(program: Program): Set<string> {
  return new Set(Object.entries(FEATURES).flatMap(([name, isUsed]) => (isUsed(program) ? [] : name)));
}
