import type { Span } from "../runtime/tree/actions.js";
import type { Characters, EditorTree } from "./parser.js";

/** A node above the cursor. */
export interface Ancestor extends Span {
  readonly type: string;
  readonly fieldNames: readonly string[];
}

/**
 * A cursor that knows its ancestors, and goes to an offset by the shortest way.
 *
 * Going down into a node costs as much as the node has children, and a list may have a million. All else is constant.
 * So one walker serves all questions about a tree: they come from one part of the text, and it stays near there.
 */
export class Walker {
  readonly tree: EditorTree;
  readonly text: Characters;
  /** Only moves among siblings may be made on it directly. */
  readonly cursor: ReturnType<EditorTree["cursor"]>;
  /** By depth: the root first, the cursor's parent last. */
  readonly ancestors: Ancestor[] = [];

  constructor(tree: EditorTree, text: Characters) {
    this.tree = tree;
    this.text = text;
    this.cursor = tree.cursor();
  }

  down(): boolean {
    const { type, start, end, fieldNames } = this.cursor;
    if (!this.cursor.firstChild()) return false;
    this.ancestors.push({ type, start, end, fieldNames });
    return true;
  }

  up(): boolean {
    this.ancestors.pop();
    return this.cursor.parent();
  }

  /** Moves to the node after this one and all that it holds, but to none above the depth `least`. */
  onward(least = 0): boolean {
    while (!this.cursor.nextSibling()) if (this.ancestors.length <= least || !this.up()) return false;
    return true;
  }

  /**
   * Moves to the leaf that covers an offset, or to the node at the depth `deepest` that does. Between tokens it moves to
   * the outermost node that comes next, and after them all to the root's last child. So the ancestors cover the offset,
   * except perhaps for the root.
   */
  seek(offset: number, deepest = Infinity): void {
    const { cursor, ancestors } = this;
    const covers = ({ start, end }: Span) => start <= offset && offset < end;
    while (ancestors.length > deepest || (ancestors.length > 1 && !covers(ancestors[ancestors.length - 1]))) this.up();
    do {
      this.#seekSibling(offset);
    } while (ancestors.length < deepest && (ancestors.length === 0 || covers(cursor)) && this.down());
  }

  /**
   * Moves to the first sibling that ends after an offset, or else to the last. To look at a node costs far more than
   * to pass it, so the strides double until they overshoot, and then halve.
   */
  #seekSibling(offset: number): void {
    const { cursor } = this;
    let stride = 1;
    while (cursor.end > offset && this.#pass(-stride)) stride *= 2;
    for (stride = 1; cursor.end <= offset && this.#pass(stride); ) stride *= 2;
    for (stride >>= 1; stride > 0 && cursor.end > offset; stride >>= 1) {
      const passed = this.#pass(-stride);
      if (cursor.end <= offset) this.#pass(passed);
    }
  }

  /** Moves by so many siblings, backwards if it is negative. Gives how many there were. */
  #pass(count: number): number {
    const { cursor } = this;
    let passed = 0;
    while (passed < count && cursor.nextSibling()) passed++;
    while (passed < -count && cursor.previousSibling()) passed++;
    return passed;
  }

  /** Stops at each leaf with some text that overlaps `[from, to)`. `visit` must leave the cursor where it is. */
  leaves(from: number, to: number, visit: () => void): void {
    const { cursor } = this;
    this.seek(from);
    while (cursor.start < to) {
      const overlaps = cursor.end > from && cursor.end > cursor.start;
      if (overlaps && this.down()) continue;
      if (overlaps) visit();
      if (!this.onward(1)) return;
    }
  }

  /** The stretch between two tokens that holds an offset: empty if a token covers it. */
  gapAt(offset: number): Span {
    const { cursor } = this;
    this.seek(offset);
    if (cursor.end <= offset) return { start: cursor.end, end: this.text.length };
    if (cursor.start <= offset) return { start: offset, end: offset };
    const end = cursor.start;
    return { start: cursor.previousSibling() ? cursor.end : 0, end };
  }
}
