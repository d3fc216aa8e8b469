import { LiveText, type TreeView } from "@cfg/core/internal/editing";
import { type Language, syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { type Input, Parser, type PartialParse, type Tree, type TreeFragment } from "@lezer/common";
import type { Dialect } from "./dialect.js";
import { repeatWhileIdle } from "./idle.js";
import { InputWindow } from "./input-window.js";
import { LazyTree, leaf } from "./lazy-tree.js";
import { Mirror } from "./mirror.js";

/** What stands behind the Lezer tree of one state of an editor. */
export interface Snapshot {
  readonly dialect: Dialect;
  readonly text: string;
  /** Absent if the parser has thrown. */
  readonly view: TreeView | undefined;
  /** Shared by all the states that come from one another. It holds the text that was parsed last, which may be another. */
  readonly live: LiveText;
}

const snapshots = new WeakMap<Tree, Snapshot>();

/** Nothing, unless the state's language is one of ours. */
export const snapshotOf = (state: EditorState): Snapshot | undefined => snapshots.get(syntaxTree(state));

/** Where more places than this change at once, one edit covers them all, which is at worst a parse of the whole text. */
const MOST_EDITS = 32;

type Range = { readonly from: number; readonly to: number };

const isWhole = (input: Input, [first]: readonly Range[]) => first.from === 0 && first.to === input.length;

/** One of our parsers, as the Lezer parser that a CodeMirror language is made of. */
export class LezerParser extends Parser {
  readonly #dialect: Dialect;
  readonly #data: Language["data"];

  constructor(dialect: Dialect, data: Language["data"]) {
    super();
    this.#dialect = dialect;
    this.#data = data;
  }

  /** The whole text is parsed in one step, so there is nowhere to stop. */
  createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Range[]): PartialParse {
    const advance = () =>
      this.#treeOf(this.#update(input, fragments, ranges), isWhole(input, ranges) ? input : undefined);
    return { advance, parsedPos: ranges[0].from, stoppedAt: null, stopAt() {} };
  }

  /** Brings the previous state's document to the new text. `fragments` are the stretches that have not changed. */
  #update(input: Input, fragments: readonly TreeFragment[], ranges: readonly Range[]): LiveText {
    const tree = fragments.at(0)?.tree;
    const previous = isWhole(input, ranges) && tree ? snapshots.get(tree) : undefined;
    if (!previous) {
      const live = new LiveText(this.#dialect.parser, textOf(input, ranges));
      // Inside another language, each text is parsed afresh.
      if (isWhole(input, ranges)) repeatWhileIdle(() => live.prepare());
      return live;
    }
    const { live } = previous;
    // CodeMirror may make a state, drop it, and go on from the one before.
    if (live.text !== previous.text || fragments.some((fragment) => fragment.tree !== tree)) {
      live.become(textOf(input, ranges));
      return live;
    }
    const kept = fragments.length > MOST_EDITS ? [fragments[0], fragments[fragments.length - 1]] : fragments;
    // From the end, so that earlier offsets hold. A fragment's `offset` turns its own into those of the old text.
    let [oldEnd, newEnd] = [live.text.length, input.length];
    for (const { from, to, offset } of [...kept.toReversed(), { from: 0, to: 0, offset: 0 }]) {
      if (to + offset < oldEnd || to < newEnd) live.edit(to + offset, oldEnd, input.read(to, newEnd));
      [oldEnd, newEnd] = [from + offset, from];
    }
    return live;
  }

  #treeOf(live: LiveText, input: Input | undefined): Tree {
    const dialect = this.#dialect;
    const { text, tree } = live;
    const view = tree && dialect.presentation.view(tree, input ? new InputWindow(input) : text);
    const { type = "", leaf: isLeaf = true } = view?.walker.cursor ?? {};
    const top = dialect.types.top(type, this.#data);
    const result = view
      ? new LazyTree(top, text.length, () => new Mirror(dialect, view).root(isLeaf))
      : leaf(top, text.length);
    snapshots.set(result, { dialect, text, view, live });
    return result;
  }
}

/** Inside another language, what lies between our ranges reads as spaces. */
function textOf(input: Input, ranges: readonly Range[]): string {
  return ranges
    .map(({ from, to }, index) => " ".repeat(index && from - ranges[index - 1].to) + input.read(from, to))
    .join("");
}
