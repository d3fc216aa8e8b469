import type { LexedToken } from "../../program/caller-code.js";
import type { GuardTables } from "../../program/guards.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import { Calls } from "../guards/calls.js";
import type { GuardedScanner } from "../guards/guarded-scanner.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { type Change, shiftOf, widened } from "./change.js";
import type { Finder, Prober } from "./probes.js";
import { COMPARED_AS } from "./same-state.js";
import type { Pause, Segment } from "./segments.js";

/** From this length on, V8 makes a slice of a string that keeps all of the string alive. */
const SHORTEST_SLICE = 13;

/** `Calls` that hands the caller's code each token behind a proxy. */
class WatchedCalls extends Calls {
  watch: ProxyHandler<LexedToken> = {};

  protected override token(index: number): LexedToken {
    return new Proxy(super.token(index), this.watch);
  }
}

/** The guards, externals and context of one document, watched for what their answers depend on. */
export class WatchedCode {
  /**
   * The code has read a token's `start` or `end`. Its answers may then change when a token merely moves, so nothing
   * after an edit can be reused. Most code never does.
   */
  readsOffsets = false;
  readonly #program: Program;
  readonly #tables: GuardTables;
  readonly #lexer: GuardedScanner;
  readonly #externals: readonly (readonly [name: string, find: Finder])[];
  readonly #watch: ProxyHandler<LexedToken>;

  constructor(program: Program, lexer: GuardedScanner) {
    this.#program = program;
    this.#tables = program.guards as GuardTables;
    this.#lexer = lexer;
    const externals = lexer.code.externals ?? {};
    this.#externals = program.tokens.flatMap(({ name, external }) =>
      external ? [[name, externals[name].bind(externals)] as const] : [],
    );
    this.#watch = {
      get: (token, key) => {
        if (key === "type") return token.type;
        // A state may keep the text, and must not keep a whole version of the document with it.
        if (key === "text") return token.text.length < SHORTEST_SLICE ? token.text : ` ${token.text}`.slice(1);
        if (key === "start" || key === "end") this.readsOffsets = true;
        return key === COMPARED_AS ? [token.type, token.text] : Reflect.get(token, key);
      },
    };
  }

  /** The calls for the tokens from a pause on. The externals go through `probe`. */
  callsFrom({ index, state }: Pause, text: string, tokens: TokenBuffer, probe?: Prober): Calls {
    const externals: Record<string, Finder> = Object.fromEntries(
      this.#externals.map(([name, find]) => [name, (...call) => probe?.(find, ...call)]),
    );
    const { context, guards } = this.#lexer.code;
    const calls = new WatchedCalls(this.#program, { context, guards, externals }, text, tokens);
    calls.watch = this.#watch;
    if (index > 0) calls.resume(index, state.context);
    return calls;
  }

  /** Whether the end of the input is a token, whose variant the guards choose. */
  get endIsToken(): boolean {
    return this.#tables.roots[END] !== ~END;
  }

  /**
   * Gives variants to the tokens that have been lexed again, and to all others whose guards depend on those. Updates
   * `segments`, and gives the change with all these tokens in it.
   *
   * @param calls - Those that lexing has made, which know the context throughout `change`.
   */
  refine(
    text: string,
    old: TokenBuffer,
    tokens: TokenBuffer,
    segments: Segment[],
    change: Change,
    calls: Calls,
  ): Change {
    const { count, firstInvalid } = tokens;
    // Guards see nothing beyond the first bad text, so those that look there depend on which that is.
    const wasFirst = old.firstInvalid < change.from ? old.firstInvalid : old.firstInvalid + shiftOf(change);
    const limits = firstInvalid === wasFirst ? [] : [firstInvalid, wasFirst];
    let whole = change;
    // Guards do not see the end of the input as a token.
    if (this.endIsToken) tokens.count--;
    for (let number = 0; number < segments.length; number++) {
      const segment = segments[number];
      const { index } = segment;
      const to = number + 1 < segments.length ? segments[number + 1].index : count;
      const isNew = index >= change.from && to <= change.newTo;
      const seesChange = index + segment.earliest <= change.newTo && index + segment.furthest >= change.from;
      if (!isNew && !seesChange && !limits.some((limit) => index < limit && limit <= index + segment.furthest))
        continue;
      segments[number] = this.#refined(
        segment,
        to,
        text,
        tokens,
        isNew ? calls : this.callsFrom(segment, text, tokens),
      );
      whole = widened(whole, index, to);
    }
    tokens.count = count;
    return whole;
  }

  #refined(segment: Segment, to: number, text: string, tokens: TokenBuffer, calls: Calls): Segment {
    const { types } = tokens;
    const { tokens: infos } = this.#program;
    calls.earliest = segment.index;
    calls.furthest = to - 1;
    for (let index = segment.index; index < to; index++) {
      const type = types[index];
      if (type === INVALID) continue;
      types[index] = this.#lexer.variant(this.#tables.roots[infos[type].variantOf ?? type], text, tokens, index, calls);
    }
    return { ...segment, earliest: calls.earliest - segment.index, furthest: calls.furthest - segment.index };
  }
}
