import type { LexedToken } from "../../program/caller-code.js";
import { END, INVALID } from "../../program/tokens.js";
import { Calls } from "../guards/calls.js";
import { isBreak } from "../lexer/characters.js";
import { terminate } from "../lexer/token-buffer.js";
import { countWhile } from "../tree/search.js";
import type { Excerpt } from "./excerpt.js";
import type { Finder, Prober } from "./probes.js";
import { sameState } from "./same-state.js";
import type { Pause, Segment } from "./segments.js";
import type { Tokens } from "./tokens.js";
import type { WatchedCode } from "./watched-code.js";

/** The calls to the caller's code in one pass of the lexer, and what they have depended on. */
export class CodePass extends Calls {
  readonly #code: WatchedCode;
  readonly #excerpt: Excerpt;
  /** The end of the last line on which a `singleLine` external has been called. */
  readonly #line: { end: number };
  /** Guards may look at the tokens `[#least, #stop)`. Of any other, the window could only say wrongly that it is not there. */
  #least = -Infinity;
  #stop = Infinity;

  /** @param start - Where the pass starts, which is after the tokens that the excerpt has so far. */
  constructor(code: WatchedCode, excerpt: Excerpt, start: Pause, prober: Prober) {
    const { text, tokens } = excerpt;
    const line = { end: 0 };
    const inLine = (find: Finder, ...call: Parameters<Finder>) => {
      line.end = Math.max(line.end, call[1]);
      while (line.end < text.length && !isBreak(text.charCodeAt(line.end))) line.end++;
      return find(...call);
    };
    const externals = code.externals.map(({ name, find, singleLine }): [string, Finder] => [
      name,
      (singleLine ? inLine : prober.call).bind(undefined, find),
    ]);
    const { context, guards } = code.lexer.code;
    super(code.program, { context, guards, externals: Object.fromEntries(externals) }, text, tokens);
    this.#code = code;
    this.#excerpt = excerpt;
    this.#line = line;
    if (tokens.count > 0) this.resume(tokens.count, start.state.context);
  }

  /** When the lexer is at the offset `at`: externals have read nothing from here on, other than in probes. */
  reach(at: number): number {
    return Math.max(at + this.#code.longestPrefix, this.#line.end);
  }

  /**
   * If lexing may stop at a pause that is otherwise like the start of the old segments `later`: the first old token that
   * their guards have looked at. From that one on, the tokens must be as they were.
   */
  meets({ state }: Pause, old: Tokens, later: readonly Segment[]): number | undefined {
    const [{ index, state: oldState }] = later;
    if (this.#code.readsOffsets || !sameState(oldState.context, state.context)) return undefined;
    // Guards see nothing beyond the first bad text, so those that look at the next depend on whether that is the first.
    const [hadBadText, hasBadText] = [old.nextInvalid(0) < index, this.#excerpt.tokens.firstInvalid >= 0];
    const bad = hadBadText === hasBadText ? Infinity : old.nextInvalid(index);
    if (later.some((one) => one.index < bad && bad <= one.index + one.furthest)) return undefined;
    return Math.max(
      0,
      later.reduce((seen, one) => Math.min(seen, one.index + one.earliest), index),
    );
  }

  /** At the end of the text. That may be a token too, whose variant the guards choose. */
  finish(): void {
    const { tokens, text } = this.#excerpt;
    if (this.#code.endIsToken) tokens.push(END, text.length, text.length);
  }

  /**
   * Gives the tokens of the new segments their variants, and notes in each how far its guards have looked. It throws, or
   * gives false, if that is beyond the window.
   *
   * @param met - The old segment that follows them. It has moved by `shift`.
   */
  refine(segments: readonly Segment[], old: Tokens, met: Segment | undefined, shift: number): boolean {
    const { text, tokens, base, baseIndex, margin, seesEnd } = this.#excerpt;
    const { count } = tokens;
    if (met) old.append(met.index, met.index + margin, base - shift, tokens);
    else terminate(tokens, text.length);
    const hasLastToken = !met || met.index + margin >= old.count;
    // Guards do not see the end of the input as a token.
    if (hasLastToken && this.#code.endIsToken) tokens.count--;
    // A guard that looks at a token may also read its text, and the gap before it.
    if (baseIndex > 0) this.#least = 1;
    if (!hasLastToken || !seesEnd) this.#stop = countWhile(tokens.count, (at) => tokens.ends[at] <= text.length);

    const { types } = tokens;
    const { lexer, roots } = this.#code;
    return segments.every((segment, number) => {
      const from = segment.index - baseIndex;
      const to = number + 1 < segments.length ? segments[number + 1].index - baseIndex : count;
      this.earliest = from;
      this.furthest = from - 1;
      for (let index = from; index < to; index++) {
        if (types[index] !== INVALID) types[index] = lexer.variant(roots[types[index]], text, tokens, index, this);
      }
      segment.earliest = this.earliest - from;
      segment.furthest = this.furthest - from;
      return this.#isInside();
    });
  }

  #isInside(): boolean {
    return this.earliest >= this.#least && this.furthest < this.#stop;
  }

  /** A guard that searches for a token, such as a closing bracket, might never end if it were not stopped here. */
  protected override visible(method: string, distance: number): number {
    const index = super.visible(method, distance);
    if (!this.#isInside()) throw new RangeError("this token is outside the window");
    return index;
  }

  protected override token(index: number): LexedToken {
    const { type, text, start, end } = super.token(index);
    const { base } = this.#excerpt;
    return this.#code.watched(type, text, base + start, base + end);
  }
}
