import { ParseError } from "../../base/errors.js";
import { checkOffset, checkString, describeValue } from "../../base/options.js";
import { Locator, type Position } from "../../base/position.js";
import { printable, quote } from "../../base/printable.js";
import type { Span } from "./actions.js";
import type { Node } from "./node.js";

/** Throws unless an argument is a stretch of the text. */
export function checkSpan(span: Span, text: string): void {
  if (typeof span !== "object" || span === null) {
    throw new TypeError(`the span must be a node or an object with start and end, not ${describeValue(span)}`);
  }
  checkOffset("start of the span", span.start, 0, text.length);
  checkOffset("end of the span", span.end, span.start, text.length);
}

/** The lines and columns of a text, which are counted when they are first asked for. */
export class Places {
  readonly #text: string;
  #locator: Locator | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  position(offset: number): Position {
    checkOffset("offset", offset, 0, this.#text.length);
    this.#locator ??= new Locator(this.#text);
    return this.#locator.position(offset);
  }

  error(span: Span, reason: string): ParseError {
    checkSpan(span, this.#text);
    checkString("reason", reason);
    const { start, end } = span;
    this.#locator ??= new Locator(this.#text);
    return new ParseError({
      offset: start,
      end,
      ...this.#locator.position(start),
      found: quote(this.#text.slice(start, end)),
      expected: [],
      // A reason often quotes the input.
      reason: reason.split("\n").map(printable).join("\n"),
      frame: this.#locator.frame(start, end),
    });
  }
}

/** As much of a `Tree` as `TreelessText` needs. */
interface Comments {
  skippedBefore(span: Span): Node[];
}

/** The `ParsedText` that actions get under `Parser.evaluate`, which keeps no tree. One is made only if they ask for skipped tokens. */
export class TreelessText extends Places {
  readonly #parse: () => Comments;
  #tree: Comments | undefined;

  constructor(text: string, parse: () => Comments) {
    super(text);
    this.#parse = parse;
  }

  skippedBefore(span: Span): Node[] {
    this.#tree ??= this.#parse();
    return this.#tree.skippedBefore(span);
  }
}
