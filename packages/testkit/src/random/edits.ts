import type { Random } from "./random.js";

/** The arguments of `ParsedDocument.edit`. */
export type Edit = readonly [from: number, to: number, inserted: string];

/** Words, runs of white space, and other characters one by one. */
const PIECE = /\w+|\s+|./gsu;

/**
 * Edits a text as someone at an editor might: types, deletes, pastes and undoes, mostly near the last edit. Undoing
 * keeps the text close to its language, so that edits meet both right text and standing errors.
 */
export class Typist {
  readonly #random: Random;
  /** What is typed besides the pieces of the text itself. */
  readonly #extras: readonly string[];
  readonly #undo: Edit[] = [];
  #caret = 0;

  constructor(random: Random, extras: readonly string[] = []) {
    this.#random = random;
    this.#extras = ["§", " ", ...extras];
  }

  /** The next edit, which must then be made. */
  next(text: string): Edit {
    const undone = this.#random.chance(Math.min(75, 20 * this.#undo.length)) && this.#undo.pop();
    if (undone) return undone;
    const [from, to, inserted] = this.#invent(text);
    this.#undo.push([from, from + inserted.length, text.slice(from, to)]);
    this.#caret = from;
    return [from, to, inserted];
  }

  #invent(text: string): Edit {
    const random = this.#random;
    const cuts = [...[...text.matchAll(PIECE)].map(({ index }) => index), text.length];
    const near = random.chance(40) ? cuts.findIndex((cut) => cut >= this.#caret) + random.below(20) - 10 : undefined;
    const atEdge = random.chance(6) ? random.pick([random.below(3), cuts.length - 1 - random.below(3)]) : undefined;
    const cutAt = (index: number) => cuts[Math.max(0, Math.min(cuts.length - 1, index))];
    const first = atEdge ?? near ?? random.below(cuts.length);
    const from = cutAt(first);
    const copy = (pieces: number) => {
      const source = random.below(cuts.length);
      return text.slice(cutAt(source), cutAt(source + pieces));
    };
    const inWord = Math.min(text.length, from + 1);
    const many = () => 1 + random.below(random.pick([3, 12, 80]));
    return random.pick<() => Edit>([
      () => [from, from, random.pick(this.#extras)],
      () => [inWord, inWord, random.chance(50) ? text.slice(from, inWord) : random.pick(this.#extras)],
      () => [from, inWord, ""],
      () => [from, from, copy(1)],
      () => [from, cutAt(first + 1), copy(1)],
      () => [from, cutAt(first + many()), ""],
      () => [from, from, copy(many())],
      // To double a stretch or drop it often leaves the text right, if the stretch ends as it begins.
      () => this.#withRepeat(text, from, (stretch) => [from, from, stretch]),
      () => this.#withRepeat(text, from, (stretch) => [from, from + stretch.length, ""]),
    ])();
  }

  /** Gives `edit` the text from `from` up to the next place where its first few characters come again. */
  #withRepeat(text: string, from: number, edit: (stretch: string) => Edit): Edit {
    const again = text.indexOf(text.slice(from, from + 1 + this.#random.below(4)), from + 1);
    return edit(again < 0 ? "" : text.slice(from, Math.min(again, from + 200)));
  }
}
