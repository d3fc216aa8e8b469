import type { Span } from "@cfg/core";
import type { Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";

/** The offsets after the line breaks of a text that start in `[from, to)`. The protocol's are LF, CR LF and CR. */
function breaksIn(text: string, from: number, to: number): number[] {
  const ends: number[] = [];
  const pattern = /\r\n?|\n/g;
  pattern.lastIndex = from;
  for (let match = pattern.exec(text); match && match.index < to; match = pattern.exec(text))
    ends.push(pattern.lastIndex);
  return ends;
}

/** A text, and the protocol's positions in it: lines from 0, and characters in UTF-16 code units. */
export class Lines {
  #text: string;
  #starts: number[];

  constructor(text: string) {
    this.#text = text;
    this.#starts = [0].concat(breaksIn(text, 0, text.length));
  }

  get text(): string {
    return this.#text;
  }

  get count(): number {
    return this.#starts.length;
  }

  /** A line without its line break. */
  line(index: number): Span {
    const start = this.#starts[index];
    if (index + 1 === this.count) return { start, end: this.#text.length };
    const next = this.#starts[index + 1];
    return { start, end: next - (next - start >= 2 && this.#text.startsWith("\r\n", next - 2) ? 2 : 1) };
  }

  /** A position beyond the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: Position): number {
    if (line >= this.count) return this.#text.length;
    const { start, end } = this.line(Math.max(0, line));
    return Math.min(start + Math.max(0, character), end);
  }

  positionAt(offset: number): Position {
    const line = this.#lineAt(offset);
    const { start, end } = this.line(line);
    return { line, character: Math.min(offset, end) - start };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  apply(change: TextDocumentContentChangeEvent): void {
    const ends =
      "range" in change
        ? [change.range.start, change.range.end].map((end) => this.offsetAt(end))
        : [0, this.#text.length];
    const [from, to] = ends.sort((a, b) => a - b);
    const shift = change.text.length - (to - from);
    // An edit can join a CR before it to an LF, so one line more is searched on either side.
    const first = Math.max(0, this.#lineAt(from) - 1);
    const after = this.#lineAt(to) + 1;
    this.#text = this.#text.slice(0, from) + change.text + this.#text.slice(to);
    const later = this.#starts.slice(after + 1).map((start) => start + shift);
    const stop = after < this.count ? this.#starts[after] + shift : this.#text.length;
    this.#starts = this.#starts.slice(0, first + 1).concat(breaksIn(this.#text, this.#starts[first], stop), later);
  }

  #lineAt(offset: number): number {
    let low = 0;
    for (let high = this.count; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if (this.#starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low;
  }
}
