import { LONGEST_HISTORY } from "../../program/automaton.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import type { Calls } from "../guards/calls.js";
import { widthOf } from "../lexer/characters.js";
import { stickyEnd } from "../lexer/matcher.js";
import type { Scan, Scanner } from "../lexer/scanner.js";
import { type TokenBuffer, terminate } from "../lexer/token-buffer.js";
import { QUOTE_REACH } from "../lexer/unfinished.js";
import { type Change, shiftOf } from "./change.js";
import type { Pieces } from "./pieces.js";
import { finderOf, type Probe, type Prober, probesHold } from "./probes.js";
import { sameState } from "./same-state.js";
import {
  boundaryAfter,
  copyTokens,
  movedSegment,
  moveTokens,
  type Pause,
  type Segment,
  START_OF_TEXT,
} from "./segments.js";
import type { WatchedCode } from "./watched-code.js";

/** A text with its tokens, as `Scanner.tokenize` gives them when it goes on after bad text. */
export interface Lexed {
  readonly text: Pieces;
  readonly tokens: TokenBuffer;
  readonly segments: readonly Segment[];
  /** Under `%indent`, the text ends inside a bracket or a mode. */
  readonly joined: boolean;
  /** Some segments have been reused after an edit, so a token that the context has kept may have old offsets. */
  readonly moved: boolean;
}

/** An edited text with its tokens. Those outside `change` are as they were, but for their offsets. */
export interface Relexed {
  readonly lexed: Lexed;
  readonly change: Change;
}

/** To lex `text`, which `edit` has made of the `old` one, into `out`. */
export interface Job {
  readonly program: Program;
  readonly scanner: Scanner;
  readonly code: WatchedCode | undefined;
  readonly old: Lexed;
  readonly text: Pieces;
  readonly edit: Change;
  readonly out: TokenBuffer;
}

/** The code units of one character: what the lexer sees before a token, and beyond the place where it stops. */
const NEIGHBOUR = 2;
/** An excerpt has room for this many segments after the edit. */
const EXCERPT_SEGMENTS = 6;

const NO_PROBES: readonly Probe[] = [];

/**
 * One pass of the lexer over an edited text. It starts at the first segment that the edit can affect, and ends at the
 * first old pause after the edit that it reaches in the old state. Tokens and segments on either side are copied.
 *
 * It may run on an excerpt of the text. Offsets in the scanner, and those of the tokens that it makes, then count from
 * `#base` until it is done. Those of pauses always count from the start of the text.
 */
export class LexerPass {
  readonly #job: Job;
  readonly #scan: Scan;
  readonly #base: number;
  readonly #calls: Calls | undefined;
  readonly #segments: Segment[];
  /** An edit lexes a few segments and moves the rest, so the square root of the text's length is the best size for one. */
  readonly #segmentSize: number;
  /** How far past the end of its match the lexer may read: to find the end of bad text, or the prefix of an external. */
  readonly #overshoot: number;
  /** Where the segment under way starts, and its probes so far. */
  #start: Pause;
  readonly #probes: Probe[] = [];
  /** The first of the old segments that the pass may still meet. */
  #candidate: number;

  constructor(job: Job, onExcerpt: boolean) {
    const { program, scanner, code, old, text, edit, out } = job;
    this.#job = job;
    const affected = old.segments.findIndex(
      ({ offset, reach, probes }) => offset + reach > edit.from || !probesHold(probes, text.whole, offset),
    );
    this.#segments = old.segments.slice(0, Math.max(0, affected));
    this.#start = affected > 0 ? old.segments[affected] : { ...START_OF_TEXT, state: { previous: END } };
    this.#candidate = affected + 1;

    const prefixes = code ? program.tokens.map(({ external }) => external?.prefix.length ?? 0) : [];
    this.#overshoot = prefixes.reduce((a, b) => Math.max(a, b), QUOTE_REACH) + NEIGHBOUR;
    this.#segmentSize = Math.ceil(Math.sqrt(text.whole.length));
    this.#base = onExcerpt ? Math.max(0, this.#start.offset - NEIGHBOUR) : 0;
    const end = edit.newTo + EXCERPT_SEGMENTS * this.#segmentSize + this.#overshoot;
    this.#scan = scanner.begin(onExcerpt ? text.slice(this.#base, end) : text.whole, out, true);
    this.#calls = code?.callsFrom(this.#start, text.whole, out, this.#probe);
  }

