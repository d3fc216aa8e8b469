import { LONGEST_HISTORY } from "../../program/automaton.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import { widthOf } from "../lexer/characters.js";
import { stickyEnd } from "../lexer/matcher.js";
import type { Scan, Scanner } from "../lexer/scanner.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { QUOTE_REACH } from "../lexer/unfinished.js";
import { type Change, shiftOf } from "./change.js";
import { CodePass } from "./code-pass.js";
import type { Excerpt } from "./excerpt.js";
import type { Pieces } from "./pieces.js";
import { Prober, probesHold } from "./probes.js";
import { type LexerState, movedSegment, type Pause, type Segment } from "./segments.js";
import type { Tokens } from "./tokens.js";
import type { WatchedCode } from "./watched-code.js";

/** A text with its tokens, as `Scanner.tokenize` gives them when it goes on after bad text. */
export interface Lexed {
  readonly text: Pieces;
  readonly tokens: Tokens;
  readonly segments: readonly Segment[];
  /** As for `Scanner.tokenize`. */
  readonly mendFrom: number;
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

/** To lex `text`, which `edit` has made of the `old` one. */
export interface Job {
  readonly program: Program;
  readonly scanner: Scanner;
  readonly code: WatchedCode | undefined;
  readonly hasProbes: boolean;
  readonly old: Lexed;
  readonly text: Pieces;
  readonly edit: Change;
  readonly mendFrom: number;
  /** The number of the first old segment that the edit can affect. */
  readonly first: number;
}

/** The code units of one character: what the lexer sees before a token, and beyond the place where it stops. */
const NEIGHBOUR = 2;
/** How far past the end of its match the scanner may read, to find the end of bad text. */
const OVERSHOOT = QUOTE_REACH + NEIGHBOUR;
/** The least room that a pass has: segments after the edit, and the excerpt's `margin`. */
const EXCERPT_SEGMENTS = 6;
const MARGIN = 32;

const START_OF_TEXT: Pause = { offset: 0, index: 0, state: { previous: END } };

/** The scanner's own part of a state, in a form that can be compared. */
const keyOf = ({ previous, modes, layout }: LexerState): string => JSON.stringify([previous, modes, layout]);

/**
 * One pass of the lexer over an edited text. It starts at the first segment that the edit can affect, and ends at the
 * first old pause after the edit that it reaches in the old state. Tokens and segments on either side are reused.
 *
 * It works on an `Excerpt`, and gives up if the lexer or a guard looks beyond that. The scanner's offsets and indices
 * are those of the excerpt, and those of pauses count from the start of the text.
 */
export class LexerPass {
  readonly #job: Job;
  readonly #excerpt: Excerpt;
  readonly #scan: Scan;
  readonly #prober: Prober | undefined;
  readonly #code: CodePass | undefined;
  /** An edit lexes a few segments and moves the rest, so the square root of the text's length is the best size for one. */
  readonly #segmentSize: number;
  /** The segments that it has finished, and where the one under way starts. */
  readonly #segments: Segment[] = [];
  #start: Pause;
  /** The first of the old segments that the pass may still meet. */
  #candidate: number;

