import type { Automaton } from "../../program/automaton.js";
import type { Program } from "../../program/program.js";
import { INVALID } from "../../program/tokens.js";
import { isBreak } from "../lexer/characters.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { isQuote } from "../lexer/unfinished.js";
import type { Edit } from "./search.js";

/** An error is put down to the one before only if it is within this many tokens, and no more are looked at after it. */
export const NEAR = 60;

/**
 * Tells the errors that are no mistakes of their own. Some mistakes mislead the lexer, which no edit of the tokens can
 * undo: a stray quote turns the rest of its line inside out, and a stray space moves a block.
 */
export class FollowOn {
  readonly #program: Program;
  readonly #automaton: Automaton;
  readonly #text: string;
  readonly #tokens: TokenBuffer;

  constructor(program: Program, text: string, tokens: TokenBuffer) {
    this.#program = program;
    this.#automaton = program.automaton;
    this.#text = text;
    this.#tokens = tokens;
  }

  /** Whether the error at token `error` comes from the same mistake as that at `previous`. */
  follows(previous: number, error: number): boolean {
    return error - previous <= NEAR && (this.#onGarbledLine(previous, error) || this.#inMovedBlock(previous, error));
  }

  /** How many more blocks the parser has open than the lexer, for an edit. The text must undo that with an error. */
  blocksOpened({ at, insert, remove }: Edit): number {
    if (!this.#automaton.indentation) return 0;
    const sum = (tokens: Iterable<number>) => [...tokens].reduce((all, token) => all + this.#depthChange(token), 0);
    return sum(insert) - sum(this.#tokens.types.subarray(at, at + remove));
  }

  /** 1 for an indent, -1 for a dedent. */
  #depthChange(type: number): number {
    const token = this.#program.tokens[type]?.variantOf ?? type;
    const { indentation } = this.#automaton;
    return token === indentation?.indent ? 1 : token === indentation?.dedent ? -1 : 0;
  }

  /** Both errors are on a line whose quotes do not pair up, or the second is at its very end. */
  #onGarbledLine(previous: number, error: number): boolean {
    const { types, starts, ends, count } = this.#tokens;
    const hasModes = this.#automaton.modes.length > 1;
    // A mode that is left open on the last line shows only as an early end.
    let garbled = hasModes && error === count;
    let next = previous;
    do {
      const isBad = types[next] === INVALID;
      // Without modes a quote has no effect beyond its own token, so what shows is a last string left open.
      garbled = hasModes ? garbled || isBad : isBad && isQuote(this.#text[starts[next]]);
      next++;
    } while (next < count && next <= error + NEAR && !this.#breaksLine(starts[next - 1], starts[next]));
    while (next <= count && next <= error && starts[next] === ends[next]) next++;
    return garbled && error < next && next <= error + NEAR;
  }

  #breaksLine(from: number, to: number): boolean {
    for (let at = from; at < to; at++) if (isBreak(this.#text.charCodeAt(at))) return true;
    return false;
  }

  /** The first error was at the start of a block, whose depth it may have changed, and the second is about depth. */
  #inMovedBlock(previous: number, error: number): boolean {
    const { types, starts, ends } = this.#tokens;
    if (!this.#automaton.indentation || starts[error] < ends[error]) return false;
    if (types[error] !== INVALID && this.#depthChange(types[error]) <= 0) return false;
    const around = types.subarray(Math.max(0, previous - 2), Math.min(previous + 3, error));
    return around.some((type) => this.#depthChange(type) > 0);
  }
}
