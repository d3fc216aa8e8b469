import type { ParseError } from "../../base/errors.js";
import { checkOffset, checkOptions } from "../../base/options.js";
import { LAYOUT } from "../../program/tree.js";
import type { Actions, Span } from "./actions.js";
import { BufferCursor, type Cursor } from "./cursor.js";
import { type Entries, FlatEntries, leavesOfSkipped, type Skipped, type TreeSource } from "./entries.js";
import { evaluate } from "./evaluate.js";
import type { TreeBuffer } from "./kinds.js";
import { BufferNode, type Node } from "./node.js";
import { checkSpan, Places } from "./parsed-text.js";
import { countWhile, lastLeafBefore } from "./search.js";
import { type NodeJson, toJson } from "./serialize.js";
import { type Visitor, visit } from "./visit.js";

const { ENTRY } = LAYOUT;

/** The result of parsing, in terms of the grammar as written. */
export interface Tree {
  readonly root: Node;
  /** The named tokens that `%skip` passed over, such as comments, in order. */
  readonly skipped: readonly Node[];
  /** A cursor at the root. */
  cursor(): Cursor;
  /**
   * Walks the tree without recursion, and keeps no node. `false` from `enter` skips the node's children; `leave` is
   * still called for it.
   */
  visit(enter: Visitor | object | undefined, leave?: Visitor | object): void;
  /** The innermost node with `start <= offset < end`, or else the root. */
  nodeAt(offset: number): Node;
  /** The line and column of an offset, as errors count them. */
  position(offset: number): { readonly line: number; readonly column: number };
  /** Those of `skipped` that lie between a node or span and the token before it: its doc comments. */
  skippedBefore(span: Span): Node[];
  /** An error with the place and code frame of a node or span, for checks of your own. It is not thrown. */
  error(span: Span, reason: string): ParseError;
  /** Runs actions over the tree, as `Parser.evaluate` does over a text. */
  evaluate<Result = unknown>(actions?: Actions | object): Result;
  /** One line: `(name child child)`. */
  toString(): string;
  toJSON(): NodeJson;
  /** With `full`, nodes have their `fieldNames`, and the root has the `skippedTokens`. */
  toJSON(options: { readonly full?: boolean }): NodeJson;
}

/** What an action can ask about the text, through its third argument. */
export type ParsedText = Pick<Tree, "position" | "skippedBefore" | "error">;

const NONE = new FlatEntries(new Int32Array(0));

/** The tree over an array of entries, which it keeps. It copies the skipped tokens. */
export function flatTree({ kinds, text, entries }: TreeBuffer, tokens: Skipped): Tree {
  const skipped = tokens.skippedLength === 0 ? NONE : new FlatEntries(leavesOfSkipped(tokens));
  return new BufferTree({ kinds, text, entries: new FlatEntries(entries) }, skipped);
}

export class BufferTree extends Places implements Tree {
  readonly root: Node;
  readonly #buffer: TreeSource;
  /** A leaf for each. */
  readonly #skippedTokens: Entries;
  /** By index, those that have been asked for. An editor asks for a few of very many, after each keystroke. */
  #skippedNodes: Node[] | undefined;
  #skipped: readonly Node[] | undefined;

  constructor(buffer: TreeSource, skippedTokens: Entries) {
    super(buffer.text);
    this.root = new BufferNode(buffer, buffer.entries.length - ENTRY);
    this.#buffer = buffer;
    this.#skippedTokens = skippedTokens;
  }

  get skipped(): readonly Node[] {
    this.#skipped ??= this.#skippedBetween(0, this.#skippedTokens.length / ENTRY);
    return this.#skipped;
  }

  #skippedBetween(from: number, to: number): Node[] {
    const { kinds, text } = this.#buffer;
    const buffer = { kinds, text, entries: this.#skippedTokens };
    this.#skippedNodes ??= [];
    const nodes = this.#skippedNodes;
    return Array.from(
      { length: to - from },
      (_, index) => (nodes[from + index] ??= new BufferNode(buffer, (from + index) * ENTRY)),
    );
  }

  cursor(): Cursor {
    return new BufferCursor(this.#buffer);
  }

  visit(enter: Visitor | object | undefined, leave?: Visitor | object): void {
    visit(this.#buffer, enter, leave);
  }

  nodeAt(offset: number): Node {
    checkOffset("offset", offset, 0, this.#buffer.text.length);
    for (let node = this.root; ; ) {
      const { children } = node;
      const child = children[countWhile(children.length, (index) => children[index].end <= offset)];
      if (!child || child.start > offset) return node;
      node = child;
    }
  }

  skippedBefore(span: Span): Node[] {
    const { entries, text } = this.#buffer;
    checkSpan(span, text);
    const tokens = this.#skippedTokens;
    // Tokens that cover no text, such as an indent or a missing one, do not part a comment from what follows.
    const previous = lastLeafBefore(entries, span.start);
    const endingBy = (offset: number) =>
      countWhile(tokens.length / ENTRY, (index) => tokens.end(index * ENTRY) <= offset);
    return this.#skippedBetween(previous < 0 ? 0 : endingBy(entries.end(previous)), endingBy(span.start));
  }

  evaluate<Result>(actions?: Actions | object): Result {
    const { kinds, text, entries } = this.#buffer;
    return evaluate({ kinds, text, entries: entries.flat }, entries.length, this, actions) as Result;
  }

  override toString(): string {
    return this.root.toString();
  }

  toJSON(options?: { readonly full?: boolean } | string): NodeJson {
    // `JSON.stringify` passes a key.
    if (typeof options !== "object") return this.root.toJSON();
    checkOptions(options, { full: "boolean" });
    if (!options.full) return this.root.toJSON();
    const json = toJson(this.#buffer, this.#buffer.entries.length - ENTRY, this.root.end, true);
    json.skippedTokens = this.skipped.map((token) => token.toJSON());
    return json;
  }
}
