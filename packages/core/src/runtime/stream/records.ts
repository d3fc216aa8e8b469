import type { ParseError } from "../../base/errors.js";
import { limitError } from "../../base/limits.js";
import type { Program } from "../../program/program.js";
import { LAYOUT } from "../../program/tree.js";
import { diagnose } from "../errors/diagnose.js";
import { parseError } from "../errors/parse-error.js";
import { BYTE_ORDER_MARK } from "../lexer/characters.js";
import { TokenBuffer } from "../lexer/token-buffer.js";
import { derive, type Finding, LongestSentence } from "../prefix/longest.js";
import { lexWindow, type Window } from "../prefix/window.js";
import type { Runtime } from "../runtime.js";
import { Scratch } from "../scratch.js";
import { flatTree, type Tree } from "../tree/tree.js";
import { matchSoFar } from "./so-far.js";
import { StreamText } from "./stream-text.js";

/** More text may come; or none will, because the input has broken off, or because it has ended. */
export type Supply = "open" | "broken" | "ended";

/** So much text past `limits.sentence` is looked at, to tell whether a record ends within it. */
const LOOKAHEAD = 1024;
/** The least text that is lexed at a time: for one record, and where the tokens serve many. */
const SMALL_WINDOW = 32;
const LARGE_WINDOW = 16_000;
/** A message quotes no more than this after an error, and nothing past the end of its line. */
const QUOTED = 200;
/** How many numbers a slab holds. A tree that is kept keeps its slab alive. */
const SLAB = 8192;

/** Whether a token depends on nothing before it. Then to lex a record afresh would only give the same tokens again. */
function isStateless({ automaton, guards }: Program): boolean {
  const [main, ...others] = automaton.modes;
  const looksBack = guards ?? automaton.contextual ?? automaton.lookaround?.behind.size;
  return !looksBack && others.length + main.actions.length + main.starts[0].fallbacks.length === 0 && !main.prefixes;
}

/**
 * Cuts the text of a stream into records, each the longest sentence that comes next. It gives a record or an error only
 * once no later text can change it, so where chunks break never matters.
 */
export class Records {
  readonly text = new StreamText();
  readonly #runtime: Runtime;
  readonly #longest: LongestSentence;
  readonly #isStateless: boolean;
  readonly #limit: number;
  readonly #lexed = new TokenBuffer();
  readonly #scratch = new Scratch();
  /** Tokens that are left from the last record, if they serve for the next; and where that begins among them. */
  #window: Window | undefined;
  #index = 0;
  #offset = 0;
  /** The memory that small trees share, and how many of its numbers are taken. */
  #slab = new ArrayBuffer(4 * SLAB);
  #slabUsed = 0;
  /** How much text to lex next. */
  #size = SMALL_WINDOW;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#longest = new LongestSentence(runtime);
    this.#isStateless = isStateless(runtime.program);
    this.#limit = runtime.program.limits.sentence ?? Infinity;
  }

  /** The tree of the next record. Nothing if there is none, or if that depends on text that has not come. */
  next(supply: Supply): Tree | undefined {
    const view = this.#limit + LOOKAHEAD;
    for (;;) {
      const left = this.#window;
      const window = left ?? this.#lex(view, supply);
      this.#window = undefined;
      if (window.complete && this.#index === window.tokens.count) return undefined;
      const beginning = { index: this.#index, offset: this.#offset, isRecord: true };
      const finding = this.#longest.find(window, beginning, this.#scratch.tokens);
      if (finding) return finding.isSentence ? this.#take(window, finding) : this.#reject(supply);
      if (left) continue;
      const hasSeenAll = this.#size >= window.text.length;
      if (hasSeenAll && this.text.length > view) throw this.#tooLong();
      this.#size = 2 * Math.min(this.#size, Math.max(SMALL_WINDOW, window.text.length));
      if (hasSeenAll) return undefined;
    }
  }

  /** The error for a byte that is no UTF-8, after all the text that has come. */
  badByteError(byte: number): ParseError {
    const { length: offset, locator } = this.text;
    const found = `0x${byte.toString(16).toUpperCase()}`;
    const reason = `the byte ${found} is not valid UTF-8`;
    const frame = locator.frame(offset, offset);
    return this.text.placed({ offset, end: offset, ...locator.position(offset), found, expected: [], reason, frame });
  }

  /** Lexes the start of the unparsed text, of which the lexer sees at most `view` characters. */
  #lex(view: number, supply: Supply): Window {
    const runtime = this.#runtime;
    const isCut = this.text.length > view;
    const isAll = supply === "ended" && !isCut;
    if (this.#isStateless) this.#size = Math.max(this.#size, LARGE_WINDOW);
    this.#index = this.#offset = 0;
    return lexWindow(runtime, this.text.first(view), this.#lexed, {
      from: 0,
      to: this.#size,
      matchSoFar: isAll ? undefined : matchSoFar(runtime.program, isCut || supply === "broken"),
    });
  }

  #take(window: Window, { index, end }: Finding): Tree {
    const length = end - this.#offset;
    if (length > this.#limit) throw this.#tooLong();
    derive(this.#runtime, this.#scratch);
    const buffer = { kinds: this.#runtime.builder.kinds, text: this.text.first(length), entries: this.#entries() };
    const tree = flatTree(buffer, this.#scratch.tokens);
    this.text.consume(length);
    // The next record is likely to be about as long.
    this.#size = length + SMALL_WINDOW;
    // A byte-order mark is skipped only where lexing starts.
    if (this.#isStateless && window.text.charCodeAt(end) !== BYTE_ORDER_MARK) this.#window = window;
    this.#index = index;
    this.#offset = end;
    return tree;
  }

  /** The entries of the tree. To allocate an array costs more than to parse a short record, so those share one. */
  #entries(): Int32Array {
    const { builder } = this.#runtime;
    const { tokens, reductions, built } = this.#scratch;
    if ((tokens.count + reductions.length / 2) * LAYOUT.ENTRY > SLAB / 4)
      return builder.buildToKeep(tokens, reductions, built);
    builder.build(tokens, reductions, built);
    if (this.#slabUsed + built.length > SLAB) {
      this.#slab = new ArrayBuffer(4 * SLAB);
      this.#slabUsed = 0;
    }
    const entries = new Int32Array(this.#slab, 4 * this.#slabUsed, built.length);
    entries.set(built.entries.subarray(0, built.length));
    this.#slabUsed += built.length;
    return entries;
  }

  /** Throws the syntax error in the tokens, unless text that its message would show is still to come. */
  #reject(supply: Supply): undefined {
    const { tokens } = this.#scratch;
    const text = this.text.first(Infinity);
    const diagnosis = diagnose(this.#runtime, tokens);
    const after = text.slice(tokens.starts[diagnosis.index]);
    if (supply === "open" && after.length < QUOTED && !/[\r\n]/.test(after)) return undefined;
    throw this.text.placed(parseError(this.#runtime.program, { text, tokens, locator: this.text.locator }, diagnosis));
  }

  #tooLong(): Error {
    const start = this.text.first(this.#limit).search(/\S|$/);
    const { line, column } = this.text.locator.position(start);
    return limitError(`the length of the record at ${line}:${column}`, this.#runtime.program.limits, "sentence");
  }
}
