import { quote, type TokenBuffer } from "@cfg/core/internal/compile";

/** Code units that an excerpt keeps at either end of a long text. */
const REACH = 16;

/** A text and its tokens, for reports that speak of spans of tokens. */
export class Input {
  readonly text: string;
  readonly tokens: TokenBuffer;

  constructor(text: string, tokens: TokenBuffer) {
    this.text = text;
    this.tokens = tokens;
  }

  /** The offsets of the tokens from `from` up to `to`. */
  span(from: number, to: number): { start: number; end: number } {
    const { starts, ends } = this.tokens;
    return { start: starts[from], end: from < to ? ends[to - 1] : starts[from] };
  }

  /** Their text in quotes. A long one loses its middle, and shows its offsets so that it still names one span. */
  excerpt(from: number, to: number): string {
    const { start, end } = this.span(from, to);
    if (end - start <= 3 * REACH) return quote(this.text.slice(start, end), Infinity);
    const head = this.text.slice(start, start + REACH).replace(/\p{Cs}$/u, "");
    const tail = this.text.slice(end - REACH, end).replace(/^\p{Cs}/u, "");
    return `${quote(`${head}…${tail}`, Infinity)} ${start}..${end}`;
  }
}
