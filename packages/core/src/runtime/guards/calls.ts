import { askGap } from "../../analysis/gaps.js";
import { describeValue } from "../../base/options.js";
import type { CallerCode, GuardPlace, LexedToken } from "../../program/caller-code.js";
import { QUESTIONS } from "../../program/guards.js";
import type { Program } from "../../program/program.js";
import { INVALID } from "../../program/tokens.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { threw, wrongResult } from "./code-errors.js";

/** The calls to the caller's code for one text, whose tokens may still be growing. */
export class Calls {
  /** The indices of the first and the last token that a guard has asked for. Whoever wants to know resets them. */
  earliest = 0;
  furthest = -1;
  readonly #program: Program;
  readonly #code: CallerCode;
  readonly #text: string;
  readonly #tokens: TokenBuffer;
  /** The states of the context before the token `#first` and each one after it, as far as anyone has asked. */
  #states: unknown[];
  #first = 0;
  /** The index of the token before which a guard is being asked. */
  #index = 0;
  /** What guards get: one object for all calls. */
  readonly #place: GuardPlace & { state: unknown };

  constructor(program: Program, code: CallerCode, text: string, tokens: TokenBuffer) {
    this.#program = program;
    this.#code = code;
    this.#text = text;
    this.#tokens = tokens;
    this.#states = [code.context?.start];
    this.#place = {
      token: (distance) => {
        const index = this.visible("token", distance);
        return index < 0 ? undefined : this.token(index);
      },
      newline: (distance) => {
        const index = this.visible("newline", distance);
        return index >= 0 && this.#newline(index, tokens.starts[index]);
      },
      state: undefined,
    };
  }

  /** Goes on from the known state of the context before the token at `index`. No earlier state can then be asked for. */
  resume(index: number, state: unknown): void {
    this.#first = index;
    this.#states = [state];
  }

  /** The answer of the guard `name` before the token at `index`. */
  askGuard(name: string, index: number): boolean {
    this.#index = index;
    this.#place.state = this.stateBefore(index);
    const offset = this.#tokens.starts[index];
    let answer: unknown;
    try {
      answer = this.#code.guards?.[name](this.#place);
    } catch (error) {
      throw threw(`the guard ${name}`, this.#text, offset, error);
    }
    if (typeof answer === "boolean") return answer;
    throw wrongResult(`the guard ${name}`, this.#text, offset, answer, "true or false");
  }

  /** The end of a token of `%external` that starts at `start`, after all the tokens so far; -1 if there is none. */
  findExternal(token: number, start: number): number {
    const text = this.#text;
    const { name, external } = this.#program.tokens[token];
    if (!text.startsWith(external?.prefix ?? "", start)) return -1;
    const { count } = this.#tokens;
    const state = this.stateBefore(count);
    let end: unknown;
    try {
      end = this.#code.externals?.[name](text, start, state, this.#newline(count, start));
    } catch (error) {
      throw threw(`the external token ${name}`, text, start, error);
    }
    if (end === undefined) return -1;
    if (typeof end === "number" && Number.isInteger(end) && end > start && end <= text.length) return end;
    const wanted = `undefined, or the offset at which the token ends: a whole number from ${start + 1} to ${text.length}`;
    throw wrongResult(`the external token ${name}`, text, start, end, wanted);
  }

  /** Folds the context as far as it is needed. It never sees text that is no token. */
  stateBefore(index: number): unknown {
    const { context } = this.#code;
    if (!context) return undefined;
    const states = this.#states;
    const { types, starts } = this.#tokens;
    for (let at = this.#first + states.length - 1; at < index; at++) {
      let state = states[states.length - 1];
      try {
        if (types[at] !== INVALID) state = context.next(state, this.token(at), this.#newline(at, starts[at]));
      } catch (error) {
        throw threw("context.next", this.#text, starts[at], error);
      }
      // The likeliest slip is a path through `next` that returns nothing.
      if (state === undefined && context.start !== undefined) {
        throw wrongResult("context.next", this.#text, starts[at], state, "the next state, changed or not");
      }
      states.push(state);
    }
    return states[index - this.#first];
  }

  /**
   * The index of the token at a distance from the guard, or -1 if the guard sees none there.
   *
   * `parse` stops lexing at text that is no token, and `recover` goes on. So that both find the same first error,
   * guards before that text see nothing from there on. They never see such text itself.
   */
  protected visible(method: string, distance: number): number {
    if (!Number.isInteger(distance))
      throw new TypeError(`${method} takes a whole number, not ${describeValue(distance)}`);
    const { types, count, firstInvalid } = this.#tokens;
    const index = this.#index + distance;
    if (index < this.earliest) this.earliest = index;
    if (index > this.furthest) this.furthest = index;
    const stop = firstInvalid > this.#index ? firstInvalid : count;
    return index >= 0 && index < stop && types[index] !== INVALID ? index : -1;
  }

  /** Whether `%newline` holds before the token at `index`, which starts at `start`. */
  #newline(index: number, start: number): boolean {
    return index > 0 && askGap(QUESTIONS.NEWLINE, this.#text, this.#tokens.ends[index - 1], start);
  }

  protected token(index: number): LexedToken {
    const { types, starts, ends } = this.#tokens;
    const [start, end] = [starts[index], ends[index]];
    return { type: this.#program.tokens[types[index]].name, text: this.#text.slice(start, end), start, end };
  }
}
