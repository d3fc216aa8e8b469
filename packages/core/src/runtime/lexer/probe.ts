import type { PatternMachine } from "../../program/pattern-machine.js";
import type { TokenInfo, TokenPattern } from "../../program/tokens.js";
import { widthOf } from "./characters.js";
import { Lookaround } from "./lookaround.js";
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

/** Whether a pattern that has no match truly broke off at its `reach` is not always known. */
interface Finding extends Probe {
  /** It may have failed for another reason, such as an assertion, so no message should blame that place. */
  readonly doubtful?: boolean;
}

/** Matches one token at `offset`, whatever other tokens, modes and contexts would say. */
export function probe({ literal, pattern }: TokenInfo, text: string, offset: number): Finding {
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

function probePattern(pattern: TokenPattern, text: string, offset: number): Finding {
  const { automaton, fallback } = pattern;
  if (fallback?.machine) {
    const matcher = new MachineMatcher(fallback.machine as PatternMachine);
    return { end: matcher.match(text, offset), reach: matcher.reach };
  }
  const transitions = knownTransitions.get(pattern) ?? new Transitions(automaton);
  knownTransitions.set(pattern, transitions);
  const { states } = automaton;
  const lookaround = automaton.lookaround && new Lookaround(automaton.lookaround, transitions);
  let state = states.length > 1 ? 1 : 0;
  if (lookaround) state = lookaround.behind(state, text, offset);
  let end = -1;
  let reach = offset;
  while (reach < text.length) {
    const code = text.codePointAt(reach) ?? 0;
    const next = transitions.next(state, code);
    if (next === 0) break;
    state = next;
    reach += widthOf(code);
    if (states[state].accepts.length > 0 || lookaround?.ahead(state, text, reach)) end = reach;
  }
  // In such a state the token is all there, and only what follows it is wrong.
  if (!fallback) return { end, reach, doubtful: automaton.lookaround?.ahead.has(state) };
  end = stickyEnd(new RegExp(fallback.source, fallback.flags), text, offset);
  return { end, reach: Math.max(reach, end), doubtful: pattern.looksAround || states[state].edges.length === 0 };
}
