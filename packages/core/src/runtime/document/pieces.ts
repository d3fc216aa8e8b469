/** With more pieces than this, they are joined. */
const MOST_PIECES = 64;

/**
 * A text as the pieces that edits have cut it into. JavaScript joins strings for nothing, but copies all of the result
 * as soon as any of it is read, and for a megabyte that takes longer than an edit. Here a part can be read on its own.
 */
export class Pieces {
  /** To read this, other than its length, makes that copy. */
  readonly whole: string;
  readonly #pieces: readonly string[];

  constructor(pieces: readonly string[]) {
    this.whole = joined(pieces);
    this.#pieces = pieces.length > MOST_PIECES ? [this.whole] : pieces;
  }

  slice(from: number, to: number): string {
    return joined(this.#between(from, to));
  }

  edited(from: number, to: number, inserted: string): Pieces {
    return new Pieces([...this.#between(0, from), inserted, ...this.#between(to, Infinity)]);
  }

  #between(from: number, to: number): string[] {
    const parts: string[] = [];
    let start = 0;
    for (const piece of this.#pieces) {
      if (start < to && start + piece.length > from) parts.push(piece.slice(Math.max(0, from - start), to - start));
      start += piece.length;
    }
    return parts;
  }
}

/** `join` would copy them. */
const joined = (pieces: readonly string[]): string => pieces.reduce((text, piece) => text + piece, "");
