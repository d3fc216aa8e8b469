import { LONGEST_HISTORY } from "../../program/automaton.js";
import type { Program } from "../../program/program.js";
import { END, INVALID } from "../../program/tokens.js";
import type { Calls } from "../guards/calls.js";
import { isBreak, widthOf } from "../lexer/characters.js";
import { stickyEnd } from "../lexer/matcher.js";
import type { Scan, Scanner } from "../lexer/scanner.js";
import { type TokenBuffer, terminate } from "../lexer/token-buffer.js";
import { QUOTE_REACH } from "../lexer/unfinished.js";
import { countWhile } from "../tree/search.js";
import { type Change, shiftOf } from "./change.js";
import type { Pieces } from "./pieces.js";
import { finderOf, type Probe, type Prober, probesHold } from "./probes.js";
import { sameState } from "./same-state.js";
import { movedSegment, type Pause, type Segment } from "./segments.js";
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
  readonly old: Lexed;
  readonly text: Pieces;
  readonly edit: Change;
  readonly mendFrom: number;
  /** The number of the first old segment that the edit can affect. */
  readonly first: number;
}

/** The code units of one character: what the lexer sees before a token, and beyond the place where it stops. */
const NEIGHBOUR = 2;
/** The least room that a pass has: in the excerpt, segments after the edit; for guards, old tokens on either side. */
const EXCERPT_SEGMENTS = 6;
const MARGIN = 32;

const START_OF_TEXT: Pause = { offset: 0, index: 0, state: { previous: END } };
const NO_PROBES: readonly Probe[] = [];

/**
 * One pass of the lexer over an edited text. It starts at the first segment that the edit can affect, and ends at the
 * first old pause after the edit that it reaches in the old state. Tokens and segments on either side are reused.
 *
 * It works on an excerpt of the text and a window of the tokens, and gives up if the lexer or a guard looks beyond
 * those. In the scanner and the window, offsets count from `#base` and indices from `#baseIndex`. Those of pauses count
 * from the start of the text.
 */
export class LexerPass {
  readonly #job: Job;
  readonly #scan: Scan;
  readonly #base: number;
  readonly #baseIndex: number;
  readonly #margin: number;
  /** The excerpt reaches to the end of the text. */
  readonly #seesEnd: boolean;
  readonly #calls: Calls | undefined;
  /** An edit lexes a few segments and moves the rest, so the square root of the text's length is the best size for one. */
  readonly #segmentSize: number;
  /** How far past the end of its match the lexer may read: to find the end of bad text, or the prefix of an external. */
  readonly #overshoot: number;
  /** The segments that it has finished; where the one under way starts, and its probes so far. */
  readonly #segments: Segment[] = [];
  #start: Pause;
  readonly #probes: Probe[] = [];
  /** The end of the last line on which a `singleLine` external has been called. */
  #lineEnd = 0;
  /** The first of the old segments that the pass may still meet. */
  #candidate: number;

