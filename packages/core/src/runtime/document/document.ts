/*
 * Incremental parsing. An edit goes through the stages of `recover`. Each starts a little before the edit, runs until it
 * agrees with its run over the old text, and reuses the rest:
 *
 *   relex      the tokens, from a saved state of the lexer
 *   rerepair   the repairs, from a saved state of the chart on which recovery runs
 *   reparse    the tree: the engine parses a region of tokens, and the result is grafted onto the old tree
 *
 * An edit within one token needs only the first: see `resize`.
 *
 * The invariant is that the result equals that of `recover` on the new text. A stage that cannot be sure of that goes
 * further, at worst over the whole text. So an edit may be slow, but never wrong.
 *
 * A `Version` is immutable, and shares with the one before it all that the edit has left alone: the `Pieces` of the text,
 * and the `Pages` of the tokens and of the tree. So earlier trees stay valid, and an edit that throws has spoilt nothing.
 */
import type { ParseError } from "../../base/errors.js";
import { checkOffset, checkString } from "../../base/options.js";
import type { GuardedScanner } from "../guards/guarded-scanner.js";
import { checkText } from "../parse.js";
import { errorsOf, type Recovery } from "../recovery/recover.js";
import type { Runtime } from "../runtime.js";
import type { Tree } from "../tree/tree.js";
import { errorsAt } from "./errors.js";
import { firstErrorOf, mendingOf } from "./open-brackets.js";
import { Pieces } from "./pieces.js";
import { Relexer } from "./relex.js";
import { firstVersion, nextVersion, prepare, type Version } from "./version.js";
import { WatchedCode } from "./watched-code.js";

/** A text that is being edited. Its `tree`, `errors` and `truncated` are always what `recover` gives for its `text`. */
export interface ParsedDocument extends Recovery {
  readonly text: string;
  /**
   * Puts `inserted` in place of the text from the offset `from` up to `to`, and returns this document. Earlier trees and
   * errors stay as they were. If it throws, as for an offset outside the text, the document is unchanged.
   *
   * An empty edit changes nothing, but does the work that would slow the first real edit before that offset.
   */
  edit(from: number, to: number, inserted: string): this;
}

class OpenDocument implements ParsedDocument {
  readonly #runtime: Runtime;
  readonly #relexer: Relexer;
  #version: Version;

  constructor(runtime: Runtime, text: string) {
    const { program, lexer } = runtime;
    this.#runtime = runtime;
    this.#relexer = new Relexer(program, program.guards && new WatchedCode(program, lexer as GuardedScanner));
    const plain = this.#relexer.lex(new Pieces([text]));
    const mending = plain.joined ? mendingOf(runtime, plain) : undefined;
    this.#version = firstVersion(runtime, mending ? this.#relexer.lex(plain.text, mending.from) : plain, mending);
  }

  get text(): string {
    return this.#version.lexed.text.whole;
  }

  get tree(): Tree {
    return this.#version.tree;
  }

  get errors(): readonly ParseError[] {
    const version = this.#version;
    version.errors ??= errorsIn(this.#runtime, version);
    return version.errors;
  }

  get truncated(): boolean {
    return this.#version.repairs.at(-1)?.last === true;
  }

  edit(from: number, to: number, inserted: string): this {
    checkOffset("start of the edit", from, 0, this.text.length);
    checkOffset("end of the edit", to, from, this.text.length);
    checkString("inserted text", inserted);
    if (from === to && inserted === "") {
      prepare(this.#runtime, this.#version, from);
      return this;
    }
    const edit = { from, oldTo: to, newTo: from + inserted.length };
    const old = this.#version;
    const text = old.lexed.text.edited(from, to, inserted);

    // Unless a bracket is open under `%indent`, there is no `mending`, and the plain tokens are the only ones.
    const plain = this.#relexer.relex(old.mending?.plain ?? old.lexed, text, edit);
    const mending = plain.lexed.joined
      ? mendingOf(this.#runtime, plain.lexed, { old, change: plain.change })
      : undefined;
    const relexed = mending || old.mending ? this.#relexer.relex(old.lexed, text, edit, mending?.from) : plain;
    this.#version = nextVersion(this.#runtime, old, relexed, edit, mending);
    return this;
  }
}

function errorsIn(runtime: Runtime, { lexed, repairs, mending }: Version): ParseError[] {
  // `errorsAt` reads the whole text, which joins its pieces.
  if (repairs.length === 0 && !mending) return [];
  const first = runtime.program.automaton.indentation && (mending?.error ?? firstErrorOf(runtime, lexed, repairs));
  return errorsOf(repairs, errorsAt(runtime, lexed), first);
}

/** As `Parser.open`. */
export function openDocument(runtime: Runtime, text: string): ParsedDocument {
  checkText(text);
  return new OpenDocument(runtime, text);
}
