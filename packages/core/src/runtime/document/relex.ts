import type { Program } from "../../program/program.js";
import { Scanner } from "../lexer/scanner.js";
import { withScratch } from "../scratch.js";
import { type Change, narrowed, shiftOf, widened } from "./change.js";
import { type Job, type Lexed, LexerPass, type Relexed } from "./lexer-pass.js";
import type { Pieces } from "./pieces.js";
import { hasProbes, probesHold } from "./probes.js";
import { firstAffected } from "./segments.js";
import { Tokens } from "./tokens.js";
import type { WatchedCode } from "./watched-code.js";

/** By program, a scanner that no pass is using. The caller's code may parse another text in the middle of one. */
const idleScanners = new WeakMap<Program, Scanner>();

/** A pass that has had too little room is made again with this many times as much. */
const MORE_ROOM = 16;

/** Lexes the versions of one document. */
export class Relexer {
  readonly #program: Program;
  readonly #code: WatchedCode | undefined;
  readonly #hasProbes: boolean;

  constructor(program: Program, code: WatchedCode | undefined) {
    this.#program = program;
    this.#code = code;
    this.#hasProbes = hasProbes(program);
  }

  /** Lexes a whole text. */
  lex(text: Pieces, mendFrom = Infinity): Lexed {
    const nothing = { text, tokens: new Tokens(), segments: [], mendFrom, joined: false, moved: false };
    return this.#pass(nothing, text, { from: 0, oldTo: 0, newTo: text.whole.length }, mendFrom).lexed;
  }

  /** Lexes the `text` that an edit has made of an old one, and says which tokens differ. */
  relex(old: Lexed, text: Pieces, edit: Change, mendFrom = Infinity): Relexed {
    // Lines between the old `mendFrom` and the new may end differently now, just as if they had been edited.
    const was = old.mendFrom <= edit.from ? old.mendFrom : Math.max(edit.from, old.mendFrom + shiftOf(edit));
    const [from, to] = [Math.min(was, mendFrom), Math.min(Math.max(was, mendFrom), text.whole.length)];
    let { lexed, change } = this.#pass(old, text, was === mendFrom ? edit : widened(edit, from, to), mendFrom);

    if (this.#code?.readsOffsets && lexed.moved) {
      // The code has only now been seen to read offsets. This happens once at most, since nothing moves from here on.
      lexed = this.lex(text, mendFrom);
      change = { from: 0, oldTo: old.tokens.count, newTo: lexed.tokens.count };
    }
    return { lexed, change: narrowed(change, old.tokens, lexed.tokens, edit) };
  }

  #pass(old: Lexed, text: Pieces, edit: Change, mendFrom: number): Relexed {
    const [program, code] = [this.#program, this.#code];
    const first = firstAffected(
      old.segments,
      ({ offset, reach, probes }) =>
        offset + reach > edit.from || (!!probes && !probesHold(probes, text.whole, offset)),
    );
    const scanner = idleScanners.get(program) ?? new Scanner(program.automaton);
    idleScanners.delete(program);
    const job: Job = { program, scanner, code, hasProbes: this.#hasProbes, old, text, edit, mendFrom, first };
    return withScratch(({ tokens }) => {
      let relexed: Relexed | undefined;
      for (let room = 1; !relexed; room = room < text.whole.length ? room * MORE_ROOM : Infinity) {
        try {
          relexed = new LexerPass(job, room, tokens).run();
        } catch (error) {
          // The caller's code may throw for lack of room. And its error has to name a place in the whole text.
          if (room === Infinity) throw error;
        }
      }
      idleScanners.set(program, scanner);
      return relexed;
    });
  }
}
