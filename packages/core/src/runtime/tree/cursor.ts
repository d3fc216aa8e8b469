import { grown } from "../../base/arrays.js";
import type { Kind } from "../../program/tree.js";
import { LAYOUT } from "../../program/tree.js";
import type { TreeSource } from "./entries.js";

const { BRANCH, ENTRY } = LAYOUT;

/** Walks a tree without making nodes. A move that is impossible gives false and stays in place. */
export interface Cursor {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly named: boolean;
  readonly missing: boolean;
  readonly skipped: boolean;
  /** A token or a `%text` rule. */
  readonly leaf: boolean;
  /** The parent's fields that cover this node. */
  readonly fieldNames: readonly string[];
  /** 0 at the root. */
  readonly depth: number;
  firstChild(): boolean;
  nextSibling(): boolean;
  previousSibling(): boolean;
  parent(): boolean;
  /** Moves to the next node in document order, parents before children. */
  next(): boolean;
}

const FRAME = 4;

/** Entries link only to their previous siblings, so going down lists a node's children. Moves among them read no entry. */
export class BufferCursor implements Cursor {
  readonly #buffer: TreeSource;
  #at: number;
  /** The end of the parent, which empty nodes do not pass. */
  #bound: number;
  /** For each ancestor: its entry, `#bound`, `#base` and `#index`; then the entries of its children, the last first. */
  #stack = new Int32Array(64);
  /** In `#stack`, the node and its siblings take up `[#base, #top)`, and the node is at `#index`. */
  #base = 0;
  #index = 0;
  #top = 1;
  #depth = 0;

  constructor(buffer: TreeSource) {
    this.#buffer = buffer;
    this.#at = buffer.entries.length - ENTRY;
    this.#bound = buffer.text.length;
  }

  get #kind(): Kind {
    return this.#buffer.kinds.kindOf(this.#buffer.entries.tag(this.#at));
  }

  get type(): string {
    return this.#kind.type;
  }

  get start(): number {
    return Math.min(this.#buffer.entries.start(this.#at), this.#bound);
  }

  get end(): number {
    return Math.min(this.#buffer.entries.end(this.#at), this.#bound);
  }

  get text(): string {
    return this.#buffer.text.slice(this.start, this.end);
  }

  get named(): boolean {
    return this.#kind.named;
  }

  get missing(): boolean {
    return this.#kind.mark === "missing";
  }

  get skipped(): boolean {
    return this.#kind.mark === "skipped";
  }

  get leaf(): boolean {
    return !(this.#buffer.entries.tag(this.#at) & BRANCH);
  }

  get fieldNames(): readonly string[] {
    return this.#buffer.kinds.fieldsOf(this.#buffer.entries.tag(this.#at));
  }

  get depth(): number {
    return this.#depth;
  }

  firstChild(): boolean {
    const { entries } = this.#buffer;
    const at = this.#at;
    const first = entries.first(at);
    if (first === at) return false;
    let top = this.#top;
    let stack = grown(this.#stack, top + FRAME);
    stack[top++] = at;
    stack[top++] = this.#bound;
    stack[top++] = this.#base;
    stack[top++] = this.#index;
    this.#base = top;
    for (let child = at - ENTRY; child >= first; child = entries.first(child) - ENTRY) {
      if (top === stack.length) stack = grown(stack, top + 1);
      stack[top++] = child;
    }
    this.#bound = this.end;
    this.#stack = stack;
    this.#top = top;
    this.#index = top - 1;
    this.#at = stack[top - 1];
    this.#depth++;
    return true;
  }

  nextSibling(): boolean {
    if (this.#index === this.#base) return false;
    this.#at = this.#stack[--this.#index];
    return true;
  }

  previousSibling(): boolean {
    if (this.#index === this.#top - 1) return false;
    this.#at = this.#stack[++this.#index];
    return true;
  }

  parent(): boolean {
    if (this.#depth === 0) return false;
    const frame = this.#base - FRAME;
    this.#at = this.#stack[frame];
    this.#bound = this.#stack[frame + 1];
    this.#base = this.#stack[frame + 2];
    this.#index = this.#stack[frame + 3];
    this.#top = frame;
    this.#depth--;
    return true;
  }

  next(): boolean {
    if (this.firstChild()) return true;
    // Only its ancestors come after the last node.
    if (this.#at + (this.#depth + 1) * ENTRY === this.#buffer.entries.length) return false;
    while (!this.nextSibling()) this.parent();
    return true;
  }
}
