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

/** Turns offsets in one text into positions and code frames. Offsets in rising order cost one pass in all. @beta */
export class Locator {
  readonly #text: string;
  /** The offset at which each line starts, as far as `#scanned`. */
  readonly #lineStarts: number[];
  #scanned = 0;
  #last = { offset: 0, line: 0, column: 1 };

  constructor(text: string) {
    this.#text = text;
    this.#lineStarts = [text.charCodeAt(0) === BOM ? 1 : 0];
  }

  position(offset: number): Position {
    const line = this.#lineOf(offset);
    const resume = this.#last.line === line && this.#last.offset <= offset;
    let column = resume ? this.#last.column : 1;
    for (let at = resume ? this.#last.offset : this.#lineStarts[line - 1]; at < offset; at++) {
      if (!isTrail(this.#text, at)) column++;
    }
    this.#last = { offset: Math.max(offset, this.#lineStarts[0]), line, column };
    return { line, column };
  }

  /** The line that holds `start`, with a mark under the text up to `end`. It is safe to print on a terminal. */
  frame(start: number, end: number): string {
    const text = this.#text;
    const line = this.#lineOf(start);
    const lineStart = this.#lineStarts[line - 1];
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
    const gutter = " ".repeat(String(line).length);
    const carets = "^".repeat(Math.max(1, displayWidth(marked)));
    return `  ${line} | ${before}${rest}`
      .trimEnd()
      .concat(`\n  ${gutter} | ${" ".repeat(displayWidth(before))}${carets}`);
  }

  #lineOf(offset: number): number {
    const text = this.#text;
    const starts = this.#lineStarts;
    for (let at = this.#scanned; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) starts.push(at + 1);
    }
    this.#scanned = Math.max(this.#scanned, offset);
    let low = 1;
    let high = starts.length;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle - 1] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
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
