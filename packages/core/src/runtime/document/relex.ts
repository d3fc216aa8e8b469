import type { Program } from "../../program/program.js";
import { Scanner } from "../lexer/scanner.js";
import { TokenBuffer } from "../lexer/token-buffer.js";
import { type Change, narrowed } from "./change.js";
import { type Job, type Lexed, LexerPass, type Relexed } from "./lexer-pass.js";
import type { Pieces } from "./pieces.js";
import type { WatchedCode } from "./watched-code.js";

/** By program, a scanner that no pass is using. The caller's code may parse another text in the middle of one. */
const idleScanners = new WeakMap<Program, Scanner>();

/** Lexes the versions of one document. */
export class Relexer {
  readonly #program: Program;
  readonly #code: WatchedCode | undefined;
  /** Only our own automata read the text, so that a pass can make do with an excerpt. */
  readonly #readsNearby: boolean;

  constructor(program: Program, code: WatchedCode | undefined) {
    this.#program = program;
    this.#code = code;
    this.#readsNearby = !code && !program.tokens.some(({ pattern }) => pattern?.fallback && !pattern.fallback.machine);
  }

  /** Lexes a whole text into `out`. */
  lex(text: Pieces, out: TokenBuffer): Lexed {
    const nothing = { text, tokens: new TokenBuffer(), segments: [], joined: false, moved: false };
    return this.relex(nothing, text, { from: 0, oldTo: 0, newTo: text.whole.length }, out).lexed;
  }

  /** Lexes the `text` that an edit has made of an old one into `out`, and says which tokens differ. */
  relex(old: Lexed, text: Pieces, edit: Change, out: TokenBuffer): Relexed {
    const [program, code] = [this.#program, this.#code];
    const scanner = idleScanners.get(program) ?? new Scanner(program.automaton);
    idleScanners.delete(program);
    const job: Job = { program, scanner, code, old, text, edit, out };
    let { lexed, change } =
      (this.#readsNearby && new LexerPass(job, true).run()) || (new LexerPass(job, false).run() as Relexed);
    idleScanners.set(program, scanner);

    if (code?.readsOffsets && lexed.moved) {
      // The code has only now been seen to read offsets. This happens once at most, since nothing moves from here on.
      lexed = this.lex(text, out);
      change = { from: 0, oldTo: old.tokens.count, newTo: out.count };
    }
    return { lexed, change: narrowed(change, old.tokens, out, edit) };
  }
}
