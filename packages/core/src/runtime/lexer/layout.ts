import { listOf } from "../../base/printable.js";
import type { Automaton, LayoutTokens } from "../../program/automaton.js";
import { CARRIAGE_RETURN, FORM_FEED, isBreak, LINE_FEED, SPACE, TAB, widthOf } from "./characters.js";
import type { ModeStack } from "./mode-stack.js";
import type { TokenBuffer } from "./token-buffer.js";
import type { Transitions } from "./transitions.js";

/** A pattern that can go on with any old letter is reading free text, as in a comment. */
const SOME_LETTER = 0x78;
const TAB_STOP = 8;
const WORD_START = /^[\p{L}_]/u;

const MIXED_TABS =
  "this line mixes tabs and spaces differently from the lines above, so its depth depends on the width of a tab; " +
  "indent it the way they are";

/** The indentation of an open block. */
interface Level {
  /** With tab stops 8 apart. */
  readonly width: number;
  /** With a tab as wide as a space. Indentation is sound only if both measures agree. */
  readonly blanks: number;
  /** A wrong width that was reported and taken to mean this level. */
  stray: number;
}

/** A `Layout` between two tokens. It holds no offsets. */
export type SavedLayout = readonly [
  lineIsOpen: boolean,
  brackets: number,
  width: number,
  blanks: number,
  levels: Level[],
];

const copyOf = (levels: readonly Level[]): Level[] => levels.map((level) => ({ ...level }));

const isBlank = (code: number): boolean => code === SPACE || code === TAB || code === FORM_FEED;

/** Turns the lines of one text into the tokens of `%indent`, by Python's rules. */
export class Layout {
  /** The line has a token, and has not ended. */
  lineIsOpen = false;
  /** After this offset, a line that looks like a new statement ends whatever bracket or mode is still open. */
  mendFrom = Infinity;
  readonly #stack: ModeStack | undefined;
  readonly #automaton: Automaton;
  readonly #tokens: LayoutTokens;
  readonly #text: string;
  readonly #out: TokenBuffer;
  /** The open blocks, outermost first. The first is the text itself, and is never closed. */
  #levels: Level[] = [{ width: 0, blanks: 0, stray: -1 }];
  /** How many of the brackets that join lines are open. */
  #brackets = 0;
  /** Where the indentation of the current line ends. */
  #marginEnd = 0;
  /** The two measures of that indentation, as in a `Level`. */
  #width = 0;
  #blanks = 0;

  constructor(
    automaton: Automaton,
    tokens: LayoutTokens,
    stack: ModeStack | undefined,
    text: string,
    start: number,
    out: TokenBuffer,
  ) {
    this.#stack = stack;
    this.#automaton = automaton;
    this.#tokens = tokens;
    this.#text = text;
    this.#out = out;
    this.#measure(start);
  }

  /** A bracket or a mode is open, so line breaks end no line. */
  get joined(): boolean {
    return this.#brackets > 0 || this.#stack?.outermost === false;
  }

