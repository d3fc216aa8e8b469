import type { LexedToken } from "../../program/caller-code.js";
import type { GuardTables } from "../../program/guards.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import { Calls } from "../guards/calls.js";
import type { GuardedScanner } from "../guards/guarded-scanner.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import type { Finder, Prober } from "./probes.js";
import { COMPARED_AS } from "./same-state.js";

/** From this length on, V8 makes a slice of a string that keeps all of the string alive. */
const SHORTEST_SLICE = 13;

/** The tokens `[from, to)` of a buffer. */
interface Range {
  readonly from: number;
  readonly to: number;
}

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

  /** The calls for the tokens that are to follow those in a buffer, from a `state` of the context. Externals go through `probe`. */
  callsAfter(tokens: TokenBuffer, state: unknown, text: string, probe: Prober): Calls {
    const externals: Record<string, Finder> = Object.fromEntries(
      this.#externals.map(([name, find]) => [name, (...call) => probe(find, ...call)]),
    );
    const { context, guards } = this.#lexer.code;
    const calls = new WatchedCalls(this.#program, { context, guards, externals }, text, tokens);
    calls.watch = this.#watch;
    if (tokens.count > 0) calls.resume(tokens.count, state);
    return calls;
  }

  /** Whether the end of the input is a token, whose variant the guards choose. */
  get endIsToken(): boolean {
    return this.#tables.roots[END] !== ~END;
  }

  /**
   * Gives some tokens their variants, and leaves in `calls` how far their guards have looked. False if that is beyond
   * the `window`, where they have been told wrongly that the text ends.
   */
  refine(calls: Calls, text: string, tokens: TokenBuffer, { from, to }: Range, window: Range): boolean {
    const { types } = tokens;
    const { roots } = this.#tables;
    const isInside = () => calls.earliest >= window.from && calls.furthest < window.to;
    calls.earliest = from;
    calls.furthest = from - 1;
    try {
      for (let index = from; index < to; index++) {
        if (types[index] !== INVALID) types[index] = this.#lexer.variant(roots[types[index]], text, tokens, index, calls);
      }
    } catch (error) {
      if (isInside()) throw error;
    }
    return isInside();
  }
}
