import { askGap } from "../../analysis/gaps.js";
import { type GuardTables, QUESTIONS } from "../../program/guards.js";
import type { Calls } from "../guards/calls.js";
import type { GuardedScanner } from "../guards/guarded-scanner.js";
import { widthOf } from "../lexer/characters.js";
import type { Part } from "../lexer/scanner.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Runtime } from "../runtime.js";

/** Some tokens of a text, which may be too few to tell where a sentence ends. No guard has refined them yet. */
export interface Window {
  readonly text: string;
  readonly tokens: TokenBuffer;
  /** The input has no more tokens. */
  readonly complete: boolean;
}

/** Lexes about as much as `part` says into `tokens`. */
export function lexWindow({ lexer }: Runtime, text: string, tokens: TokenBuffer, part: Part): Window {
  const { from, to, matchSoFar } = part;
  const whole = to < text.length ? to - 1 + widthOf(text.codePointAt(to - 1) ?? 0) : text.length;
  return { text, tokens, complete: lexer.tokenizePart(text, tokens, { from, to: whole, matchSoFar }) };
}

/** Asks guards about the tokens of a window, for a program that has `guards`. */
export class WindowGuards {
  readonly #lexer: GuardedScanner;
  readonly #tables: GuardTables;
  readonly #window: Window;
  readonly #calls: Calls;

  constructor({ program, lexer }: Runtime, window: Window) {
    this.#lexer = lexer as GuardedScanner;
    this.#tables = program.guards as GuardTables;
    this.#window = window;
    this.#calls = this.#lexer.callsFor(window.text, window.tokens);
  }

  /** A guard has asked for a token that has not been lexed yet, so its answer is worth nothing. */
  get lookedTooFar(): boolean {
    const { tokens, complete } = this.#window;
    return !complete && tokens.firstInvalid < 0 && this.#calls.furthest >= tokens.count;
  }

  /** The variant that `token` has in the place of the one at `index`. */
  variant(token: number, index: number): number {
    const { text, tokens } = this.#window;
    return this.#lexer.variant(this.#tables.roots[token], text, tokens, index, this.#calls);
  }

  /** The answer to a question before the token at `index`. */
  ask(question: number, index: number): boolean {
    const { text, tokens } = this.#window;
    return question < QUESTIONS.CALLER
      ? askGap(question, text, index > 0 ? tokens.ends[index - 1] : -1, tokens.starts[index])
      : this.#calls.askGuard(this.#tables.names[question - QUESTIONS.CALLER], index);
  }
}
