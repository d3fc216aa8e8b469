import { rank } from "./code-points.js";
import { printable } from "./printable.js";

const LF = 10;
const CR = 13;
const BOM = 0xfeff;

/** Code units that a code frame shows on either side of its mark, on a long line. */
const FRAME_REACH = 60;

/** A line and a column, both from 1; columns count code points. @beta */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const isTrail = (text: string, at: number): boolean => at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff;

/** The ends of a pattern's matches in a text, in order. They are searched for only as far as they are asked for. */
class Matches {
  readonly ends: number[] = [];
  readonly #text: string;
  readonly #find: (from: number) => number;
  /** The end of the first match that is not in `ends` yet; -1 before the search starts. */
  #next = -1;

  /** @param find - Gives the end of the first match at or after an offset, or 0 if there is none. */
  constructor(text: string, find: (from: number) => number) {
    this.#text = text;
    this.#find = find;
  }

  /** How many of them end at or before `offset`. */
  countTo(offset: number): number {
    while (this.#next <= Math.min(offset, this.#text.length)) {
      if (this.#next >= 0) this.ends.push(this.#next);
      this.#next = this.#find(Math.max(0, this.#next)) || Infinity;
    }
    return rank(this.ends, offset);
  }
}

const finder = (text: string, pattern: RegExp) => (from: number) => {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : 0;
};

/** Turns offsets in one text into positions and code frames. All of them together cost one pass over it. @beta */
export class Locator {
  readonly #text: string;
  readonly #breaks: Matches;
  /** Surrogate pairs, which take two offsets and one column. */
  readonly #pairs: Matches;

  constructor(text: string) {
    this.#text = text;
    // `indexOf` is several times faster than a pattern, and serves most texts.
    const nextBreak = text.includes("\r") ? finder(text, /\r\n?|\n/g) : (from: number) => text.indexOf("\n", from) + 1;
    this.#breaks = new Matches(text, nextBreak);
    this.#pairs = new Matches(text, finder(text, /[\ud800-\udbff][\udc00-\udfff]/g));
  }

  position(offset: number): Position {
    const line = this.#breaks.countTo(offset) + 1;
    const start = this.#startOf(line);
    const pairs = this.#pairs.countTo(offset) - this.#pairs.countTo(start);
    return { line, column: Math.max(0, offset - start - pairs) + 1 };
  }

  /** The line that holds `start`, with a mark under the text up to `end`. It is safe to print on a terminal. */
  frame(start: number, end: number): string {
    const text = this.#text;
    const line = this.#breaks.countTo(start) + 1;
    const lineStart = this.#startOf(line);
    const mark = Math.max(start, lineStart);
    let from = Math.max(lineStart, mark - FRAME_REACH);
    if (isTrail(text, from)) from--;
    const inLine = (at: number) => at < text.length && text.charCodeAt(at) !== LF && text.charCodeAt(at) !== CR;
    let to = mark;
    while (inLine(to) && (to < mark + FRAME_REACH || isTrail(text, to))) to++;

    const show = (a: number, b: number) => printable(text.slice(a, b).replaceAll("\t", "  "));
    const before = (from > lineStart ? "…" : "") + show(from, mark);
    const marked = show(mark, Math.min(end, to));
    const rest = show(mark, to) + (inLine(to) ? "…" : "");
    const label = String(this.position(start).line);
    const gutter = " ".repeat(label.length);
    const carets = "^".repeat(Math.max(1, displayWidth(marked)));
    return `  ${label} | ${before}${rest}`
      .trimEnd()
      .concat(`\n  ${gutter} | ${" ".repeat(displayWidth(before))}${carets}`);
  }

  #startOf(line: number): number {
    return line > 1 ? this.#breaks.ends[line - 2] : this.#text.charCodeAt(0) === BOM ? 1 : 0;
  }
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;
const ZERO_WIDTH = /\p{Mn}/u;

/** The terminal cells that a text takes. @beta */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    width += character < "\u0300" ? 1 : ZERO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  }
  return width;
}
