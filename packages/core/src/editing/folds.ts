import type { Span } from "../runtime/tree/actions.js";
import type { Brackets } from "./brackets.js";
import type { Ancestor, Walker } from "./walker.js";

/** Text that can be hidden. It starts on one line and ends on a later one. */
export interface Fold extends Span {
  /** `brackets` ends just before a closing bracket. */
  readonly kind: "brackets" | "node" | "comment";
}

/** Opening brackets are sought in so much of the end of a line, since a line may be all of a large text. */
const REACH = 500;

/** Finds what folds at each line of one tree's text. */
export class Folds {
  readonly #walker: Walker;
  readonly #brackets: Brackets;
  readonly #chosen: ReadonlyMap<string, boolean>;

  /** @param chosen - By the name of a rule: whether its nodes fold, whatever they look like. */
  constructor(walker: Walker, brackets: Brackets, chosen: ReadonlyMap<string, boolean>) {
    this.#walker = walker;
    this.#brackets = brackets;
    this.#chosen = chosen;
  }

  /** The fold that starts in a line, which is given without its line break. */
  at(line: Span): Fold | undefined {
    const { text } = this.#walker;
    const indentation = text.slice(line.start, line.end).search(/\S/);
    if (indentation < 0 || line.end >= text.length) return undefined;
    return this.#ofBrackets(line) ?? this.#ofComment(line, indentation) ?? this.#ofNode(line, indentation);
  }

  /** Of the pairs that open in the line and close in a later one, the outermost. */
  #ofBrackets(line: Span): Fold | undefined {
    const walker = this.#walker;
    let fold: Fold | undefined;
    walker.leaves(Math.max(line.start, line.end - REACH), line.end, () => {
      const { open, close } = (fold ? undefined : this.#brackets.atCursor()) ?? {};
      if (open?.start !== walker.cursor.start || !close || close.start <= line.end) return;
      if (this.#chosen.get(walker.ancestors[walker.ancestors.length - 1].type) === false) return;
      // `if x then` stays in view as a whole.
      const isWord = /\p{L}/u.test(walker.text.charAt(open.start));
      fold = { kind: "brackets", start: isWord ? line.end : open.end, end: close.start };
    });
    return fold;
  }

  /** All the comments between two tokens fold together, from the first that has a line to itself. */
  #ofComment(line: Span, indentation: number): Fold | undefined {
    const { text } = this.#walker;
    const gap = this.#walker.gapAt(line.start + indentation);
    if (gap.end <= line.end) return undefined;
    // An earlier line of the gap with some text has the fold. The line of the token before the gap does not count.
    let before = line.start;
    while (before > gap.start && /\s/.test(text.charAt(before - 1))) before--;
    if (before > gap.start && (gap.start === 0 || /[\n\r]/.test(text.slice(gap.start, before)))) return undefined;
    return this.#trimmed("comment", line, gap.end);
  }

  /** A node or a token that starts in the line, if the map names it, or else the innermost that goes on further indented. */
  #ofNode(line: Span, indentation: number): Fold | undefined {
    const walker = this.#walker;
    let nextStart = line.end;
    while (/\s/.test(walker.text.charAt(nextStart))) nextStart++;
    const between = walker.text.slice(line.end, nextStart);
    const goesIn = between.length - 1 - Math.max(between.lastIndexOf("\n"), between.lastIndexOf("\r")) > indentation;
    if (!goesIn && this.#chosen.size === 0) return undefined;
    walker.seek(line.end);
    const { ancestors, cursor } = walker;
    const nodes: Pick<Ancestor, "type" | "end">[] =
      cursor.start >= line.start && cursor.start <= line.end ? [cursor] : [];
    for (let depth = ancestors.length - 1; depth >= 0 && ancestors[depth].start >= line.start; depth--) {
      if (ancestors[depth].start <= line.end) nodes.push(ancestors[depth]);
    }
    const goingOn = nodes.filter(({ end }) => end > nextStart);
    const node = goingOn.find(({ type }) => this.#chosen.get(type)) ?? (goesIn ? goingOn[0] : undefined);
    return node && this.#chosen.get(node.type) !== false ? this.#trimmed("node", line, node.end) : undefined;
  }

  /** From the end of a line to the last character before `end` that is no white space. */
  #trimmed(kind: Fold["kind"], line: Span, end: number): Fold | undefined {
    let last = end;
    while (last > line.end && /\s/.test(this.#walker.text.charAt(last - 1))) last--;
    return last > line.end ? { kind, start: line.end, end: last } : undefined;
  }
}
