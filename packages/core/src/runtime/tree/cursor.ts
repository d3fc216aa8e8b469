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

const FRAME = 3;

/** Entries link only to their previous siblings, so going down lists the siblings to come. */
export class BufferCursor implements Cursor {
  readonly #buffer: TreeSource;
  #at: number;
  /** The end of the parent, which empty nodes do not pass. */
  #bound: number;
  /** For each ancestor: its entry, `#bound` and `#base`; then its children still to come, the last first. */
  #stack = new Int32Array(64);
  #top = 0;
  /** Where the siblings to come start in `#stack`. */
  #base = 0;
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
    this.#base = top;
    let child = at - ENTRY;
    for (let before = entries.first(child); before > first; before = entries.first(child)) {
      if (top === stack.length) stack = grown(stack, top + 1);
      stack[top++] = child;
      child = before - ENTRY;
    }
    this.#bound = this.end;
    this.#stack = stack;
    this.#top = top;
    this.#at = child;
    this.#depth++;
    return true;
  }

  nextSibling(): boolean {
    if (this.#top === this.#base) return false;
    this.#at = this.#stack[--this.#top];
    return true;
  }

  previousSibling(): boolean {
    if (this.#depth === 0) return false;
    const first = this.#buffer.entries.first(this.#at);
    if (first === this.#buffer.entries.first(this.#stack[this.#base - FRAME])) return false;
    // The stack has room: this node was on it before the cursor came here.
    this.#stack[this.#top++] = this.#at;
    this.#at = first - ENTRY;
    return true;
  }

  parent(): boolean {
    if (this.#depth === 0) return false;
    const frame = this.#base - FRAME;
    this.#at = this.#stack[frame];
    this.#bound = this.#stack[frame + 1];
    this.#base = this.#stack[frame + 2];
    this.#top = frame;
    this.#depth--;
    return true;
  }

  next(): boolean {
    if (this.firstChild()) return true;
    if (this.#top === this.#depth * FRAME) return false;
    while (!this.nextSibling()) this.parent();
    return true;
  }
}
