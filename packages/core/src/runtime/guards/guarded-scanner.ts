import { askGap, gapBefore } from "../../analysis/gaps.js";
import { fitsGap, guardPaths } from "../../analysis/guard-paths.js";
import type { CallerCode } from "../../program/caller-code.js";
import { DECISION, type GuardTables, QUESTIONS } from "../../program/guards.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import { type Part, Scanner } from "../lexer/scanner.js";
import { type TokenBuffer, terminate } from "../lexer/token-buffer.js";
import { Calls } from "./calls.js";

const { QUESTION, IF_NO, IF_YES } = DECISION;
const { CALLER } = QUESTIONS;

/** The lexer of a program with `guards`. It calls the caller's code, and then gives each token its variant. */
export class GuardedScanner extends Scanner {
  readonly code: CallerCode;
  readonly #program: Program;
  readonly #tables: GuardTables;
  /** It is cutting up a text. If the caller's code parses another meanwhile, that one goes to `#inner`. */
  #busy = false;
  #inner: GuardedScanner | undefined;

  constructor(program: Program, tables: GuardTables, code: CallerCode) {
    super(program.automaton);
    this.#program = program;
    this.#tables = tables;
    this.code = code;
  }

  override tokenize(text: string, out: TokenBuffer, recover?: boolean, mendFrom?: number): void {
    if (this.#busy) {
      this.#idle().tokenize(text, out, recover, mendFrom);
      return;
    }
    const [, calls] = this.#withExternals(text, out, () => super.tokenize(text, out, recover, mendFrom));
    this.#refine(text, out, calls);
  }

  /** It asks no guard, since the caller may want only the first few tokens: see `variant`. */
  override tokenizePart(text: string, out: TokenBuffer, part: Part): boolean {
    if (this.#busy) return this.#idle().tokenizePart(text, out, part);
    return this.#withExternals(text, out, () => super.tokenizePart(text, out, part))[0];
  }

  callsFor(text: string, tokens: TokenBuffer): Calls {
    return new Calls(this.#program, this.code, text, tokens);
  }

  #idle(): GuardedScanner {
    this.#inner ??= new GuardedScanner(this.#program, this.#tables, this.code);
    return this.#inner;
  }

  /** Runs `lex` with the tokens of `%external` found by the caller's code. */
  #withExternals<Result>(text: string, out: TokenBuffer, lex: () => Result): [Result, Calls] {
    let calls = this.callsFor(text, out);
    let reached = 0;
    this.matcher.findExternal = (token, start) => {
      // Under `%indent` the lexer may start again, and the states of the tokens that it dropped must go too.
      if (start < reached) calls = this.callsFor(text, out);
      reached = start;
      return calls.findExternal(token, start);
    };
    this.#busy = true;
    try {
      return [lex(), calls];
    } finally {
      this.#busy = false;
      this.matcher.findExternal = undefined;
    }
  }

  /** By index, for those of the first `known` tokens whose guards look further: the variants that each may turn out as. */
  openVariants(text: string, tokens: TokenBuffer, known: number): Map<number, number[]> {
    const tables = this.#tables;
    const calls = this.callsFor(text, tokens);
    const open = new Map<number, number[]>();
    for (let index = 0; index < known && tables.names.length > 0; index++) {
      const base = this.#program.tokens[tokens.types[index]]?.variantOf;
      if (base === undefined) continue;
      calls.furthest = -1;
      this.variant(tables.roots[base], text, tokens, index, calls);
      if (calls.furthest < known) continue;
      const paths = guardPaths(tables, base).filter((path) => fitsGap(path, gapBefore(text, tokens, index)));
      const allows = (question: number, answer: boolean) => {
        calls.furthest = -1;
        return (
          question < CALLER ||
          calls.askGuard(tables.names[question - CALLER], index) === answer ||
          calls.furthest >= known
        );
      };
      const possible = paths.filter(({ answers }) =>
        [...answers].every(([question, answer]) => allows(question, answer)),
      );
      if (possible.length > 1) open.set(index, [...new Set(possible.map(({ variant }) => variant))]);
    }
    return open;
  }

  #refine(text: string, tokens: TokenBuffer, calls: Calls): void {
    const { roots } = this.#tables;
    const { types, count } = tokens;
    for (let index = 0; index < count; index++) {
      const type = types[index];
      if (type !== INVALID) types[index] = this.variant(roots[type], text, tokens, index, calls);
    }
    if (roots[END] === ~END) return;
    tokens.push(this.variant(roots[END], text, tokens, count, calls), text.length, text.length);
    terminate(tokens, text.length);
  }

  /** Follows a decision tree from `link`, with the answers before the token at `index`. */
  variant(link: number, text: string, tokens: TokenBuffer, index: number, calls: Calls): number {
    const { nodes, names } = this.#tables;
    const from = index > 0 ? tokens.ends[index - 1] : -1;
    while (link >= 0) {
      const question = nodes[link + QUESTION];
      const answer =
        question < CALLER
          ? askGap(question, text, from, tokens.starts[index])
          : calls.askGuard(names[question - CALLER], index);
      link = nodes[link + (answer ? IF_YES : IF_NO)];
    }
    return ~link;
  }
}
