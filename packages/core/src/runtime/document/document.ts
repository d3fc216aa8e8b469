/*
 * Incremental parsing. An edit goes through the stages of `recover`. Each starts a little before the edit, runs until it
 * agrees with its run over the old text, and reuses the rest:
 *
 *   relex      the tokens, from a saved state of the lexer
 *   rerepair   the repairs, from a saved state of the chart on which recovery runs
 *   reparse    the tree: the engine parses a region of tokens, and the result is grafted into a copy of the old tree
 *
 * An edit within one token needs only the first: see `resize`.
 *
 * The invariant is that the result equals that of `recover` on the new text. A stage that cannot be sure of that goes
 * further, at worst over the whole text. So an edit may be slow, but never wrong.
 *
 * Work that depends on the grammar is local. What remains linear in the text is copying arrays of integers, and moving
 * the offsets in them. Fresh memory would cost more than all of that, so an edit takes none for the text (`Pieces`), the
 * tokens (two buffers serve in turn) or the tree (`TreeStore`).
 */
import type { ParseError } from "../../base/errors.js";
import { checkOffset, checkString } from "../../base/options.js";
import type { GuardedScanner } from "../guards/guarded-scanner.js";
import { TokenBuffer, terminate } from "../lexer/token-buffer.js";
import { checkText } from "../parse.js";
import type { Recovery } from "../recovery/recover.js";
import type { Runtime } from "../runtime.js";
import { withScratch } from "../scratch.js";
import type { Tree } from "../tree/tree.js";
import { Pieces } from "./pieces.js";
import { Relexer } from "./relex.js";
import { boundaryAfter, copyTokens, START_OF_TEXT } from "./segments.js";
import { errorsOfVersion, firstVersion, nextVersion, type Version } from "./version.js";
import { WatchedCode } from "./watched-code.js";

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
  readonly #relexer: Relexer;
  #version: Version;
  /** Where the next version's tokens go: the buffer of the version before. So an edit that throws has spoilt nothing. */
  #spare = new TokenBuffer();

  constructor(runtime: Runtime, text: string) {
    const { program, lexer } = runtime;
    this.#runtime = runtime;
    this.#relexer = new Relexer(program, program.guards && new WatchedCode(program, lexer as GuardedScanner));
    // The shared buffer has its size already, and a copy of it takes no more room than the tokens need.
    const lexed = withScratch((scratch) => {
      const tokens = new TokenBuffer();
      const whole = this.#relexer.lex(new Pieces([text]), scratch.tokens);
      copyTokens(whole.tokens, START_OF_TEXT, boundaryAfter(whole.tokens), tokens);
      terminate(tokens, text.length);
      return { ...whole, tokens };
    });
    this.#version = firstVersion(runtime, lexed);
  }

  get text(): string {
    return this.#version.lexed.text.whole;
  }

  get tree(): Tree {
    return this.#version.tree;
  }

  get errors(): readonly ParseError[] {
    return errorsOfVersion(this.#runtime, this.#version);
  }

  get truncated(): boolean {
    return this.#version.truncated;
  }

  edit(from: number, to: number, inserted: string): this {
    const old = this.#version.lexed;
    checkOffset("start of the edit", from, 0, this.text.length);
    checkOffset("end of the edit", to, from, this.text.length);
    checkString("inserted text", inserted);
    const edit = { from, oldTo: to, newTo: from + inserted.length };
    const relexed = this.#relexer.relex(old, old.text.edited(from, to, inserted), edit, this.#spare);
    this.#version = nextVersion(this.#runtime, this.#version, relexed, edit);
    this.#spare = old.tokens;
    return this;
  }
}

/** As `Parser.open`. */
export function openDocument(runtime: Runtime, text: string): ParsedDocument {
  checkText(text);
  return new OpenDocument(runtime, text);
}
