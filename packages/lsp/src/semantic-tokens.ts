import type { SemanticTokens } from "vscode-languageserver";
import type { Lines } from "./lines.js";

/** Collects tokens in the order of the text, in the protocol's encoding: five numbers each, relative to the one before. */
export class TokenList {
  readonly #lines: Lines;
  readonly #data: number[] = [];
  #line = 0;
  #character = 0;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Few clients take a token of several lines, so it is cut at its line breaks. `type` is an index into the legend. */
  add(start: number, end: number, type: number): void {
    const lines = this.#lines;
    for (let line = lines.positionAt(start).line; line < lines.count; line++) {
      const bounds = lines.line(line);
      if (bounds.start >= end) return;
      const character = Math.max(0, start - bounds.start);
      const length = Math.min(end, bounds.end) - bounds.start - character;
      if (length <= 0) continue;
      this.#data.push(
        line - this.#line,
        line === this.#line ? character - this.#character : character,
        length,
        type,
        0,
      );
      [this.#line, this.#character] = [line, character];
    }
  }

  finish(): SemanticTokens {
    return { data: this.#data };
  }
}
