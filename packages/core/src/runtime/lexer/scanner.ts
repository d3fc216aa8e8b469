import { longestHistory } from "../../analysis/histories.js";
import type { Automaton } from "../../program/automaton.js";
import { END, INVALID } from "../../program/tokens.js";
import { isBreak, startOfText, widthOf } from "./characters.js";
import { FastScanner } from "./fast-scanner.js";
import { Layout } from "./layout.js";
import { Matcher } from "./matcher.js";
import { ModeStack } from "./mode-stack.js";
import { type TokenBuffer, terminate } from "./token-buffer.js";
import { endOfBadText } from "./unfinished.js";

/** The tokens that start from `from` up to `to`, lexed as if no token came before. `to` splits no surrogate pair. */
export interface Part {
  readonly from: number;
  readonly to: number;
  /**
   * Set if the text is only the start of the input. It takes the place of `Matcher.match`, and gives nothing where text
   * that is still to come could change the token. Lexing stops there.
   */
  matchSoFar?(matcher: Matcher, text: string, start: number, mode: number, history: number): number | undefined;
}

/**
 * One pass over a text. Between two tokens, all that decides the next one is `at`, `previous`, `layout`, the scanner's
 * stack of modes and, for `%contextual`, the last `LONGEST_HISTORY` tokens of `out`. Assertions also see the one
 * character before `at`. The matcher and the fast scanner keep only what saves them work.
 */
export interface Scan {
  readonly text: string;
  readonly out: TokenBuffer;
  /** Go on after bad text. */
  readonly recover: boolean;
  readonly part: Part | undefined;
  /** The open blocks and brackets of `%indent`. */
  readonly layout: Layout | undefined;
  /** Where the next token starts. */
  at: number;
  /** The last token for the parser, bad text aside; `END` before the first. */
  previous: number;
}

