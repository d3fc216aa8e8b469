import { contains } from "../../base/code-points.js";
import type { Automaton } from "../../program/automaton.js";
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

/** A row has a cell for each ASCII code, holding the offset of the next row or 0, and then these two. */
const OUTCOME = 128;
const STATE = 129;
const ROW = 130;
/** Only this many states get a row, those nearest to a start. */
const MOST_ROWS = 4096;

/** Outcomes, besides a token for the parser (positive) and the complement of one to note as skipped. */
const GIVE_UP = 0;
const DROP = -1;

const LF = 10;
const CR = 13;

/**
 * The hot loop. It takes the tokens that end just where the automaton stops and that change nothing in the lexer,
 * which is nearly all, and leaves the first other one to the `Matcher`.
 */
export class FastScanner {
  readonly #transitions: Transitions;
  /** The states' rows, then a trap, which leads nowhere and gives up, then a row for each mode to start from. */
  readonly #table: Int32Array;
  readonly #trap: number;
  /** The offset at which the window ends; the byte reached in it; and what to add to that byte's index for its offset. */
  #windowEnd = 0;
  #index = 0;
  #shift = 0;
  #asciiWindow = false;
  /** What `loads` was when this scanner last loaded a window. */
  #loads = 0;
  /** The token under way: its start, and the row reached. */
  #start = 0;
  #row = 0;

  constructor(automaton: Automaton, transitions: Transitions) {
    const { states, modes, fates, contextual, indentation } = automaton;
    const rows = Math.min(states.length, MOST_ROWS);
    const table = new Int32Array((rows + 1 + modes.length) * ROW);
    const trap = rows * ROW;
    const eventful = new Set([
      ...modes.flatMap(({ actions, prefixes = [] }) => [...actions.map(({ token }) => token), ...prefixes]),
      ...(indentation ? [...indentation.opening, ...indentation.closing] : []),
    ]);
    for (let state = 1; state < rows; state++) {
      const row = state * ROW;
      const { accepts, edges } = states[state];
      for (let code = 0; code < 128 && edges.length > 0; code++) {
        table[row + code] = Math.min(transitions.next(state, code) * ROW, trap);
      }
      if (indentation) for (const code of [LF, CR]) table[row + code] &&= trap;
      table[row + STATE] = state;
      const [token] = accepts;
      if (accepts.length !== 1 || eventful.has(token) || contextual?.after[token]) continue;
      table[row + OUTCOME] = fates[token] === "parsed" ? token : fates[token] === "noted" ? ~token : DROP;
    }
    for (const [mode, { starts }] of modes.entries()) {
      const row = trap + (mode + 1) * ROW;
      const { state, fallbacks, externals = [] } = starts[0];
      if (state >= rows) continue;
      table.copyWithin(row, state * ROW, state * ROW + OUTCOME);
      table[row + STATE] = state;
      for (const { first } of [...fallbacks, ...externals]) {
        for (let code = 0; code < 128; code++) if (contains(first, code)) table[row + code] = 0;
        if ((first.at(-1) ?? 0) > 128) table[row + STATE] = 0;
      }
    }
    this.#transitions = transitions;
    this.#table = table;
    this.#trap = trap;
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
    if (to < text.length && (text.codePointAt(to - 1) ?? 0) > 0xffff) to++;
    const written = encoder?.encodeInto(text.slice(from, to), bytes).written ?? 0;
    bytes[written] = STOP;
    this.#asciiWindow = written === to - from;
    this.#loads = ++loads;
    this.#windowEnd = to;
    this.#index = 0;
    this.#shift = from;
  }

  #seek(offset: number): void {
    if (this.#asciiWindow) this.#index = offset - this.#shift;
    while (this.#index + this.#shift < offset) {
      const lead = bytes[this.#index];
      this.#index += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      this.#shift -= lead < 0x80 ? 0 : lead < 0xe0 ? 1 : 2;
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
      if (byte < 0x80) {
        const next = table[(row + byte) | 0];
        // Most bytes leave the state as it is. Saying so frees the next look-up from waiting for this one.
        if (next === row) continue;
        if (next !== 0) {
          row = next;
          continue;
        }
      } else {
        if (byte === STOP) break;
        let code = ((byte & 0x1f) << 6) | (bytes[i + 1] & 0x3f);
        if (byte >= 0xe0) code = (code << 6) | (bytes[i + 2] & 0x3f);
        // A lone surrogate is encoded as U+FFFD.
        if (byte >= 0xf0 || code === 0xfffd) code = text.codePointAt(i + shift) ?? 0;
        const next = this.#transitions.next(table[row + STATE], code);
        if (next !== 0) {
          row = Math.min(next * ROW, this.#trap) | 0;
          i = (i + (byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3)) | 0;
          shift = (shift - (byte < 0xe0 ? 1 : 2)) | 0;
          continue;
        }
      }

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
      start = end;
      row = byte < 0x80 ? table[(first + byte) | 0] : 0;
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
