import type { Pair, TreeView } from "@cfg/core/internal/editing";
import type { Tree } from "@lezer/common";
import type { Dialect } from "./dialect.js";
import { type Content, LazyTree, leaf } from "./lazy-tree.js";
import { type Address, RUN, runsOf, type Stretch, WIDE } from "./runs.js";

/**
 * CodeMirror recurses on the tree, and a recursive list is as deep as it is long. So below the depth `DEEP`, a node
 * longer than `SHORT` is left out if it is the greater part of its parent: its children take its place. What remains is
 * shallow, since each level is short, or at most half as long as the one above.
 */
const DEEP = 200;
const SHORT = 200;

/** Shows one of our trees as Lezer's, node by node as CodeMirror asks. What covers no text is left out. */
export class Mirror {
  readonly #dialect: Dialect;
  readonly #view: TreeView;

  constructor(dialect: Dialect, view: TreeView) {
    this.#dialect = dialect;
    this.#view = view;
  }

  /** The content of the root, which is stretched to cover the comments at either end. */
  root(isLeaf: boolean): Content {
    return this.#contentOf(0, this.#view.walker.text.length, isLeaf ? 0 : 1);
  }

  /** Of a node whose children are at the depth `floor`. */
  #contentOf(from: number, to: number, floor: number): Content {
    const all = { from, to, first: { offset: from, depth: floor } };
    // So short a node cannot have many children, which saves counting them.
    const survey = to - from > WIDE ? this.#survey(all.first) : undefined;
    if (!survey || survey.marks.length < WIDE / RUN) return this.#list(all, floor);
    const content: Content = { children: [], positions: [] };
    for (const run of runsOf(all, survey.marks, survey.pairs)) {
      const list = () => this.#list(run, floor);
      const child = run.isBracket
        ? list().children[0]
        : new LazyTree(this.#dialect.types.get("…"), run.to - run.from, list);
      content.children.push(child);
      content.positions.push(run.from - from);
    }
    return content;
  }

  /** Finds every `RUN`th child of a node, and the pairs among them all. It runs over a long list after each keystroke. */
  #survey(first: Address) {
    const { walker, brackets } = this.#view;
    const { cursor } = walker;
    const marks: Address[] = [];
    const pairs: { pair: Pair; depth: number }[] = [];
    const addPairs = () => {
      for (const pair of brackets.amongSiblings()) pairs.push({ pair, depth: cursor.depth });
    };
    walker.seek(first.offset, first.depth);
    addPairs();
    let count = 0;
    do {
      while (this.#isLeftOut() && walker.down()) addPairs();
      // An empty node could not be found again by its offset.
      if (++count > RUN && cursor.start < cursor.end) {
        marks.push({ offset: cursor.start, depth: cursor.depth });
        count = 1;
      }
    } while (walker.onward(first.depth));
    return { marks, pairs };
  }

  #isLeftOut(): boolean {
    const { cursor, ancestors } = this.#view.walker;
    if (ancestors.length <= DEEP) return false;
    const parent = ancestors[ancestors.length - 1];
    return cursor.end - cursor.start > Math.max(SHORT, (parent.end - parent.start) / 2);
  }

  /** The children in a stretch of a node whose own children are at the depth `floor`, and the comments between them. */
  #list(stretch: Stretch, floor: number): Content {
    const { walker } = this.#view;
    const { types, presentation } = this.#dialect;
    const content: Content = { children: [], positions: [] };
    const add = (start: number, child: Tree) => {
      content.children.push(child);
      content.positions.push(start - stretch.from);
    };
    let done = stretch.from;
    const addGap = (to: number) =>
      presentation.highlighter.ofGap(walker, done, to, (start, end, style) =>
        add(start, leaf(types.get("COMMENT", style), end - start)),
      );
    this.#each(stretch, floor, (start, end) => {
      addGap(start);
      add(start, this.#nodeAtCursor(start, end));
      done = end;
    });
    addGap(stretch.to);
    return content;
  }

  #nodeAtCursor(start: number, end: number): Tree {
    const { walker, brackets } = this.#view;
    const { types, presentation } = this.#dialect;
    const { type, skipped, depth } = walker.cursor;
    if (!walker.cursor.leaf) {
      const content = () => this.#contentOf(start, end, depth + 1);
      return new LazyTree(skipped ? types.skipped : types.get(type), end - start, content);
    }
    const pair = brackets.atCursor();
    const opens = pair?.open?.start === start;
    const match = pair && { opens, other: (opens ? pair.close : pair.open)?.type };
    return leaf(types.get(type, presentation.highlighter.ofLeaf(walker), match), end - start);
  }

  /** Stops at each child in a stretch. */
  #each({ from, to, first }: Stretch, floor: number, visit: (start: number, end: number) => void): void {
    const { walker } = this.#view;
    const { cursor } = walker;
    walker.seek(first.offset, first.depth);
    for (let { start, end } = cursor; start < to; { start, end } = cursor) {
      if (end > start && end > from) {
        if (this.#isLeftOut() && walker.down()) continue;
        visit(start, end);
      }
      if (!walker.onward(floor)) return;
    }
  }
}
