import type { EditorDocument, EditorParser, EditorTree } from "./parser.js";

/** A syntax error, or why there is no tree. */
export type TextError = EditorDocument["errors"][number];

/** Texts are compared in pieces of this many code units, which is far quicker than one unit at a time. */
const PIECE = 1024;

/** One step of `prepare` goes over this many code units. */
const STEP = 2048;

/** The lengths of the start and of the end that two texts share. The two do not overlap in either text. */
function sharedEnds(before: string, after: string): { prefix: number; suffix: number } {
  const count = (most: number, piece: (text: string, from: number, to: number) => string) => {
    let same = 0;
    for (const step of [PIECE, 1]) {
      while (same + step <= most && piece(before, same, same + step) === piece(after, same, same + step)) same += step;
    }
    return same;
  };
  const shorter = Math.min(before.length, after.length);
  const prefix = count(shorter, (text, from, to) => text.slice(from, to));
  const suffix = count(shorter - prefix, (text, from, to) => text.slice(text.length - to, text.length - from));
  return { prefix, suffix };
}

/**
 * A parser's document that follows an editor's text, whatever happens. If the parser throws, at a limit or from the
 * caller's code, there is no tree for that text, one error says why, and the next change starts afresh.
 */
export class LiveText {
  readonly #parser: EditorParser;
  #text = "";
  #document: EditorDocument | undefined;
  #failure: TextError | undefined;
  /** How far `prepare` has come. */
  #prepared = 0;

  constructor(parser: EditorParser, text: string) {
    this.#parser = parser;
    this.edit(0, 0, text);
  }

  get text(): string {
    return this.#text;
  }

  get tree(): EditorTree | undefined {
    return this.#document?.tree;
  }

  get errors(): readonly TextError[] {
    return this.#document?.errors ?? (this.#failure ? [this.#failure] : []);
  }

  edit(from: number, to: number, inserted: string): void {
    // Only where there is no document to do it, since this copies the text.
    const edited = () => this.#text.slice(0, from) + inserted + this.#text.slice(to);
    try {
      if (this.#document) this.#document.edit(from, to, inserted);
      else this.#document = this.#parser.open(edited());
      this.#text = this.#document.text;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.#text = edited();
      this.#document = undefined;
      this.#failure = { offset: 0, end: 0, reason: `cannot parse this text: ${cause}` };
    }
  }

  /**
   * A document goes over the text before an edit once, which for a long text is a pause that the user would notice. An
   * empty edit has it do that beforehand. This makes one, a little further on each time, and gives false once it is through.
   */
  prepare(): boolean {
    if (this.#prepared >= this.#text.length) return false;
    const at = Math.min(this.#prepared + STEP, this.#text.length);
    if (this.#document) this.edit(at, at, "");
    this.#prepared = at < this.#text.length ? at : Infinity;
    return true;
  }

  /** Changes to any other text, by one edit. */
  become(text: string): void {
    if (text === this.#text) return;
    const { prefix, suffix } = sharedEnds(this.#text, text);
    this.edit(prefix, this.#text.length - suffix, text.slice(prefix, text.length - suffix));
  }
}
