import { TieBreaker } from "../../analysis/ties.js";
import { contains } from "../../base/code-points.js";
import type { Automaton, LexerFallback } from "../../program/automaton.js";
import type { PatternMachine } from "../../program/pattern-machine.js";
import { INVALID } from "../../program/tokens.js";
import { startOfText, widthOf } from "./characters.js";
import { Lookaround } from "./lookaround.js";
import { MachineMatcher } from "./machine-matcher.js";
import { Transitions } from "./transitions.js";

/** Visits are remembered at offsets this far apart, and twice as far each time that there are too many. */
const SPACING = 8;
const MOST_VISITS = 1 << 20;

/** A code unit below this is a whole code point. */
const FIRST_SURROGATE = 0xd800;

/**
 * Finds the one token at an offset, by all the rules. It takes linear time in all over rising offsets in one text:
 * text that was read in vain is read again with a note of the states, and to meet a noted state at the same offset is
 * to know that nothing more will match (Reps, "Maximal-munch tokenization in linear time", 1998).
 */
export class Matcher {
  readonly transitions: Transitions;
  readonly lookaround: Lookaround | undefined;
  /** Where the last match ended. */
  end = 0;
  /**
   * The furthest offset at which the automaton has stopped in this text: no match so far has looked past the character
   * there. It lies beyond `end` when the automaton read on in the hope of a longer token, and had to fall back.
   */
  horizon = 0;
  /** The same for the patterns that run on a `MachineMatcher`. */
  machineHorizon = 0;
  /** Characters that the automaton has read, as a measure of work. */
  steps = 0;
  /** Gives the end of a token of `%external` that starts at `start`, or -1. Without this, none is ever found. */
  findExternal: ((token: number, start: number) => number) | undefined;
  /** Runs a pattern on JavaScript's matcher. Nobody can tell what that reads, so a document puts in one that takes notes. */
  findExpression = stickyEnd;
  readonly #automaton: Automaton;
  /** By state: 1 if a token ends in it. */
  readonly #accepting: Uint8Array;
  readonly #expressions = new Map<number, RegExp>();
  readonly #machines = new Map<number, MachineMatcher>();
  readonly #ties: TieBreaker | undefined;
  /** The states that accept nothing and were met on rereading, each as `offset * states + state`. */
  readonly #visits = new Set<number>();
  #spacing = SPACING;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.transitions = new Transitions(automaton);
    this.lookaround = automaton.lookaround && new Lookaround(automaton.lookaround, this.transitions);
    this.#accepting = Uint8Array.from(automaton.states, ({ accepts }) => (accepts.length > 0 ? 1 : 0));
    this.#ties = automaton.contextual && new TieBreaker(automaton);
  }

  /** Forgets the last text. */
  reset(): void {
    this.horizon = this.machineHorizon = 0;
    this.steps = 0;
    for (const machine of this.#machines.values()) machine.reset();
    this.#spacing = SPACING;
    if (this.#visits.size > 0) this.#visits.clear();
  }

  /** The token at `start`, or `INVALID`. Sets `end`. */
  match(text: string, start: number, mode: number, history: number): number {
    const { modes, states, contextual } = this.#automaton;
    const { state, fallbacks, externals } = modes[mode].starts[contextual ? contextual.after[history] : 0];
    for (let index = 0; externals && index < externals.length; index++) {
      this.end = this.findExternal?.(externals[index].token, start) ?? -1;
      if (this.end >= 0) return externals[index].token;
    }
    const first = this.lookaround ? this.lookaround.behind(state, text, start) : state;
    let { accepts } = states[this.#longest(text, start, first)];
    if (fallbacks.length > 0) accepts = this.#withFallbacks(text, start, fallbacks, accepts);
    if (accepts.length === 0) return INVALID;
    return accepts.length > 1 && this.#ties ? this.#ties.choose(accepts, history) : accepts[0];
  }

  /** The state in which `match` begins, for those who go over a token's text again. */
  startState(text: string, start: number, mode: number, history: number): number {
    const { modes, contextual } = this.#automaton;
    const { state } = modes[mode].starts[contextual ? contextual.after[history] : 0];
    return this.lookaround ? this.lookaround.behind(state, text, start) : state;
  }

  /** The last accepting state on the way from `state`, or 0. */
  #longest(text: string, start: number, state: number): number {
    const { transitions, lookaround } = this;
    const accepting = this.#accepting;
    const rereading = start < this.horizon;
    const { length } = text;
    let best = 0;
    let end = start;
    let at = start;
    while (at < length) {
      let code = text.charCodeAt(at);
      let width = 1;
      if (code >= FIRST_SURROGATE) {
        code = text.codePointAt(at) ?? code;
        width = widthOf(code);
      }
      state = transitions.next(state, code);
      if (state === 0) break;
      at += width;
      const accepted = accepting[state] === 1 ? state : lookaround ? lookaround.ahead(state, text, at) : 0;
      if (accepted !== 0) {
        best = accepted;
        end = at;
      } else if (rereading) {
        // Only the first character to reach each multiple of the spacing is a visit, which saves memory.
        if ((at & (this.#spacing - 1)) < width && this.#revisits(state, at)) break;
      }
    }
    this.end = end;
    this.steps += at - start;
    if (at > this.horizon) this.horizon = at;
    return best;
  }

  /**
   * Notes a visit, and says whether it was made before. If so, it led to no match: a visit that did lies within that
   * token, where no later match looks.
   */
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
      const end = matcher.match(text, start);
      this.machineHorizon = Math.max(this.machineHorizon, matcher.reach);
      return end;
    }
    const expression = this.#expressions.get(token) ?? new RegExp(source, flags);
    this.#expressions.set(token, expression);
    return this.findExpression(expression, text, start);
  }
}

/** The end of a sticky expression's match at `start`; -1 if there is none or it is empty. */
export function stickyEnd(expression: RegExp, text: string, start: number): number {
  // Assertions must not see a byte-order mark.
  const hidden = Math.min(start, startOfText(text));
  expression.lastIndex = start - hidden;
  try {
    const end = expression.test(text.slice(hidden)) ? expression.lastIndex + hidden : -1;
    return end > start ? end : -1;
  } catch {
    // The matcher's own stack, whose size is fixed, has overflowed.
    const what = `the match of the pattern /${expression.source}/ at offset ${start}`;
    throw new RangeError(
      `${what} is too long for JavaScript's matcher; write it without back-references and look-around of several characters`,
    );
  }
}
