import type { ParseError } from "../../base/errors.js";
import { checkOffset, checkString } from "../../base/options.js";
import { type Recovery, recover } from "../recovery/recover.js";
import type { Runtime } from "../runtime.js";
import type { Tree } from "../tree/tree.js";

/** A text that is being edited. Its `tree`, `errors` and `truncated` are always what `recover` gives for its `text`. */
export interface ParsedDocument extends Recovery {
  readonly text: string;
  /**
   * Puts `inserted` in place of the text from the offset `from` up to `to`, and returns this document. Earlier trees and
   * errors stay as they were. If it throws, as for an offset outside the text, the document is unchanged.
   */
  edit(from: number, to: number, inserted: string): this;
}

class OpenDocument implements ParsedDocument {
  readonly #runtime: Runtime;
  #text: string;
  #recovery: Recovery;

  constructor(runtime: Runtime, text: string) {
    this.#runtime = runtime;
    this.#text = text;
    this.#recovery = recover(runtime, text);
  }

  get text(): string {
    return this.#text;
  }

  get tree(): Tree {
    return this.#recovery.tree;
  }

  get errors(): readonly ParseError[] {
    return this.#recovery.errors;
  }

  get truncated(): boolean {
    return this.#recovery.truncated === true;
  }

  edit(from: number, to: number, inserted: string): this {
    checkOffset("start of the edit", from, 0, this.#text.length);
    checkOffset("end of the edit", to, from, this.#text.length);
    checkString("inserted text", inserted);
    const text = this.#text.slice(0, from) + inserted + this.#text.slice(to);
    this.#recovery = recover(this.#runtime, text);
    this.#text = text;
    return this;
  }
}

/** As `Parser.open`. */
export function openDocument(runtime: Runtime, text: string): ParsedDocument {
  return new OpenDocument(runtime, text);
}
