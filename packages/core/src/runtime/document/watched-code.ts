import type { LexedToken } from "../../program/caller-code.js";
import type { GuardTables } from "../../program/guards.js";
import type { Program } from "../../program/program.js";
import { END } from "../../program/tokens.js";
import type { GuardedScanner } from "../guards/guarded-scanner.js";
import type { Finder } from "./probes.js";
import { COMPARED_AS } from "./same-state.js";

/** From this length on, V8 makes a slice of a string that keeps all of the string alive. */
const SHORTEST_SLICE = 13;

/** The guards, externals and context of one document, watched for what their answers depend on. */
export class WatchedCode {
  /**
   * The code has read a token's `start` or `end`. Its answers may then change when a token merely moves, so nothing
   * after an edit can be reused. Most code never does.
   */
  readsOffsets = false;
  readonly program: Program;
  readonly lexer: GuardedScanner;
  readonly roots: GuardTables["roots"];
  readonly endIsToken: boolean;
  readonly externals: readonly { name: string; find: Finder; singleLine: boolean }[];
  /** Of the texts that externals must start with. */
  readonly longestPrefix: number;

  constructor(program: Program, lexer: GuardedScanner) {
    this.program = program;
    this.lexer = lexer;
    this.roots = (program.guards as GuardTables).roots;
    this.endIsToken = this.roots[END] !== ~END;
    const externals = lexer.code.externals ?? {};
    this.externals = program.tokens.flatMap(({ name, external }) =>
      external ? { name, find: externals[name].bind(externals), singleLine: externals[name].singleLine === true } : [],
    );
    this.longestPrefix = program.tokens.reduce((most, { external }) => Math.max(most, external?.prefix.length ?? 0), 0);
  }

  /** A token as the code gets it. */
  watched(type: string, text: string, start: number, end: number): LexedToken {
    // A state may keep the text, and must not keep a whole version of the document with it.
    return new Proxy(
      { type, text: text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1), start, end },
      this.#watch,
    );
  }

  readonly #watch: ProxyHandler<LexedToken> = {
    get: (token, key) => {
      if (key === "type") return token.type;
      if (key === "text") return token.text;
      if (key === "start" || key === "end") this.readsOffsets = true;
      return key === COMPARED_AS ? [token.type, token.text] : Reflect.get(token, key);
    },
  };
}