  /** Nothing if the excerpt was too short. */
  run(): Relexed | undefined {
    const { code, old, text, out } = this.#job;
    const from = this.#start.index;
    const history = { ...this.#start, index: Math.max(0, from - LONGEST_HISTORY) };
    this.#resume();
    // The scanner looks back at the last few tokens, so those must be as it would have made them.
    moveTokens(out, history, -this.#base);
    for (let index = history.index; index < from; index++) out.types[index] = this.#plain(out.types[index]);
    const outcome = this.#withProbes(() => this.#lex());
    if (outcome === "too short") return undefined;
    moveTokens(out, history, this.#base);
    out.types.set(old.tokens.types.subarray(history.index, from), history.index);

    const met = outcome === "end" ? undefined : outcome;
    let change = { from, oldTo: met?.index ?? old.tokens.count, newTo: out.count };
    if (met) this.#reuseFrom(met);
    terminate(out, text.whole.length);
    if (code && this.#calls) change = code.refine(text.whole, old.tokens, out, this.#segments, change, this.#calls);
    const joined = met ? old.joined : this.#scan.layout?.joined === true;
    return { lexed: { text, tokens: out, segments: this.#segments, joined, moved: old.moved || !!met }, change };
  }

  /** Puts the lexer back as it was at `#start`. */
  #resume(): void {
    const { scanner, old, out } = this.#job;
    const { offset, state } = this.#start;
    if (offset === 0) return;
    copyTokens(old.tokens, START_OF_TEXT, this.#start, out);
    this.#scan.at = offset - this.#base;
    this.#scan.previous = state.previous;
    if (state.modes) scanner.stack?.restore(state.modes);
    if (state.layout) this.#scan.layout?.restore(state.layout);
  }

  /** Lexes one segment after another, until it meets an old one. */
  #lex(): Segment | "end" | "too short" {
    const { scanner, code, out } = this.#job;
    const scan = this.#scan;
    const { length } = scan.text;
    const seesEnd = this.#base + length === this.#job.text.whole.length;
    for (;;) {
      scanner.advance(scan, this.#nextStop());
      if (!seesEnd && this.#reach() > length) return "too short";
      if (scan.at >= length) break;
      const pause = this.#pause();
      if (!pause) continue;
      this.#closeSegment();
      this.#start = pause;
      const met = this.#meet();
      if (met) return met;
    }
    scanner.finish(scan);
    if (code?.endIsToken) out.push(END, length, length);
    this.#closeSegment();
    return "end";
  }

  #withProbes<Result>(lex: () => Result): Result {
    const { matcher } = this.#job.scanner;
    const calls = this.#calls;
    matcher.findExternal = calls && ((token, start) => calls.findExternal(token, start));
    matcher.findExpression = (expression, text, start) =>
      this.#probe(finderOf(expression), text, start, undefined, false) ?? -1;
    const result = lex();
    // The scanner outlives the pass, and must not keep its text alive.
    matcher.findExternal = undefined;
    matcher.findExpression = stickyEnd;
    return result;
  }

  readonly #probe: Prober = (find, text, start, state, newline) => {
    const end = find(text, start, state, newline);
    const { offset } = this.#start;
    this.#probes.push({ find, offset: start - offset, state, newline, end: end === undefined ? end : end - offset });
    return end;
  };

  /** Where to pause next: at an old pause, if one is near. A deep stack takes longer to save, and is saved less often. */
  #nextStop(): number {
    const { old, edit } = this.#job;
    const { text, at } = this.#scan;
    const { modes = [], layout } = this.#start.state;
    const size = Math.max(this.#segmentSize, modes.length, layout?.[4].length ?? 0);
    const shift = shiftOf(edit) - this.#base;
    const earliest = Math.max(at + 1 - shift, edit.oldTo + NEIGHBOUR);
    while (old.segments[this.#candidate]?.offset < earliest) this.#candidate++;
    const oldPause = (old.segments[this.#candidate]?.offset ?? Infinity) + shift;
    const stop = oldPause <= at + 2 * size ? oldPause : at + size;
    return stop + widthOf(text.codePointAt(stop - 1) ?? 0) - 1;
  }

  /** The place that the lexer has reached, unless what comes next can still change something before it. */
  #pause(): Pause | undefined {
    const { out, at, previous } = this.#scan;
    const { stack } = this.#job.scanner;
    const modes = stack?.save(at);
    const layout = this.#scan.layout?.save(at);
    const inBadText = out.types[out.count - 1] === INVALID && out.ends[out.count - 1] === at;
    if (inBadText || (stack && !modes) || (this.#scan.layout && !layout)) return undefined;
    const state = { previous, modes, layout, context: this.#calls?.stateBefore(out.count) };
    return { offset: this.#base + at, index: out.count, skipped: out.skippedLength, state };
  }

  /** The scanner has read nothing from here on. */
  #reach(): number {
    const { horizon, machineHorizon } = this.#job.scanner.matcher;
    return Math.max(this.#scan.at, horizon, machineHorizon) + this.#overshoot;
  }

  #closeSegment(): void {
    const { offset, index, skipped, state } = this.#start;
    const reach = this.#base + this.#reach() - offset;
    const probes = this.#probes.length > 0 ? this.#probes.splice(0) : NO_PROBES;
    this.#segments.push({ offset, index, skipped, state, reach, probes, earliest: 0, furthest: 0 });
  }

  /** The old segment that starts at `#start`, if the lexer would do from there on just what it did before. */
  #meet(): Segment | undefined {
    const { code, old, text, edit } = this.#job;
    const shift = shiftOf(edit);
    const segment: Segment | undefined = old.segments[this.#candidate];
    if (!segment || segment.offset + shift !== this.#start.offset || code?.readsOffsets) return undefined;
    if (!this.#sameHistory(segment.index) || !sameState(segment.state, this.#start.state)) return undefined;
    for (let number = this.#candidate; number < old.segments.length; number++) {
      const { probes, offset } = old.segments[number];
      if (probesHold(probes, text.whole, offset + shift)) continue;
      this.#candidate = number + 1;
      return undefined;
    }
    return segment;
  }

  /** Whether the last tokens are like those before the old token `index`, and the edit lies before the gap after them. */
  #sameHistory(index: number): boolean {
    const { old, edit, out } = this.#job;
    const { types, ends } = old.tokens;
    for (let back = 1; back <= LONGEST_HISTORY; back++) {
      if (this.#plain(types[index - back]) !== this.#plain(out.types[out.count - back])) return false;
    }
    const end = ends[index - 1];
    return index === 0 || (end >= edit.oldTo && end + shiftOf(edit) === this.#base + out.ends[out.count - 1]);
  }

  #reuseFrom(met: Segment): void {
    const { old, edit, out } = this.#job;
    copyTokens(old.tokens, met, boundaryAfter(old.tokens), out);
    moveTokens(out, this.#start, shiftOf(edit));
    for (let number = this.#candidate; number < old.segments.length; number++) {
      this.#segments.push(movedSegment(old.segments[number], met, this.#start));
    }
  }

  /** The token of the lexer that a type is a variant of. */
  #plain(type: number): number {
    return this.#job.program.tokens[type]?.variantOf ?? type;
  }
}
