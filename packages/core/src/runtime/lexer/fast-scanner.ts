import { contains } from "../../base/code-points.js";
import type { Automaton } from "../../program/automaton.js";
import { INVALID } from "../../program/tokens.js";
import { ASCII_LIMIT, CARRIAGE_RETURN, LINE_FEED, widthOf } from "./characters.js";
import type { TokenBuffer } from "./token-buffer.js";
import type { Transitions } from "./transitions.js";

declare const TextEncoder: (new () => { encodeInto(text: string, bytes: Uint8Array): { written: number } }) | undefined;

/**
 * Text is read as UTF-8, a window at a time: indexing bytes costs the same however the engine stores the string, which
 * `charCodeAt` does not. One array serves all lexers.
 */
const WINDOW = 16_384;
const bytes = new Uint8Array(3 * (WINDOW + 1) + 1);
/** How many windows have been loaded. The code of an `%external` may parse another text, and so replace the window. */
let loads = 0;
/** Follows the last byte of the window. It is no part of any UTF-8. */
const STOP = 0xff;
const encoder = typeof TextEncoder === "undefined" ? undefined : new TextEncoder();

/**
 * The table has a row of `ROW` cells for each state, and a row goes by the offset of its first cell.
 * - The first 128 cells, by ASCII code: the next row, or 0 if no token goes on with that character.
 * - `OUTCOME`: what to do with the text read so far when the automaton stops here.
 * - `STATE`: the state's own number, by which other characters are looked up.
 * - `TOKEN`: the one token that ends here, or 0. It is for tokens whose `OUTCOME` is to give up.
 */
const OUTCOME = 128;
const STATE = 129;
const TOKEN = 130;
const ROW = 131;
/** Only this many states get a row, those nearest to a start. */
const MOST_ROWS = 4096;

/** An outcome is a token for the parser, `~token` for one to keep as trivia, or one of these two. */
const GIVE_UP = 0;
const DROP = -1;

/** In UTF-8, the least first byte of a character of two, three and four bytes. A byte below `0x80` stands alone. */
const MULTIBYTE = 0x80;
const THREE_BYTES = 0xe0;
const FOUR_BYTES = 0xf0;
/** What the encoder writes for a lone surrogate. */
const REPLACEMENT_CHARACTER = 0xfffd;

/**
 * The hot loop. It takes the tokens that end just where the automaton stops and that change nothing in the lexer,
 * which is nearly all, and leaves the first other one to the `Matcher`.
 */
export class FastScanner {
  readonly #transitions: Transitions;
  /** The states' rows, then a trap, which leads nowhere and gives up, then a row for each mode to start from. */
  readonly #table: Int32Array;
  readonly #trap: number;
  /** The offset in the text at which the window ends. */
  #windowEnd = 0;
  /** The next byte of the window to read. */
  #index = 0;
  /** `#index + #shift` is that byte's offset in the text. It falls with each character of several bytes. */
  #shift = 0;
  /** Every character of the window is one byte, so the shift is the same throughout. */
  #asciiWindow = false;
  /** What `loads` was when this scanner last loaded a window. */
  #loads = 0;
  /** Where the token under way starts. */
  #start = 0;
  /** The row that it has reached. */
  #row = 0;

  constructor(automaton: Automaton, transitions: Transitions) {
    const { states, modes, channels, contextual, indentation } = automaton;
    const rows = Math.min(states.length, MOST_ROWS);
    const table = new Int32Array((rows + 1 + modes.length) * ROW);
    const trap = rows * ROW;
    // These tokens change the state of the lexer, which only the `Scanner` can do.
    const stateful = new Set([
      ...modes.flatMap(({ actions, prefixes = [] }) => [...actions.map(({ token }) => token), ...prefixes]),
      ...(indentation ? [...indentation.opening, ...indentation.closing] : []),
    ]);
    for (let state = 1; state < rows; state++) {
      const row = state * ROW;
      const { accepts, edges } = states[state];
      for (let code = 0; code < ASCII_LIMIT && edges.length > 0; code++) {
        table[row + code] = Math.min(transitions.next(state, code) * ROW, trap);
      }
      // A line break inside a token may end a line.
      if (indentation) for (const code of [LINE_FEED, CARRIAGE_RETURN]) table[row + code] &&= trap;
      table[row + STATE] = state;
      const [token] = accepts;
      if (accepts.length !== 1) continue;
      table[row + TOKEN] = token;
      if (stateful.has(token) || contextual?.after[token]) continue;
      table[row + OUTCOME] = channels[token] === "parser" ? token : channels[token] === "trivia" ? ~token : DROP;
    }
    for (const [mode, { starts }] of modes.entries()) {
      const row = trap + (mode + 1) * ROW;
      const { state, fallbacks, externals = [] } = starts[0];
      if (state >= rows) continue;
      table.copyWithin(row, state * ROW, state * ROW + OUTCOME);
      table[row + STATE] = state;
      // A token that the automaton does not hold may begin with these characters too.
      for (const { first } of [...fallbacks, ...externals]) {
        for (let code = 0; code < ASCII_LIMIT; code++) if (contains(first, code)) table[row + code] = 0;
        if (first[first.length - 1] > ASCII_LIMIT) table[row + STATE] = 0;
      }
    }
    this.#transitions = transitions;
    this.#table = table;
    this.#trap = trap;
  }