  /** All that decides the tokens from the offset `at` on, for `restore`. Nothing if `at` is inside a line's indentation. */
  save(at: number): SavedLayout | undefined {
    if (at < this.#marginEnd) return undefined;
    return [this.lineIsOpen, this.#brackets, this.#width, this.#blanks, copyOf(this.#levels)];
  }

  restore(saved: SavedLayout): void {
    [this.lineIsOpen, this.#brackets, this.#width, this.#blanks] = saved;
    this.#levels = copyOf(saved[4]);
    this.#marginEnd = 0;
  }

  /** The `INDENT` or `DEDENT` that will stand just before the line's first token, else `previous`. */
  before(previous: number): number {
    const { width, stray } = this.#levels[this.#levels.length - 1];
    if (this.lineIsOpen || this.#width === width || this.#width === stray) return previous;
    return this.#width > width ? this.#tokens.indent : this.#tokens.dedent;
  }

  /** Passes over line breaks and indentation, which the grammar need not skip. Gives the offset after them. */
  passBreaks(at: number): number {
    at = Math.max(at, this.#marginEnd);
    while (isBreak(this.#text.charCodeAt(at))) {
      this.#breakLine(at);
      at = this.#marginEnd;
    }
    return at;
  }

  /**
   * Finds the ends of lines in a skipped token of `main` that was matched from `state`. A line break is one if the
   * token could have stopped before it (white space), or if it closes a stretch of free text (`/#.*\n/`). So the
   * breaks in a block comment are not, and nor is the one in `/\\\n/`.
   */
  passSkipped(start: number, end: number, state: number, transitions: Transitions): void {
    const text = this.#text;
    let blank = true;
    for (let at = start; at < end; ) {
      const code = text.codePointAt(at) ?? 0;
      const next = transitions.next(state, code);
      if (!isBreak(code)) blank &&= isBlank(code);
      else if (code === CARRIAGE_RETURN || at === start || text.charCodeAt(at - 1) !== CARRIAGE_RETURN) {
        const free = transitions.next(state, SOME_LETTER) !== 0;
        const after =
          code === CARRIAGE_RETURN && text.charCodeAt(at + 1) === LINE_FEED ? transitions.next(next, LINE_FEED) : next;
        const ends = blank || this.#skips(state) || (free && this.#skips(after));
        if (ends && at >= this.#marginEnd) this.#breakLine(at);
      }
      state = next;
      at += widthOf(code);
    }
  }

  /** Opens and closes blocks for a line whose first token is at `start`. False if lexing must stop at a fault. */
  openLine(start: number, recover: boolean): boolean {
    const levels = this.#levels;
    const out = this.#out;
    const width = this.#width;
    this.lineIsOpen = true;
    let depth = levels.length - 1;
    while (levels[depth].width > width && levels[depth].stray !== width) depth--;
    const level = levels[depth];
    const indents = depth === levels.length - 1 && width > level.width && width !== level.stray;

    let fault: string | undefined;
    if (indents || width === level.width) {
      if (Math.sign(this.#blanks - level.blanks) !== Math.sign(width - level.width)) fault = MIXED_TABS;
    } else if (width !== level.stray) {
      const widths = listOf(levels.map((open) => String(open.width)));
      fault = `this line is indented by ${width}, which lines up with no enclosing block; indent it by ${widths}`;
      // Take the line to belong to the nearer of the two blocks that it lies between.
      if (levels[depth + 1].width - width <= width - level.width) depth++;
      levels[depth].stray = width;
    }
    if (fault === undefined || recover) this.#closeBlocks(depth);
    if (fault !== undefined) out.pushFault(fault, start, start);
    if (fault !== undefined && !recover) return false;
    if (indents) {
      levels.push({ width, blanks: this.#blanks, stray: -1 });
      out.push(this.#tokens.indent, start, start);
    }
    return true;
  }

  /** Counts brackets. One that also pushes or pops a mode counts on its outer side. */
  follow(token: number, outermostBefore: boolean): void {
    const outermostAfter = this.#stack?.outermost ?? true;
    if (this.#brackets > 0 && outermostAfter && this.#tokens.closing.includes(token)) this.#brackets--;
    else if (outermostBefore && this.#tokens.opening.includes(token)) this.#brackets++;
  }

  /** Ends the last line and all blocks, unless a bracket is open: what is missing then is that bracket. */
  finish(): void {
    if (this.#brackets > 0) return;
    if (this.lineIsOpen) this.#out.push(this.#tokens.newline, this.#text.length, this.#text.length);
    this.#closeBlocks(0);
  }

  #skips(state: number): boolean {
    const { states, channels } = this.#automaton;
    return states[state].accepts.some((token) => channels[token] !== "parser");
  }

  #breakLine(at: number): void {
    const end =
      this.#text.charCodeAt(at) === CARRIAGE_RETURN && this.#text.charCodeAt(at + 1) === LINE_FEED ? at + 2 : at + 1;
    this.#measure(end);
    if (at >= this.mendFrom && this.joined && this.#startsStatement()) {
      this.#brackets = 0;
      this.#stack?.reset();
    }
    if (this.lineIsOpen && !this.joined) {
      this.#out.push(this.#tokens.newline, at, end);
      this.lineIsOpen = false;
    }
  }

  /** The line starts with a word, and no deeper than the one that it continues. */
  #startsStatement(): boolean {
    const first = this.#text.slice(this.#marginEnd, this.#marginEnd + 2);
    return this.#width <= this.#levels[this.#levels.length - 1].width && WORD_START.test(first);
  }

  #measure(at: number): void {
    let width = 0;
    let blanks = 0;
    for (let code = this.#text.charCodeAt(at); isBlank(code); code = this.#text.charCodeAt(++at)) {
      width = code === SPACE ? width + 1 : code === TAB ? width + TAB_STOP - (width % TAB_STOP) : 0;
      blanks = code === FORM_FEED ? 0 : blanks + 1;
    }
    this.#marginEnd = at;
    this.#width = width;
    this.#blanks = blanks;
  }

  #closeBlocks(depth: number): void {
    const out = this.#out;
    for (; this.#levels.length > depth + 1; this.#levels.pop()) {
      out.push(this.#tokens.dedent, out.ends[out.count - 1], out.ends[out.count - 1]);
    }
  }
}
