import { contains } from "../../base/code-points.js";
import type { Automaton } from "../../program/automaton.js";
import type { Program } from "../../program/program.js";
import type { TokenPattern } from "../../program/tokens.js";
import { widthOf } from "../lexer/characters.js";
import type { Matcher } from "../lexer/matcher.js";
import { probe } from "../lexer/probe.js";
import type { Part } from "../lexer/scanner.js";

type Tried = Automaton["modes"][number]["starts"][number];

/**
 * A `Part.matchSoFar`. Nobody can tell how far the code of an `%external` looks, nor a look-ahead in JavaScript's
 * matcher, so where one may match it waits for more text; unless they are `trusted`, since they will get no more.
 */
export function matchSoFar(program: Program, trusted: boolean): Part["matchSoFar"] {
  const { modes, contextual } = program.automaton;
  return (matcher, text, start, mode, history) => {
    const tried = modes[mode].starts[contextual ? contextual.after[history] : 0];
    const hasOthers = tried.externals !== undefined || tried.fallbacks.length > 0;
    if (hasOthers && !trusted && othersMayChange(program, tried, text, start)) return undefined;
    const token = matcher.match(text, start, mode, history);
    if (matcher.horizon < text.length) return token;
    const first = matcher.startState(text, start, mode, history);
    return waitsAtEnd(program.automaton, matcher, text, start, first) ? undefined : token;
  };
}

/** Whether the automaton reads to the end of the text, and could read on or would ask about the next character. */
function waitsAtEnd({ states, lookaround }: Automaton, matcher: Matcher, text: string, at: number, state: number) {
  while (at < text.length && state !== 0) {
    const code = text.codePointAt(at) ?? 0;
    state = matcher.transitions.next(state, code);
    at += widthOf(code);
  }
  return states[state].edges.length > 0 || lookaround?.ahead.has(state) === true;
}

const LOOK_AHEAD = /\(\?[=!]/;

/** Whether more text could matter to a token that the automaton does not hold. */
export function othersMayChange(
  { tokens }: Program,
  { externals = [], fallbacks }: Tried,
  text: string,
  start: number,
) {
  const externalMayStart = ({ token }: { token: number }) => {
    const prefix = tokens[token].external?.prefix ?? "";
    return prefix.startsWith(text.slice(start, start + prefix.length));
  };
  const fallbackMayChange = ({ token, first, source, machine }: Tried["fallbacks"][number]) => {
    if (!contains(first, text.codePointAt(start) ?? 0)) return false;
    // The token's own automaton, where it has one, reads at least as far as any match.
    const { automaton } = tokens[token].pattern as TokenPattern;
    if (!machine && (automaton.states.length <= 1 || LOOK_AHEAD.test(source))) return true;
    return probe(tokens[token], text, start).reach >= text.length;
  };
  return externals.some(externalMayStart) || fallbacks.some(fallbackMayChange);
}