/** Runs an automaton over texts: the fast scanner for as long as it can go, then the matcher for one token, and so on. */
export class Scanner {
  readonly matcher: Matcher;
  readonly stack: ModeStack | undefined;
  readonly #automaton: Automaton;
  readonly #fastScanner: FastScanner;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.matcher = new Matcher(automaton);
    const [plain, transitions] = this.matcher.lookaround?.approximate(automaton) ?? [
      automaton,
      this.matcher.transitions,
    ];
    this.#fastScanner = new FastScanner(plain, transitions);
    this.stack = automaton.modes.some(({ actions, prefixes }) => actions.length > 0 || prefixes)
      ? new ModeStack(automaton)
      : undefined;
  }

  /**
   * Empties and fills `out`. It stops after the first `INVALID` token; with `recover` it goes on, and makes one such
   * token of each run of bad text, and a line break that a pushed mode has no token for pops that mode.
   *
   * Under `%indent`, a bracket that is never closed would join all later lines. If the text has one, then after the
   * offset `mendFrom` brackets and modes end before a line that starts with a word and is indented no deeper.
   */
  tokenize(text: string, out: TokenBuffer, recover = false, mendFrom = Infinity): void {
    const { layout } = this.#scan(this.begin(text, out, recover), Infinity);
    if (layout?.joined && mendFrom < text.length) this.#scan(this.begin(text, out, recover), mendFrom);
    terminate(out, text.length);
  }

  /** As `tokenize`, for a part of a text. Says whether the tokens reach to the end of the input. */
  tokenizePart(text: string, out: TokenBuffer, part: Part): boolean {
    const { at } = this.#scan(this.begin(text, out, false, part), Infinity);
    terminate(out, text.length);
    return at >= text.length && !part.matchSoFar;
  }

  #scan(scan: Scan, mendFrom: number): Scan {
    const { text, layout, part } = scan;
    if (layout) layout.mendFrom = mendFrom;
    if (this.advance(scan, part?.to ?? text.length) && scan.at >= text.length && !part?.matchSoFar) this.finish(scan);
    return scan;
  }

  /** Takes the tokens that start before `stop`, which splits no surrogate pair. False if lexing stops sooner. */
  advance(scan: Scan, stop: number): boolean {
    const { text } = scan;
    // The fast scanner leaves the last token of what it gets to the matcher, which sees the whole text.
    const window = text.slice(0, stop);
    while (scan.at < window.length) {
      const found = this.#takePlainTokens(scan, window);
      if (scan.at < text.length && !this.#takeToken(scan, found)) return false;
    }
    return true;
  }

  /** Makes the tokens that the end of the text calls for. */
  finish({ text, out, layout }: Scan): void {
    const { stack } = this;
    if (!stack || (stack.closed && stack.prefixStart < 0)) layout?.finish();
    else stack.finish(text, out);
  }

  /** Starts a pass. With `advance` and `finish` it makes up `tokenize`, for a caller who pauses on the way. */
  begin(text: string, out: TokenBuffer, recover: boolean, part?: Part): Scan {
    const { indentation, readsByteOrderMark } = this.#automaton;
    out.clear();
    this.#fastScanner.reset();
    this.stack?.reset();
    this.matcher.reset();
    const at = Math.max(part?.from ?? 0, readsByteOrderMark ? 0 : startOfText(text));
    const layout = indentation && new Layout(this.#automaton, indentation, this.stack, text, at, out);
    return { text, out, recover, part, layout, at, previous: END };
  }

  /**
   * Takes the tokens that need no more than the fast scanner, and under `%indent` the line breaks around them. Gives the
   * next token if the fast scanner has found that too, and otherwise `INVALID`.
   */
  #takePlainTokens(scan: Scan, text: string): number {
    const { out, layout } = scan;
    const { count } = out;
    const mode = this.stack ? this.stack.mode : 0;
    let found = INVALID;
    if (layout && mode === 0) scan.at = layout.passBreaks(scan.at);
    if (scan.at < text.length && this.#isPlain(scan)) {
      scan.at = this.#fastScanner.run(text, scan.at, mode, out);
      found = this.#fastScanner.leftToken;
      if (found === INVALID && layout && mode === 0) scan.at = layout.passBreaks(scan.at);
    }
    if (out.count > count) scan.previous = out.types[out.count - 1];
    return found;
  }

  /** Whether the fast scanner may try the next token. */
  #isPlain({ at, previous, layout }: Scan): boolean {
    // Text before the horizon has been read in vain once. The fast scanner would read it again for every token, in
    // quadratic time; the matcher remembers where that is no use.
    if (at < this.matcher.horizon) return false;
    // The first token of a line may open or close blocks.
    if (layout && !layout.lineIsOpen) return false;
    // The token has begun already, with text that `-> more` set aside.
    if (this.stack && this.stack.prefixStart >= 0) return false;
    // The fast scanner tries no contextual token.
    return !this.#automaton.contextual?.after[previous];
  }

  /** Takes one token, by all the rules, unless it is `found` already. False if lexing stops there. */
  #takeToken(scan: Scan, found: number): boolean {
    const { text, out, layout } = scan;
    const { channels, contextual } = this.#automaton;
    const { stack } = this;
    const mode = stack ? stack.mode : 0;
    const previous = layout ? layout.before(scan.previous) : scan.previous;
    const history = contextual?.lookback
      ? longestHistory(contextual.lookback, previous, out.types, out.count)
      : previous;

    let start = scan.at;
    let token = found === INVALID ? this.#match(scan, mode, history) : found;
    if (token === undefined) return false;
    if (token !== INVALID) scan.at = found === INVALID ? this.matcher.end : this.#fastScanner.leftEnd;
    else if (stack) token = stack.emptyToken(start);
    if (token === INVALID)
      return this.#takeBadText(scan, previous, this.matcher.startState(text, start, mode, history));
    if (stack) start = stack.joinPrefixes(token, start);

    if (channels[token] === "parser") {
      if (layout && !layout.lineIsOpen && !layout.openLine(start, scan.recover)) return false;
      out.push(token, start, scan.at);
      scan.previous = token;
    } else {
      if (channels[token] === "trivia") out.noteSkipped(token, start, scan.at);
      if (layout && mode === 0) this.#findLineEnds(scan, layout, start, history);
    }

    const outermost = stack ? stack.outermost : true;
    stack?.follow(token, start, scan.at);
    layout?.follow(token, outermost);
    return true;
  }

  #match({ text, at, part }: Scan, mode: number, history: number): number | undefined {
    const { matcher } = this;
    return part?.matchSoFar
      ? part.matchSoFar(matcher, text, at, mode, history)
      : matcher.match(text, at, mode, history);
  }

  /** Makes the tokens for any ends of lines in the skipped token of `main` that stands from `start` to `scan.at`. */
  #findLineEnds(scan: Scan, layout: Layout, start: number, history: number): void {
    const { text, out } = scan;
    const { matcher } = this;
    const { count } = out;
    layout.passSkipped(start, scan.at, matcher.startState(text, start, 0, history), matcher.transitions);
    if (out.count > count) scan.previous = out.types[count];
  }

  /** Takes text that is no token, though it may begin one from `state`. False if lexing stops there. */
  #takeBadText(scan: Scan, previous: number, state: number): boolean {
    const { text, at: start, recover, layout } = scan;
    const { stack } = this;
    if (layout && !layout.lineIsOpen && !layout.openLine(start, recover)) return false;
    // A pushed mode that has no place for a line break is most likely a string that was not closed.
    if (recover && stack && !stack.closed && isBreak(text.charCodeAt(start))) stack.pop();
    else if (recover) scan.at = endOfBadText(text, start, state, this.matcher.transitions);
    else scan.at += widthOf(text.codePointAt(start) ?? 0);
    appendInvalid(scan.out, start, scan.at);
    scan.previous = previous;
    return recover;
  }
}

/** Bad text that touches earlier bad text joins it. */
function appendInvalid(out: TokenBuffer, start: number, end: number): void {
  const last = out.count - 1;
  const joins = last >= 0 && out.types[last] === INVALID && out.ends[last] === start && !out.faults.has(last);
  if (joins) out.ends[last] = end;
  else out.push(INVALID, start, end);
}