  /** @param room - How many times the least room it has. */
  constructor(job: Job, room: number, out: TokenBuffer) {
    const { program, scanner, code, old, text, edit, first } = job;
    this.#job = job;
    this.#start = first > 0 ? old.segments[first] : START_OF_TEXT;
    this.#candidate = first + 1;

    const prefixes = code ? program.tokens.map(({ external }) => external?.prefix.length ?? 0) : [];
    this.#overshoot = prefixes.reduce((a, b) => Math.max(a, b), QUOTE_REACH) + NEIGHBOUR;
    this.#segmentSize = Math.ceil(Math.sqrt(text.whole.length));
    this.#margin = room * MARGIN;
    this.#baseIndex = Math.max(0, this.#start.index - this.#margin);
    const earliest = this.#baseIndex > 0 ? old.tokens.start(this.#baseIndex) : 0;
    // Only guards read the text of the tokens before the start.
    this.#base = Math.max(0, (code ? earliest : this.#start.offset) - NEIGHBOUR);
    const end = edit.newTo + room * EXCERPT_SEGMENTS * this.#segmentSize + this.#overshoot;
    this.#scan = scanner.begin(text.slice(this.#base, end), out, true);
    this.#seesEnd = end >= text.whole.length;
    this.#resume();
    const excerpt = { text: this.#scan.text, base: this.#base, tokens: out };
    this.#calls = code?.callsAfter(excerpt, this.#start.state.context, this.#probe, this.#findInLine);
  }

  /** Nothing if it had too little room. */
  run(): Relexed | undefined {
    const { old, text, edit, mendFrom, first } = this.#job;
    const { out, layout } = this.#scan;
    const [start, from] = [this.#start, out.count];
    const outcome = this.#withProbes(() => this.#lex());
    if (outcome === "too short") return undefined;
    const met = outcome === "end" ? undefined : outcome;
    const fresh = { buffer: out, from, to: out.count, base: this.#base };
    if (!this.#askGuards(met)) return undefined;

    const tokens = old.tokens.replaced(start, met, fresh, shiftOf(edit));
    const segments = old.segments.slice(0, Math.max(0, first)).concat(this.#segments);
    for (let number = this.#candidate; met && number < old.segments.length; number++) {
      segments.push(movedSegment(old.segments[number], met, this.#start));
    }
    const joined = met ? old.joined : layout?.joined === true;
    return {
      lexed: { text, tokens, segments, mendFrom, joined, moved: old.moved || !!met },
      change: { from: start.index, oldTo: met?.index ?? old.tokens.count, newTo: this.#baseIndex + fresh.to },
    };
  }

  /** Puts the lexer back as it was at `#start`. */
  #resume(): void {
    const { scanner, old, mendFrom } = this.#job;
    const { out, layout } = this.#scan;
    const { offset, index, state } = this.#start;
    if (layout) layout.mendFrom = mendFrom - this.#base;
    if (offset === 0) return;
    old.tokens.window(this.#baseIndex, index, this.#base, out);
    // The scanner looks back at the last few tokens, so those must be as it would have made them.
    for (let at = 0; at < out.count; at++) out.types[at] = this.#plain(out.types[at]);
    this.#scan.at = offset - this.#base;
    this.#scan.previous = state.previous;
    if (state.modes) scanner.stack?.restore(state.modes);
    if (state.layout) layout?.restore(state.layout);
  }

  /** Lexes one segment after another, until it meets an old one. */
  #lex(): Segment | "end" | "too short" {
    const { scanner, code } = this.#job;
    const scan = this.#scan;
    const { length } = scan.text;
    for (;;) {
      scanner.advance(scan, this.#nextStop());
      if (!this.#seesEnd && this.#reach() > length) return "too short";
      if (scan.at >= length) break;
      const pause = this.#pause();
      if (!pause) continue;
      this.#closeSegment();
      this.#start = pause;
      const met = this.#meet();
      if (met) return met;
    }
    scanner.finish(scan);
    if (code?.endIsToken) scan.out.push(END, length, length);
    this.#closeSegment();
    return "end";
  }

  /** Gives the new tokens their variants. False if a guard has looked beyond the window. */
  #askGuards(met: Segment | undefined): boolean {
    const { code, old, edit } = this.#job;
    const calls = this.#calls;
    if (!code || !calls) return true;
    const { out, text } = this.#scan;
    const { count } = out;
    if (met) old.tokens.append(met.index, met.index + this.#margin, this.#base - shiftOf(edit), out);
    else terminate(out, text.length);
    const hasLastToken = !met || met.index + this.#margin >= old.tokens.count;
    // Guards do not see the end of the input as a token.
    if (hasLastToken && code.endIsToken) out.count--;
    // A guard that looks at a token may also read its text, and the gap before it.
    const least = this.#baseIndex > 0 ? 1 : -Infinity;
    const stop = hasLastToken && this.#seesEnd ? Infinity : countWhile(out.count, (at) => out.ends[at] <= text.length);

    return this.#segments.every((segment, number) => {
      const from = segment.index - this.#baseIndex;
      const to = number + 1 < this.#segments.length ? this.#segments[number + 1].index - this.#baseIndex : count;
      code.refine(calls, text, out, from, to);
      segment.earliest = calls.earliest - from;
      segment.furthest = calls.furthest - from;
      return calls.earliest >= least && calls.furthest < stop;
    });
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

  /** Makes a call that may read anything, so it gets the whole text. */
  readonly #probe: Prober = (find, excerpt, at, state, newline) => {
    const start = this.#base + at;
    const end = find(this.#job.text.whole, start, state, newline);
    const { offset } = this.#start;
    this.#probes.push({ find, offset: start - offset, state, newline, end: end === undefined ? end : end - offset });
    // What is no offset stays as it is, for `Calls` to complain about.
    if (typeof end !== "number") return end;
    return this.#seesEnd ? end - this.#base : Math.min(end - this.#base, excerpt.length);
  };

  /** Makes a call that reads no further than the end of its line. */
  readonly #findInLine: Prober = (find, excerpt, at, state, newline) => {
    this.#lineEnd = Math.max(this.#lineEnd, at);
    while (this.#lineEnd < excerpt.length && !isBreak(excerpt.charCodeAt(this.#lineEnd))) this.#lineEnd++;
    return find(excerpt, at, state, newline);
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
    return { offset: this.#base + at, index: this.#baseIndex + out.count, state };
  }

  /** The lexer has read nothing from here on. */
  #reach(): number {
    const { horizon, machineHorizon } = this.#job.scanner.matcher;
    return Math.max(this.#scan.at, horizon, machineHorizon, this.#lineEnd) + this.#overshoot;
  }

  #closeSegment(): void {
    const { offset, index, state } = this.#start;
    const reach = this.#base + this.#reach() - offset;
    const probes = this.#probes.length > 0 ? this.#probes.splice(0) : NO_PROBES;
    this.#segments.push({ offset, index, state, reach, probes, earliest: 0, furthest: -1 });
  }

  /** The old segment that starts at `#start`, if the lexer would do from there on just what it did before. */
  #meet(): Segment | undefined {
    const { code, old, text, edit } = this.#job;
    const shift = shiftOf(edit);
    const segment: Segment | undefined = old.segments[this.#candidate];
    if (!segment || segment.offset + shift !== this.#start.offset || code?.readsOffsets) return undefined;
    if (!sameState(segment.state, this.#start.state) || !this.#sameHistory(segment.index, this.#earliestSeen())) {
      return undefined;
    }
    if (code && this.#changesFirstBadText(segment.index)) return undefined;
    for (let number = this.#candidate; number < old.segments.length; number++) {
      const { probes, offset } = old.segments[number];
      if (probesHold(probes, text.whole, offset + shift)) continue;
      this.#candidate = number + 1;
      return undefined;
    }
    return segment;
  }

  /** The first old token that the guards from the candidate on have looked at. */
  #earliestSeen(): number {
    const { code, old } = this.#job;
    let seen = old.segments[this.#candidate].index;
    for (let number = this.#candidate; code && number < old.segments.length; number++) {
      seen = Math.min(seen, old.segments[number].index + old.segments[number].earliest);
    }
    return Math.max(0, seen);
  }

  /**
   * Whether the last tokens are like those before the old token `index`: a few in their types, and those from just
   * before `seen` on in their texts and the gaps after them too.
   */
  #sameHistory(index: number, seen: number): boolean {
    const { old, edit } = this.#job;
    const { types, starts, ends, count } = this.#scan.out;
    const shift = shiftOf(edit) - this.#base;
    for (let was = index - 1, is = count - 1; was >= Math.min(index - LONGEST_HISTORY, seen - 1); was--, is--) {
      if (was < 0 || is < 0) return was < 0 && this.#baseIndex + is < 0;
      if (this.#plain(old.tokens.type(was)) !== this.#plain(types[is])) return false;
      if (was < seen - 1) continue;
      const start = old.tokens.start(was);
      if (start < edit.oldTo || start + shift !== starts[is] || old.tokens.end(was) + shift !== ends[is]) return false;
    }
    return true;
  }

  /** Guards see nothing beyond the first bad text. Whether some after the old token `index` would now see more, or less. */
  #changesFirstBadText(index: number): boolean {
    const { tokens, segments } = this.#job.old;
    const [hadSome, hasSome] = [tokens.nextInvalid(0) < index, this.#scan.out.firstInvalid >= 0];
    if (hadSome === hasSome) return false;
    const next = tokens.nextInvalid(index);
    return segments.slice(this.#candidate).some((later) => later.index < next && next <= later.index + later.furthest);
  }

  /** The token of the lexer that a type is a variant of. */
  #plain(type: number): number {
    return this.#job.program.tokens[type]?.variantOf ?? type;
  }
}
