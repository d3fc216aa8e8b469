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

/** Part of a text, from the offset `base` on, and some of its tokens. Their offsets count from there too. */
interface Excerpt {
  readonly text: string;
  readonly base: number;
  readonly tokens: TokenBuffer;
}

/** `Calls` that hands the caller's code each token behind a proxy, with its offsets in the whole text. */
class WatchedCalls extends Calls {
  watch: ProxyHandler<LexedToken> = {};
  base = 0;

  protected override token(index: number): LexedToken {
    const { type, text, start, end } = super.token(index);
    return new Proxy({ type, text, start: start + this.base, end: end + this.base }, this.watch);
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
  readonly #externals: readonly { name: string; find: Finder; singleLine: boolean }[];
  readonly #watch: ProxyHandler<LexedToken>;

  constructor(program: Program, lexer: GuardedScanner) {
    this.#program = program;
    this.#tables = program.guards as GuardTables;
    this.#lexer = lexer;
    const externals = lexer.code.externals ?? {};
    this.#externals = program.tokens.flatMap(({ name, external }) =>
      external ? { name, find: externals[name].bind(externals), singleLine: externals[name].singleLine === true } : [],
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

  /**
   * The calls for the tokens that are to follow those of an excerpt, from a `state` of the context. An external goes
   * through `inLine` if it is marked `singleLine`, and otherwise through `probe`.
   */
  callsAfter({ text, base, tokens }: Excerpt, state: unknown, probe: Prober, inLine: Prober): Calls {
    const externals: Record<string, Finder> = Object.fromEntries(
      this.#externals.map(({ name, find, singleLine }) => [name, (singleLine ? inLine : probe).bind(undefined, find)]),
    );
    const { context, guards } = this.#lexer.code;
    const calls = new WatchedCalls(this.#program, { context, guards, externals }, text, tokens);
    calls.watch = this.#watch;
    calls.base = base;
    if (tokens.count > 0) calls.resume(tokens.count, state);
    return calls;
  }

  /** Whether the end of the input is a token, whose variant the guards choose. */
  get endIsToken(): boolean {
    return this.#tables.roots[END] !== ~END;
  }

  /** Gives the tokens `[from, to)` their variants, and leaves in `calls` how far their guards have looked. */
  refine(calls: Calls, text: string, tokens: TokenBuffer, from: number, to: number): void {
    const { types } = tokens;
    const { roots } = this.#tables;
    calls.earliest = from;
    calls.furthest = from - 1;
    for (let index = from; index < to; index++) {
      if (types[index] !== INVALID) types[index] = this.#lexer.variant(roots[types[index]], text, tokens, index, calls);
    }
  }
}