  /** @param room - How many times the least room it has. */
  constructor(job: Job, room: number, tokens: TokenBuffer) {
    const { scanner, code, hasProbes, old, text, edit, first } = job;
    this.#job = job;
    this.#start = first > 0 ? old.segments[first] : START_OF_TEXT;
    this.#candidate = first + 1;
    this.#segmentSize = Math.ceil(Math.sqrt(text.whole.length));

    const margin = room * MARGIN;
    const baseIndex = Math.max(0, this.#start.index - margin);
    const base = baseIndex > 0 ? Math.max(0, old.tokens.start(baseIndex) - NEIGHBOUR) : 0;
    const end = edit.newTo + room * EXCERPT_SEGMENTS * this.#segmentSize + OVERSHOOT;
    this.#excerpt = { text: text.slice(base, end), tokens, base, baseIndex, margin, seesEnd: end >= text.whole.length };
    this.#scan = scanner.begin(this.#excerpt.text, tokens, true);
    this.#resume();
    this.#prober = hasProbes ? new Prober(text, this.#excerpt) : undefined;
    this.#code = code && new CodePass(code, this.#excerpt, this.#start, this.#prober as Prober);
  }

  /** Nothing if it had too little room. */
  run(): Relexed | undefined {
    const { scanner, old, text, edit, mendFrom, first } = this.#job;
    const { tokens: buffer, base, baseIndex } = this.#excerpt;
    const { matcher } = scanner;
    const [start, from] = [this.#start, buffer.count];
    matcher.findExternal = this.#code?.findExternal.bind(this.#code);
    matcher.findExpression = this.#prober?.findExpression ?? stickyEnd;
    const outcome = this.#lex();
    // The scanner outlives the pass, and must not keep its text alive.
    matcher.findExternal = undefined;
    matcher.findExpression = stickyEnd;
    if (outcome === "too short") return undefined;

    const met = outcome === "end" ? undefined : outcome;
    const to = buffer.count;
    if (this.#code && !this.#code.refine(this.#segments, old.tokens, met, shiftOf(edit))) return undefined;
    const tokens = old.tokens.replaced(start, met, { buffer, from, to, base }, shiftOf(edit));
    const segments = old.segments.slice(0, Math.max(0, first)).concat(this.#segments);
    for (let number = this.#candidate; met && number < old.segments.length; number++) {
      segments.push(movedSegment(old.segments[number], met, this.#start));
    }
    const joined = met ? old.joined : this.#scan.layout?.joined === true;
    return {
      lexed: { text, tokens, segments, mendFrom, joined, moved: old.moved || !!met },
      change: { from: start.index, oldTo: met?.index ?? old.tokens.count, newTo: baseIndex + to },
    };
  }

  /** Puts the lexer back as it was at `#start`. */
  #resume(): void {
    const { scanner, old, mendFrom } = this.#job;
    const { tokens, base, baseIndex } = this.#excerpt;
    const { layout } = this.#scan;
    const { offset, index, state } = this.#start;
    if (layout) layout.mendFrom = mendFrom - base;
    if (offset === 0) return;
    old.tokens.window(baseIndex, index, base, tokens);
    // The scanner looks back at the last few tokens, so those must be as it would have made them.
    for (let at = 0; at < tokens.count; at++) tokens.types[at] = this.#plain(tokens.types[at]);
    this.#scan.at = offset - base;
    this.#scan.previous = state.previous;
    if (state.modes) scanner.stack?.restore(state.modes);
    if (state.layout) layout?.restore(state.layout);
  }

  /** Lexes one segment after another, until it meets an old one. */
  #lex(): Segment | "end" | "too short" {
    const { scanner } = this.#job;
    const { text, seesEnd } = this.#excerpt;
    const scan = this.#scan;
    for (;;) {
      scanner.advance(scan, this.#nextStop());
      if (!seesEnd && this.#reach() > text.length) return "too short";
      if (scan.at >= text.length) break;
      const pause = this.#pause();
      if (!pause) continue;
      this.#closeSegment();
      this.#start = pause;
      const met = this.#meet();
      if (met) return met;
    }
    scanner.finish(scan);
    this.#code?.finish();
    this.#closeSegment();
    return "end";
  }

  /** Where to pause next: at an old pause, if one is near. A deep stack takes longer to save, and is saved less often. */
  #nextStop(): number {
    const { old, edit } = this.#job;
    const { text, at } = this.#scan;
    const { modes = [], layout } = this.#start.state;
    const size = Math.max(this.#segmentSize, modes.length, layout?.[4].length ?? 0);
    const shift = shiftOf(edit) - this.#excerpt.base;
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
    const state = { previous, modes, layout, context: this.#code?.stateBefore(out.count) };
    return { offset: this.#excerpt.base + at, index: this.#excerpt.baseIndex + out.count, state };
  }

  /** The lexer has read nothing from here on, other than in probes. */
  #reach(): number {
    const { horizon, machineHorizon } = this.#job.scanner.matcher;
    const { at } = this.#scan;
    return Math.max(this.#code?.reach(at) ?? at, horizon, machineHorizon) + OVERSHOOT;
  }

  #closeSegment(): void {
    const { offset, index, state } = this.#start;
    const reach = this.#excerpt.base + this.#reach() - offset;
    this.#segments.push({ offset, index, state, reach, probes: this.#prober?.take(offset), earliest: 0, furthest: -1 });
  }

  /** The old segment that starts at `#start`, if the lexer would do from there on just what it did before. */
  #meet(): Segment | undefined {
    const { old, text, edit } = this.#job;
    const shift = shiftOf(edit);
    const start = this.#start;
    const segment: Segment | undefined = old.segments[this.#candidate];
    if (!segment || segment.offset + shift !== start.offset || keyOf(segment.state) !== keyOf(start.state))
      return undefined;
    const later = old.segments.slice(this.#candidate);
    const seen = this.#code ? this.#code.meets(start, old.tokens, later) : segment.index;
    if (seen === undefined || !this.#sameHistory(segment.index, seen)) return undefined;
    const changed = later.findIndex(({ probes, offset }) => probes && !probesHold(probes, text.whole, offset + shift));
    this.#candidate += changed + 1;
    return changed < 0 ? segment : undefined;
  }

  /**
   * Whether the last tokens are like those before the old token `index`: a few in their types, and those from just
   * before `seen` on in their texts and the gaps after them too.
   */
  #sameHistory(index: number, seen: number): boolean {
    const { old, edit } = this.#job;
    const { types, starts, ends, count } = this.#scan.out;
    const shift = shiftOf(edit) - this.#excerpt.base;
    for (let was = index - 1, is = count - 1; was >= Math.min(index - LONGEST_HISTORY, seen - 1); was--, is--) {
      if (was < 0 || is < 0) return was < 0 && this.#excerpt.baseIndex + is < 0;
      if (this.#plain(old.tokens.type(was)) !== this.#plain(types[is])) return false;
      if (was < seen - 1) continue;
      const start = old.tokens.start(was);
      if (start < edit.oldTo || start + shift !== starts[is] || old.tokens.end(was) + shift !== ends[is]) return false;
    }
    return true;
  }

  /** The token of the lexer that a type is a variant of. */
  #plain(type: number): number {
    return this.#job.program.tokens[type]?.variantOf ?? type;
  }
}
