import { LAYOUT } from "../../program/tree.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Actions } from "./actions.js";
import { BufferCursor, type Cursor } from "./cursor.js";
import { evaluate } from "./evaluate.js";
import type { TreeBuffer } from "./kinds.js";
import { BufferNode, type Node } from "./node.js";
import type { NodeJson } from "./serialize.js";

const { ENTRY } = LAYOUT;

/** The result of parsing, in terms of the grammar as written. */
export interface Tree {
  readonly root: Node;
  /** The named tokens that `%skip` passed over, such as comments, in order. */
  readonly skipped: readonly Node[];
  /** A cursor at the root. */
  cursor(): Cursor;
  /** Runs actions over the tree, as `Parser.evaluate` does over a text. */
  evaluate<Result = unknown>(actions?: Actions | object): Result;
  /** One line: `(name child child)`. */
  toString(): string;
  toJSON(): NodeJson;
}

const NONE = new Int32Array(0);

export class BufferTree implements Tree {
  readonly root: Node;
  readonly #buffer: TreeBuffer;
  /** A token, a start and an end for each. */
  readonly #skippedTokens: Int32Array;
  #skipped: readonly Node[] | undefined;

  constructor(buffer: TreeBuffer, { skipped, skippedLength }: TokenBuffer) {
    this.root = new BufferNode(buffer, buffer.entries.length - ENTRY);
    this.#buffer = buffer;
    this.#skippedTokens = skippedLength === 0 ? NONE : skipped.slice(0, skippedLength);
  }

  get skipped(): readonly Node[] {
    if (!this.#skipped) {
      const { kinds, text } = this.#buffer;
      const entries = this.#skippedTokens.map((value, at) => (at % ENTRY === 0 ? kinds.tokenTags[value] : value));
      const buffer = { kinds, text, entries };
      this.#skipped = Array.from(
        { length: entries.length / ENTRY },
        (_, index) => new BufferNode(buffer, index * ENTRY),
      );
    }
    return this.#skipped;
  }

  cursor(): Cursor {
    return new BufferCursor(this.#buffer);
  }

  evaluate<Result>(actions?: Actions | object): Result {
    return evaluate(this.#buffer, this.#buffer.entries.length, actions) as Result;
  }

  toString(): string {
    return this.root.toString();
  }

  toJSON(): NodeJson {
    return this.root.toJSON();
  }
}
