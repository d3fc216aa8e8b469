import { TieBreaker } from "../../analysis/ties.js";
import { contains } from "../../base/code-points.js";
import type { Automaton, LexerFallback } from "../../program/automaton.js";
import type { PatternMachine } from "../../program/pattern-machine.js";
import { INVALID } from "../../program/tokens.js";
import { MachineMatcher } from "./machine-matcher.js";
import { Transitions } from "./transitions.js";

/** Visits are remembered at offsets this far apart, and twice as far each time that there are too many. */
const SPACING = 8;
const MOST_VISITS = 1 << 20;

/**
 * Finds the one token at an offset, by all the rules. It takes linear time in all over rising offsets in one text:
 * text that was read in vain is read again with a note of the states, and to meet a noted state at the same offset is
 * to know that nothing more will match (Reps, "Maximal-munch tokenization in linear time", 1998).
 */
export class Matcher {
  readonly transitions: Transitions;
  /** Where the last match ended. */
  end = 0;
  /** How far the automaton has read. */
  horizon = 0;
  /** Characters that the automaton has read, as a measure of work. */
  steps = 0;
  /** Gives the end of a token of `%external` that starts at `start`, or -1. Without this, none is ever found. */
  findExternal: ((token: number, start: number) => number) | undefined;
  readonly #automaton: Automaton;
  /** By state: 1 if a token ends in it. */
  readonly #accepting: Uint8Array;
  readonly #expressions = new Map<number, RegExp>();
  readonly #machines = new Map<number, MachineMatcher>();
  readonly #ties: TieBreaker | undefined;
  readonly #visits = new Set<number>();
  #spacing = SPACING;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.transitions = new Transitions(automaton);
    this.#accepting = Uint8Array.from(automaton.states, ({ accepts }) => (accepts.length > 0 ? 1 : 0));
    this.#ties = automaton.contextual && new TieBreaker(automaton);
  }

  /** Forgets the last text. */
  reset(): void {
    this.horizon = 0;
    this.steps = 0;
    for (const machine of this.#machines.values()) machine.reset();
    this.#spacing = SPACING;
    if (this.#visits.size > 0) this.#visits.clear();
  }

  /** The token at `start`, or `INVALID`. Sets `end`. */
  match(text: string, start: number, mode: number, previous: number): number {
    const { modes, states, contextual } = this.#automaton;
    const { state, fallbacks, externals } = modes[mode].starts[contextual ? contextual.after[previous] : 0];
    for (let index = 0; externals && index < externals.length; index++) {
      this.end = this.findExternal?.(externals[index].token, start) ?? -1;
      if (this.end >= 0) return externals[index].token;
    }
    let { accepts } = states[this.#longest(text, start, state)];
    if (fallbacks.length > 0) accepts = this.#withFallbacks(text, start, fallbacks, accepts);
    if (accepts.length === 0) return INVALID;
    return accepts.length > 1 && this.#ties ? this.#ties.choose(accepts, previous) : accepts[0];
  }

  /** The last accepting state on the way from `state`, or 0. */
  #longest(text: string, start: number, state: number): number {
    const { transitions } = this;
    const accepting = this.#accepting;
    const rereading = start < this.horizon;
    const { length } = text;
    let best = 0;
    let end = start;
    let at = start;
    while (at < length) {
      let code = text.charCodeAt(at);
      if (code >= 0xd800) code = text.codePointAt(at) ?? code;
      state = transitions.next(state, code);
      if (state === 0) break;
      const width = code > 0xffff ? 2 : 1;
      at += width;
      if (accepting[state] === 1) {
        best = state;
        end = at;
      } else if (rereading && (at & (this.#spacing - 1)) < width && this.#revisits(state, at)) break;
    }
    this.end = end;
    this.steps += at - start;
    if (at > this.horizon) this.horizon = at;
    return best;
  }

  /** A visit that did lead to a match lies within that token, where no later match looks. */
  #revisits(state: number, at: number): boolean {
    const visits = this.#visits;
    const visit = at * this.#accepting.length + state;
    if (visits.has(visit)) return true;
    if (visits.add(visit).size > MOST_VISITS) {
      visits.clear();
      this.#spacing *= 2;
    }
    return false;
  }

  #withFallbacks(text: string, start: number, fallbacks: readonly LexerFallback[], rivals: readonly number[]) {
    const code = text.codePointAt(start) ?? 0;
    for (const fallback of fallbacks) {
      if (!contains(fallback.first, code)) continue;
      const { token } = fallback;
      const end = this.#fallbackEnd(fallback, text, start);
      if (end < this.end) continue;
      // Literals have lower numbers than patterns, and patterns win in the order of theirs.
      rivals =
        end > this.end ? [token] : [...rivals.filter((n) => n < token), token, ...rivals.filter((n) => n > token)];
      this.end = end;
    }
    return rivals;
  }

  #fallbackEnd({ token, source, flags, machine }: LexerFallback, text: string, start: number): number {
    if (machine) {
      const matcher = this.#machines.get(token) ?? new MachineMatcher(machine as PatternMachine);
      this.#machines.set(token, matcher);
      return matcher.match(text, start);
    }
    const expression = this.#expressions.get(token) ?? new RegExp(source, flags);
    this.#expressions.set(token, expression);
    return stickyEnd(expression, text, start);
  }
}

/** The end of a sticky expression's match at `start`; -1 if there is none or it is empty. */
export function stickyEnd(expression: RegExp, text: string, start: number): number {
  expression.lastIndex = start;
  try {
    return expression.test(text) && expression.lastIndex > start ? expression.lastIndex : -1;
  } catch {
    // The matcher's own stack, whose size is fixed, has overflowed.
    const what = `the match of the pattern /${expression.source}/ at offset ${start}`;
    throw new RangeError(
      `${what} is too long for JavaScript's matcher; write it without look-around, anchors and back-references`,
    );
  }
}