  /** The token that `run` has left, if it has been matched and only changes the state of the lexer; else `INVALID`. */
  get leftToken(): number {
    return (bytes[this.#index] !== STOP && this.#table[this.#row + TOKEN]) || INVALID;
  }

  /** Where that token ends. */
  get leftEnd(): number {
    return this.#index + this.#shift;
  }

  /** Forgets the last text. */
  reset(): void {
    this.#windowEnd = 0;
  }

  /** Appends tokens from `start` on, in context 0, and gives the offset of the first that it leaves. */
  run(text: string, start: number, mode: number, out: TokenBuffer): number {
    if (!encoder) return start;
    const first = this.#trap + (mode + 1) * ROW;
    this.#start = start;
    this.#row = first;
    if (this.#loads === loads && start < this.#windowEnd && start >= this.#index + this.#shift) this.#seek(start);
    else this.#load(text, start);
    for (;;) {
      const room = out.count + this.#windowEnd - (this.#index + this.#shift) + 1;
      if (room > out.types.length) out.reserve(room);
      this.#scan(text, first, out);
      if (bytes[this.#index] !== STOP || this.#windowEnd === text.length) return this.#start;
      this.#load(text, this.#windowEnd);
    }
  }

  #load(text: string, from: number): void {
    let to = Math.min(text.length, from + WINDOW);
    // A window does not end between the halves of a surrogate pair.
    if (to < text.length) to += widthOf(text.codePointAt(to - 1) ?? 0) - 1;
    const written = encoder?.encodeInto(text.slice(from, to), bytes).written ?? 0;
    bytes[written] = STOP;
    this.#asciiWindow = written === to - from;
    this.#loads = ++loads;
    this.#windowEnd = to;
    this.#index = 0;
    this.#shift = from;
  }

  /** Moves forward within the window, past the tokens that the matcher has taken. */
  #seek(offset: number): void {
    if (this.#asciiWindow) this.#index = offset - this.#shift;
    while (this.#index + this.#shift < offset) {
      const lead = bytes[this.#index];
      this.#index += lead < MULTIBYTE ? 1 : lead < THREE_BYTES ? 2 : lead < FOUR_BYTES ? 3 : 4;
      this.#shift -= lead < MULTIBYTE ? 0 : lead < THREE_BYTES ? 1 : 2;
    }
  }

  /** Runs to the end of the window or to a token that it gives up on. `row` is the state after the bytes before `i`. */
  #scan(text: string, firstRow: number, out: TokenBuffer): void {
    const table = this.#table;
    const { types, starts, ends } = out;
    const first = firstRow | 0;
    let count = out.count | 0;
    let start = this.#start | 0;
    let shift = this.#shift | 0;
    let row = this.#row | 0;
    let i = this.#index | 0;
    for (; ; i = (i + 1) | 0) {
      const byte = bytes[i];
      if (byte < MULTIBYTE) {
        const next = table[(row + byte) | 0];
        // Most bytes leave the state as it is. Saying so frees the next look-up from waiting for this one.
        if (next === row) continue;
        if (next !== 0) {
          row = next;
          continue;
        }
      } else {
        if (byte === STOP) break;
        // Decode UTF-8: the first byte gives its low bits, and each later one six more.
        let code = ((byte & 0x1f) << 6) | (bytes[i + 1] & 0x3f);
        if (byte >= THREE_BYTES) code = (code << 6) | (bytes[i + 2] & 0x3f);
        if (byte >= FOUR_BYTES || code === REPLACEMENT_CHARACTER) code = text.codePointAt(i + shift) ?? 0;
        const next = this.#transitions.next(table[row + STATE], code);
        if (next !== 0) {
          row = Math.min(next * ROW, this.#trap) | 0;
          i = (i + (byte < THREE_BYTES ? 1 : byte < FOUR_BYTES ? 2 : 3)) | 0;
          shift = (shift - (byte < THREE_BYTES ? 1 : 2)) | 0;
          continue;
        }
      }

      // No token goes on with this character, so the one under way ends before it.
      const outcome = table[(row + OUTCOME) | 0];
      const end = (i + shift) | 0;
      if (outcome > 0) {
        types[count] = outcome;
        starts[count] = start;
        ends[count] = end;
        count = (count + 1) | 0;
      } else if (outcome !== DROP) {
        if (outcome === GIVE_UP) break;
        out.noteSkipped(~outcome, start, end);
      }
      // The character starts the next token. If the table cannot say how, it is read again from the first row.
      start = end;
      row = byte < MULTIBYTE ? table[(first + byte) | 0] : 0;
      if (row === 0) {
        row = first;
        i = (i - 1) | 0;
      }
    }
    out.count = count;
    this.#start = start;
    this.#shift = shift;
    this.#row = row;
    this.#index = i;
  }
}
