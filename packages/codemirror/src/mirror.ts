import type { TreeView } from "@cfg/core/internal/editing";
import type { Tree } from "@lezer/common";
import type { Dialect } from "./dialect.js";
import { type Content, LazyTree, leaf } from "./lazy-tree.js";

/**
 * CodeMirror passes every sibling on its way to the viewport. So a node with more children than `WIDE` holds them in
 * *runs*: nodes named `…`, of about `RUN` children each.
 */
const WIDE = 512;
const RUN = 128;

/** A run does not end between two brackets that are closer than this. Any further apart stand outside the runs. */
const NEAR = 1000;

/**
 * CodeMirror recurses on the tree, and a recursive list is as deep as it is long. So below the depth `DEEP`, a node
 * longer than `SHORT` is left out if it is the greater part of its parent: its children take its place. What remains is
 * shallow, since each level is short, or at most half as long as the one above.
 */
const DEEP = 200;
const SHORT = 200;

/** A stretch of a node's children: the text that it covers, and the depth of its first child in our tree. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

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
    return this.#contentOf({ from: 0, to: this.#view.walker.text.length, depth: isLeaf ? 0 : 1 });
  }

  #contentOf(all: Stretch): Content {
    // So short a node cannot have many children, which saves counting them.
    const runs = all.to - all.from > WIDE ? this.#runsIn(all) : undefined;
    if (!runs) return this.#list(all, all.depth);
    const content: Content = { children: [], positions: [] };
    for (const run of runs) {
      const list = () => this.#list(run, all.depth);
      content.children.push(
        run.isBracket ? list().children[0] : new LazyTree(this.#dialect.types.get("…"), run.to - run.from, list),
      );
      content.positions.push(run.from - all.from);
    }
    return content;
  }

  /** Divides a node into runs and single brackets, unless it has few children. */
  #runsIn(all: Stretch): (Stretch & { isBracket: boolean })[] | undefined {
    const { walker, brackets } = this.#view;
    const { cursor } = walker;
    const runs: (Stretch & { isBracket: boolean })[] = [];
    let { from, depth } = all;
    let total = 0;
    let count = 0;
    let together = 0;
    const cut = (to: number, isBracket = false) => {
      if (to > from) runs.push({ from, to, depth, isBracket });
      [from, depth, count] = [to, cursor.depth, 0];
    };
    this.#each(all, all.depth, (start, end) => {
      total++;
      if (++count > RUN && start >= together) cut(start);
      const { open, close } = brackets.atCursor() ?? {};
      if (!open || !close) return;
      if (close.end - open.start < NEAR) together = Math.max(together, close.end);
      else {
        cut(start);
        cut(end, true);
      }
    });
    cut(all.to);
    return total > WIDE ? runs : undefined;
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
      const content = () => this.#contentOf({ from: start, to: end, depth: depth + 1 });
      return new LazyTree(skipped ? types.skipped : types.get(type), end - start, content);
    }
    const pair = brackets.atCursor();
    const opens = pair?.open?.start === start;
    const match = pair && { opens, other: (opens ? pair.close : pair.open)?.type };
    return leaf(types.get(type, presentation.highlighter.ofLeaf(walker), match), end - start);
  }

  /** Stops at each child in a stretch. */
  #each({ from, to, depth }: Stretch, floor: number, visit: (start: number, end: number) => void): void {
    const { walker } = this.#view;
    const { cursor, ancestors } = walker;
    walker.seek(from, depth);
    for (let { start, end } = cursor; start < to; { start, end } = cursor) {
      if (end > start && end > from) {
        const parent = ancestors.length > DEEP && end - start > SHORT ? ancestors[ancestors.length - 1] : undefined;
        if (parent && 2 * (end - start) > parent.end - parent.start && walker.down()) continue;
        visit(start, end);
      }
      if (!walker.onward(floor)) return;
    }
  }
}
