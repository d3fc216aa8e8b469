import type { Span } from "@cfg/core";
import type { Random } from "./random.js";

/** As much of a `Parser` as generated parsers have too, whatever their types of node. */
export interface Recovering {
  parse(text: string): { cursor(): Span & { readonly leaf: boolean; next(): boolean } };
  accepts(text: string): boolean;
  recover(text: string): { readonly errors: readonly unknown[] };
}

/** Where the tokens of a sentence are. */
export function tokensOf(parser: Recovering, text: string): Span[] {
  const spans: Span[] = [];
  const cursor = parser.parse(text).cursor();
  do if (cursor.leaf && cursor.end > cursor.start) spans.push({ start: cursor.start, end: cursor.end });
  while (cursor.next());
  return spans;
}

/** What stands in place of a token once it is deleted, replaced, or has another put before it. */
function damaged(text: string, tokens: readonly Span[], { start, end }: Span, random: Random): string {
  const other = random.pick(tokens);
  const stray = text.slice(other.start, other.end);
  return ` ${random.pick(["", stray, `${stray} ${text.slice(start, end)}`])} `;
}

/** One mistake among the tokens `[from, to)`. Damage that leaves a sentence is tried again. */
function mistake(
  parser: Recovering,
  text: string,
  tokens: readonly Span[],
  random: Random,
  [from, to]: [number, number],
): Span & { readonly text: string } {
  for (;;) {
    const token = tokens[from + random.below(to - from)];
    const replacement = damaged(text, tokens, token, random);
    if (!parser.accepts(text.slice(0, token.start) + replacement + text.slice(token.end))) {
      return { ...token, text: replacement };
    }
  }
}

/** The text with mistakes spread evenly over it. */
export function withMistakes(parser: Recovering, text: string, tokens: readonly Span[], count: number, random: Random) {
  const stride = Math.floor(tokens.length / count);
  let result = "";
  let done = 0;
  for (let index = 0; index < count; index++) {
    const edit = mistake(parser, text, tokens, random, [index * stride, (index + 1) * stride]);
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return Buffer.from(result + text.slice(done)).toString();
}
