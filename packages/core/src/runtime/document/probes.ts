import { stickyEnd } from "../lexer/matcher.js";

/** Finds the end of a token, as the function of an `%external` does. */
export type Finder = (text: string, offset: number, state: unknown, newline: boolean) => number | undefined;

/**
 * One call of an `%external`, or of JavaScript's matcher. Either may have read any part of the text, so the only way to
 * know whether an edit affects it is to make the call again.
 */
export interface Probe {
  readonly find: Finder;
  /** This and `end` count from the start of its segment. */
  readonly offset: number;
  readonly state: unknown;
  readonly newline: boolean;
  readonly end: number | undefined;
}

/** Calls a `Finder` for the lexer, and takes note of what that depends on. */
export type Prober = (find: Finder, ...call: Parameters<Finder>) => number | undefined;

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
export function finderOf(expression: RegExp): Finder {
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
