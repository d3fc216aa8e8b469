import type { PatternMachine } from "../../program/pattern-machine.js";
import type { TokenInfo, TokenPattern } from "../../program/tokens.js";
import { MachineMatcher } from "./machine-matcher.js";
import { stickyEnd } from "./matcher.js";
import { Transitions } from "./transitions.js";

/** How far one token gets in a text. @beta */
export interface Probe {
  /** The end of its match, or -1. */
  readonly end: number;
  /** The offset up to which the text is still the beginning of some match. */
  readonly reach: number;
}

/** Matches one token at `offset`, whatever other tokens, modes and contexts would say. */
export function probe({ literal, pattern }: TokenInfo, text: string, offset: number): Probe {
  if (literal) return probeLiteral(literal, text, offset);
  return pattern ? probePattern(pattern, text, offset) : { end: -1, reach: offset };
}

function probeLiteral(literal: NonNullable<TokenInfo["literal"]>, text: string, offset: number): Probe {
  let reach = offset;
  for (const wanted of literal.text) {
    const [found] = text.slice(reach, reach + 2);
    const matches = found === wanted || (literal.ignoreCase && found !== undefined && foldsAlike(found, wanted));
    if (!matches) return { end: -1, reach };
    reach += found.length;
  }
  return { end: reach, reach };
}

/** Under the flags `iu`, a back-reference compares by Unicode's simple case folding, as the lexer's automaton does. */
const foldsAlike = (a: string, b: string): boolean => /^(.)\1$/isu.test(a + b);

const knownTransitions = new WeakMap<TokenPattern, Transitions>();

function probePattern(pattern: TokenPattern, text: string, offset: number): Probe {
  const { automaton, fallback } = pattern;
  if (fallback?.machine) {
    const matcher = new MachineMatcher(fallback.machine as PatternMachine);
    return { end: matcher.match(text, offset), reach: matcher.reach };
  }
  const transitions = knownTransitions.get(pattern) ?? new Transitions(automaton);
  knownTransitions.set(pattern, transitions);
  let end = -1;
  let reach = offset;
  for (let state = 1; state < automaton.states.length && reach < text.length; ) {
    const code = text.codePointAt(reach) ?? 0;
    state = transitions.next(state, code);
    if (state === 0) break;
    reach += code > 0xffff ? 2 : 1;
    if (automaton.states[state].accepts.length > 0) end = reach;
  }
  if (!fallback) return { end, reach };
  end = stickyEnd(new RegExp(fallback.source, fallback.flags), text, offset);
  return { end, reach: Math.max(reach, end) };
}
