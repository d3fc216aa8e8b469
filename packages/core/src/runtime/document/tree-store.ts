import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Actions } from "../tree/actions.js";
import type { Kinds, TreeBuffer } from "../tree/kinds.js";
import { BufferTree, type Tree } from "../tree/tree.js";
import type { Visitor } from "../tree/visit.js";
import { applyPatch, lengthAfter, type Patch } from "./graft.js";

/** A tree is never more than this many patches away from entries that nobody overwrites. */
const MOST_PATCHES = 32;

/** A tree whose entries are `base` with some `patches` applied, and which may hold them in a borrowed array. */
class DocumentTree extends BufferTree {
  readonly #buffer: TreeBuffer;
  readonly #base: Int32Array;
  readonly #patches: readonly Patch[];
  /** Walks that are under way. They hold on to the entries, and their callbacks may edit the document. */
  #walks = 0;

  constructor(buffer: TreeBuffer, tokens: TokenBuffer, base: Int32Array, patches: readonly Patch[]) {
    super(buffer, tokens);
    this.#buffer = buffer;
    this.#base = base;
    this.#patches = patches;
  }

  override visit(enter: Visitor | object | undefined, leave?: Visitor | object): void {
    this.#walk(() => super.visit(enter, leave));
  }

  override evaluate<Result>(actions?: Actions | object): Result {
    return this.#walk(() => super.evaluate<Result>(actions));
  }

  #walk<Result>(walk: () => Result): Result {
    this.#walks++;
    try {
      return walk();
    } finally {
      this.#walks--;
    }
  }

  /**
   * Takes a borrowed array back from a tree, if it has one that it can spare. Should anyone look at the tree again, it
   * makes its entries anew. This is static so that users' trees have no such method.
   */
  static reclaim(tree: DocumentTree): Int32Array | undefined {
    if (tree.#patches.length === 0 || tree.#walks > 0) return undefined;
    const buffer = tree.#buffer;
    const array = new Int32Array(buffer.entries.buffer);
    const get = () => {
      const value = rebuilt(tree.#base, tree.#patches);
      Object.defineProperty(buffer, "entries", { value });
      return value;
    };
    Object.defineProperty(buffer, "entries", { get });
    return array;
  }
}

function rebuilt(base: Int32Array, patches: readonly Patch[]): Int32Array {
  const most = patches.reduce((length, { zone }) => length + zone.length, base.length);
  const arrays = [new Int32Array(most), new Int32Array(most)];
  return patches.reduce((entries, patch, number) => {
    const next = arrays[number % 2].subarray(0, lengthAfter(entries, patch));
    applyPatch(entries, patch, next);
    return next;
  }, base);
}

/**
 * Makes the trees of a document's versions.
 *
 * Each needs a flat array of its own, and to get megabytes of fresh memory takes several times as long as all the rest
 * of an edit. So most trees only borrow theirs, and two arrays serve in turn: the newest tree has one, and the one
 * before it has the other until the next edit. An older tree stays valid, since it knows how to make its entries again.
 */
export class TreeStore {
  readonly #kinds: Kinds;
  /** The newest tree, its entries, and how those follow from the last ones that were not borrowed. */
  #tree: DocumentTree;
  #entries: Int32Array;
  #base: Int32Array;
  #patches: readonly Patch[] = [];
  /** The tree before the newest, until its array is reclaimed. */
  #previous: DocumentTree | undefined;
  /** Arrays that no tree has. */
  readonly #spares: Int32Array[] = [];

  constructor(kinds: Kinds, text: string, tokens: TokenBuffer, entries: Int32Array) {
    this.#kinds = kinds;
    this.#entries = this.#base = entries;
    this.#tree = new DocumentTree({ kinds, text, entries }, tokens, entries, []);
  }

  get tree(): Tree {
    return this.#tree;
  }

  get entries(): Int32Array {
    return this.#entries;
  }

  /** Makes the next tree, for a new text and its tokens. False if the patch turns out not to fit. */
  advance(patch: Patch, text: string, tokens: TokenBuffer): boolean {
    const reclaimed = this.#previous && DocumentTree.reclaim(this.#previous);
    if (reclaimed) this.#spares.push(reclaimed);
    this.#previous = undefined;

    const length = lengthAfter(this.#entries, patch);
    const borrows = this.#patches.length < MOST_PATCHES;
    const entries = borrows ? this.#borrow(length) : new Int32Array(length);
    if (!applyPatch(this.#entries, patch, entries)) return false;

    if (!borrows) this.#base = entries;
    this.#patches = borrows ? [...this.#patches, patch] : [];
    this.#entries = entries;
    this.#previous = this.#tree;
    this.#tree = new DocumentTree({ kinds: this.#kinds, text, entries }, tokens, this.#base, this.#patches);
    return true;
  }

  /** A new array gets a sixteenth more room than it needs, so that it serves while the text grows. */
  #borrow(length: number): Int32Array {
    const spare = this.#spares.pop();
    return (spare && spare.length >= length ? spare : new Int32Array(length + (length >> 4))).subarray(0, length);
  }
}
