import type { Program } from "../../program/program.js";
import { stickyEnd } from "../lexer/matcher.js";
import type { Excerpt } from "./excerpt.js";
import type { Pieces } from "./pieces.js";

/** Finds the end of a token, as the function of an `%external` does. */
export type Finder = (text: string, offset: number, state: unknown, newline: boolean) => number | undefined;

/**
 * One call of JavaScript's matcher, or of an `%external` that is not `singleLine`. Either may have read any part of the
 * text, so the only way to know whether an edit affects it is to make the call again.
 */
export interface Probe {
  readonly find: Finder;
  /** This and `end` count from the start of its segment. */
  readonly offset: number;
  readonly state: unknown;
  readonly newline: boolean;
  readonly end: number | undefined;
}

/** Whether lexing by a grammar can make such calls. */
export const hasProbes = ({ guards, tokens }: Program): boolean =>
  guards !== undefined || tokens.some(({ pattern }) => pattern?.fallback);

/** Makes such calls for one pass of the lexer, and takes note of them. */
export class Prober {
  readonly #text: Pieces;
  readonly #excerpt: Excerpt;
  /** Their offsets still count from the start of the text. */
  readonly #noted: Probe[] = [];

  constructor(text: Pieces, excerpt: Excerpt) {
    this.#text = text;
    this.#excerpt = excerpt;
  }

  /** A `Finder` for the excerpt, once `find` is bound. That gets the whole text. */
  readonly call = (find: Finder, ...[excerpt, at, state, newline]: Parameters<Finder>): number | undefined => {
    const { base, seesEnd } = this.#excerpt;
    const end = find(this.#text.whole, base + at, state, newline);
    this.#noted.push({ find, offset: base + at, state, newline, end });
    // What is no offset stays as it is, for `Calls` to complain about.
    if (typeof end !== "number") return end;
    // A token that is cut short at the end of the excerpt makes the pass ask for more room.
    return seesEnd ? end - base : Math.min(end - base, excerpt.length);
  };

  /** As `Matcher.findExpression`. */
  readonly findExpression = (expression: RegExp, excerpt: string, at: number): number =>
    this.call(finderOf(expression), excerpt, at, undefined, false) ?? -1;

  /** The probes since it was last asked, if any, for the segment that starts at `start`. */
  take(start: number): Probe[] | undefined {
    if (this.#noted.length === 0) return undefined;
    return this.#noted.splice(0).map(({ find, offset, state, newline, end }) => {
      return { find, offset: offset - start, state, newline, end: end === undefined ? end : end - start };
    });
  }
}

/** Whether a segment's probes come out as they did, if it starts at `start` in `text`. */
export function probesHold(probes: readonly Probe[], text: string, start: number): boolean {
  try {
    for (const { find, offset, state, newline, end } of probes) {
      if (find(text, start + offset, state, newline) !== (end === undefined ? end : start + end)) return false;
    }
    return true;
  } catch {
    // Lexing the segment again makes the same call, and gives the error its place.
    return false;
  }
}

const finders = new WeakMap<RegExp, Finder>();

/** The one `Finder` for a sticky expression. */
function finderOf(expression: RegExp): Finder {
  let find = finders.get(expression);
  if (!find) {
    find = (text, start) => {
      const end = stickyEnd(expression, text, start);
      return end < 0 ? undefined : end;
    };
    finders.set(expression, find);
  }
  return find;
}
