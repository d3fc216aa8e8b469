import { gapOf } from "../../analysis/gaps.js";
import { longestHistory } from "../../analysis/histories.js";
import { TieBreaker } from "../../analysis/ties.js";
import { stagesOf } from "../../assembly/tokens.js";
import type { Random } from "../../base/random.js";
import { standInCode } from "../../compile/guards/stand-in-code.js";
import { shortestTexts } from "../../compile/lexer/examples.js";
import { type Lexicon, lexiconOf } from "../../compile/lexer/lexicon.js";
import { modesOf } from "../../compile/lexer/modes.js";
import type { Rules } from "../../compile/rules.js";
import { type Automaton, type LayoutTokens, LONGEST_HISTORY } from "../../program/automaton.js";
import { END, INVALID } from "../../program/tokens.js";
import { Matcher } from "../../runtime/lexer/matcher.js";
import type { Scanner } from "../../runtime/lexer/scanner.js";
import { TokenBuffer } from "../../runtime/lexer/token-buffer.js";
import { randomText } from "./token-texts.js";
import { VariantGaps } from "./variant-gaps.js";

/** A token that has been written, and what the lexer knew when it came to it. */
interface Piece {
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly mode: number;
  readonly history: number;
}

/** The stack of modes, as a linked list from the current one down. */
interface Modes {
  readonly mode: number;
  readonly below?: Modes;
}

/** A text in the making, with the state that it leaves the lexer in. It never changes, so one can go back to it. */
export interface Spelling {
  readonly text: string;
  /** The end of `text`, from a little before the first open piece; reading all of `text` each time would be quadratic. */
  readonly tail: string;
  /** The pieces that the lexer may yet read otherwise, depending on what is written next. */
  readonly open: readonly Piece[];
  readonly modes: Modes;
  /** The last token for the parser; `END` before the first. */
  readonly previous: number;
  /** The last few such tokens, if `%contextual` looks further back than one. */
  readonly recent: readonly number[];
  /** What they are to `%contextual`: see `Contexts`. */
  readonly history: number;
  /** For guards: the last character of `previous`, and all that has been written since. */
  readonly gap: string;
  /** For `%indent`: the open blocks and brackets, and whether the line has a token. */
  readonly depth: number;
  readonly brackets: number;
  readonly lineIsOpen: boolean;
}

const MAIN: Modes = { mode: 0 };

export const BLANK: Spelling = {
  text: "",
  tail: "",
  open: [],
  modes: MAIN,
  previous: END,
  recent: [],
  history: END,
  gap: "",
  depth: 0,
  brackets: 0,
  lineIsOpen: false,
};

/** How far the checks made while writing look back. What they miss, `tokensOf` finds. */
const MOST_OPEN = 16;
const LOOK_BEHIND = 32;
const RANDOM_TEXTS = 6;
const INDENTATION = "  ";

/** The last character of one token, a space, and the next token, where people would leave the space out. */
const TIGHT = /^(?:[([{.\s] |. \s|. [)\]},;:.]$|[\p{L}\p{N}_)\]] [([]$)/su;

const isOutermost = ({ mode, below }: Modes): boolean => mode === 0 && !below;

/** Writes tokens as text that the lexer reads as those tokens. */
export class Speller {
  readonly #lexicon: Lexicon;
  readonly #lexer: Scanner;
  readonly #automaton: Automaton;
  readonly #matcher: Matcher;
  readonly #ties: TieBreaker;
  /** By mode: its tokens. */
  readonly #held: readonly ReadonlySet<number>[];
  /** By mode and history, then by token: its shortest text there. */
  readonly #shortest = new Map<string, ReadonlyMap<number, string>>();
  /** By mode: texts that may be skipped in it. */
  readonly #separators: (readonly string[])[] = [];
  /** A character of each kind that assertions tell apart. */
  readonly #neighbors: readonly string[];
  /** The tokens that the automaton does not hold. */
  readonly #fallbacks: ReadonlySet<number>;
  readonly #variants: VariantGaps;
  /** What is tried between two tokens before any other skipped text. */
  readonly #blanks: readonly string[];
  readonly #buffer = new TokenBuffer();
  /** The tokens that the lexer gives for some text. */
  readonly writable: ReadonlySet<number>;

  constructor(rules: Rules) {
    this.#lexicon = lexiconOf(rules.grammar, rules.limits);
    const { lexer, program } = stagesOf(rules.code ? { ...rules, code: standInCode(rules.grammar) } : rules);
    this.#lexer = lexer;
    this.#automaton = program.automaton;
    this.#variants = new VariantGaps(program);
    this.#blanks = program.guards ? [" ", "\n", "\n "] : [" ", "\n"];
    this.#matcher = new Matcher(this.#automaton);
    this.#ties = new TieBreaker(this.#automaton);
    this.#held = modesOf(this.#lexicon).map(({ tokens }) => new Set(tokens));
    const { classes, modes, lookaround } = this.#automaton;
    const kinds = new Map(lookaround?.kinds.map((kind, member) => [kind, String.fromCodePoint(classes[member][0])]));
    this.#neighbors = [...kinds.values()];
    const fallbacks = modes.flatMap(({ starts }) => starts.flatMap((start) => start.fallbacks));
    this.#fallbacks = new Set(fallbacks.map(({ token }) => token));
    const { patterns, tokens } = this.#lexicon;
    const lexed = new Set([
      ...this.#automaton.states.flatMap(({ accepts }) => accepts),
      ...[...patterns.keys()].filter((token) =>
        patterns[token] ? this.#fallbacks.has(token) : !tokens[token].external,
      ),
    ]);
    this.writable = new Set([...rules.tokens.keys()].filter((token) => lexed.has(this.#variants.baseOf(token))));
  }

  /**
   * The spelling with one more token, if a way is found to write it there. With `random`, a pattern gets a random text
   * and otherwise its shortest. If `spaced`, a space goes wherever it reads well; if not, only where one is needed.
   */
  append(spelling: Spelling, variant: number, spaced: boolean, random?: Random): Spelling | undefined {
    const { indentation } = this.#automaton;
    const token = this.#variants.baseOf(variant);
    if (token === END) return this.#appendEnd(spelling, variant);
    if (!this.#lexicon.patterns[token]) return indentation && this.#appendLayout(spelling, token, indentation);
    const startsLine = indentation !== undefined && !spelling.lineIsOpen;
    const from = startsLine ? this.#write(spelling, INDENTATION.repeat(spelling.depth)) : spelling;
    if (!from) return undefined;
    for (const separator of this.#separatorsAt(from, startsLine)) {
      const parted = this.#separate(from, separator);
      if (!parted || !this.#held[parted.modes.mode].has(token) || !this.#fits(parted, variant)) continue;
      for (const text of this.#texts(parted, token, random)) {
        const joined = this.#put(parted, token, text);
        if (!joined) continue;
        const loose = spaced && separator === "" && !startsLine && from.previous !== END;
        const apart = loose && !TIGHT.test(`${from.tail.slice(-1)} ${text}`) && this.#separate(from, " ");
        const allowed = apart && apart.modes === from.modes && this.#fits(apart, variant);
        return (allowed && this.#put(apart, token, text)) || joined;
      }
    }
    return undefined;
  }

  /** The tokens that the lexer makes of a text, up to the first that is `INVALID`; as `wanted`, if guards allow it. */
  tokensOf(text: string, wanted: readonly number[]): number[] {
    this.#lexer.tokenize(text, this.#buffer);
    return this.#variants.read(text, this.#buffer, wanted);
  }

  /** Whether the guards allow a variant to come next. `following` stands for its text, or is empty at the end. */
  #fits({ gap, previous }: Spelling, variant: number, following = "x"): boolean {
    return this.#variants.fits(variant, () => gapOf(gap + following, previous === END ? -1 : 1, gap.length));
  }

  /** Writes what a variant of the end of the input needs before it. */
  #appendEnd(spelling: Spelling, variant: number): Spelling | undefined {
    for (const separator of this.#separatorsAt(spelling, false)) {
      const parted = this.#separate(spelling, separator);
      if (parted && this.#fits(parted, variant, "")) return parted;
    }
    return undefined;
  }

  *#texts({ modes: { mode }, history }: Spelling, token: number, random?: Random): Generator<string> {
    const { literal } = this.#lexicon.tokens[token];
    const pattern = this.#lexicon.patterns[token];
    if (literal) yield literal.text;
    else for (let i = 0; pattern && random && i < RANDOM_TEXTS; i++) yield randomText(pattern.term, random);
    if (literal?.ignoreCase === false) return;
    const shortest = this.#shortestText(token, mode, history);
    if (shortest !== undefined) yield shortest;
  }

  /** For a pattern that runs on JavaScript's matcher, this is a guess. */
  #shortestText(token: number, mode: number, history: number): string | undefined {
    const pattern = this.#lexicon.patterns[token];
    if (pattern && this.#fallbacks.has(token)) return randomText(pattern.term, () => 0);
    const { modes, contextual } = this.#automaton;
    const key = contextual ? `${mode} ${history}` : `${mode}`;
    const { state } = modes[mode].starts[contextual?.after[history] ?? 0];
    const texts =
      this.#shortest.get(key) ??
      shortestTexts(this.#automaton, [state], (rivals) => [this.#ties.choose(rivals, history)]);
    this.#shortest.set(key, texts);
    return texts.get(token);
  }

  /** What may be skipped here, shortest first. A comment may need a line break to end it. */
  *#separatorsAt({ modes, brackets }: Spelling, startsLine: boolean): Generator<string> {
    yield "";
    const { channels, indentation } = this.#automaton;
    this.#separators[modes.mode] ??= [
      ...new Set(
        [...this.#held[modes.mode]]
          .flatMap((token) => (channels[token] === "parser" ? [] : (this.#shortestText(token, modes.mode, END) ?? [])))
          .flatMap((text) => [...this.#blanks, text, `${text}\n`]),
      ),
    ].sort((a, b) => a.length - b.length);
    const breaksCount = indentation !== undefined && brackets === 0 && isOutermost(modes);
    for (const separator of this.#separators[modes.mode]) {
      if (!(breaksCount && /[\r\n]/.test(separator)) && !(startsLine && /^\s/.test(separator))) yield separator;
    }
  }

  #separate(spelling: Spelling, separator: string): Spelling | undefined {
    let parted: Spelling | undefined = spelling;
    for (let at = 0; parted && at < separator.length; ) {
      this.#matcher.reset();
      const token = this.#matcher.match(separator, at, parted.modes.mode, parted.history);
      if (token === INVALID || this.#automaton.channels[token] === "parser") return undefined;
      const { end } = this.#matcher;
      parted = this.#put(parted, token, separator.slice(at, end));
      at = end;
    }
    return parted;
  }

  /** Writes a token, and does to the modes and brackets what the lexer would. */
  #put(spelling: Spelling, token: number, text: string): Spelling | undefined {
    const { modes: before, history } = spelling;
    const start = spelling.text.length;
    const piece = { token, start, end: start + text.length, mode: before.mode, history };
    const written = text === "" ? undefined : this.#write(spelling, text, piece);
    if (!written) return undefined;
    const { modes: all, channels, indentation } = this.#automaton;
    let modes = before;
    for (const { kind, mode } of all[before.mode].actions.filter((action) => action.token === token)) {
      modes = kind === "pop" ? (modes.below ?? MAIN) : { mode, below: kind === "push" ? modes : modes.below };
    }
    if (channels[token] !== "parser") return { ...written, modes };
    let { brackets } = spelling;
    if (brackets > 0 && isOutermost(modes) && indentation?.closing.includes(token)) brackets--;
    else if (isOutermost(before) && indentation?.opening.includes(token)) brackets++;
    return { ...written, ...this.#after(spelling, token), modes, brackets, gap: text.slice(-1), lineIsOpen: true };
  }

  /** What the lexer remembers after one more token. */
  #after(spelling: Spelling, token: number): Pick<Spelling, "previous" | "recent" | "history"> {
    const lookback = this.#automaton.contextual?.lookback;
    const recent = lookback ? [...spelling.recent, token].slice(-LONGEST_HISTORY) : spelling.recent;
    return {
      previous: token,
      recent,
      history: lookback ? longestHistory(lookback, token, recent, recent.length) : token,
    };
  }

  /** Adds text, unless that changes how a piece is read. */
  #write(spelling: Spelling, addition: string, added?: Piece): Spelling | undefined {
    const matcher = this.#matcher;
    const text = spelling.text + addition;
    const tail = spelling.tail + addition;
    const offset = text.length - tail.length;
    const open: Piece[] = [];
    for (const piece of added ? [...spelling.open.slice(-MOST_OPEN), added] : spelling.open) {
      const readsIn = (within: string): boolean => {
        matcher.reset();
        const token = matcher.match(within, piece.start - offset, piece.mode, piece.history);
        return token === piece.token && matcher.end === piece.end - offset;
      };
      const last = piece.end === text.length;
      // Look-ahead can be judged only once something follows, so for the last piece it is enough that something could.
      const mayYet = () => this.#fallbacks.has(piece.token) || this.#neighbors.some((next) => readsIn(tail + next));
      if (!readsIn(tail) && !(last && mayYet())) return undefined;
      if (last || matcher.horizon === tail.length) open.push(piece);
    }
    const kept = (open[0]?.start ?? text.length) - offset - LOOK_BEHIND;
    return { ...spelling, text, tail: tail.slice(Math.max(0, kept)), open, gap: spelling.gap + addition };
  }

  #appendLayout(spelling: Spelling, token: number, { indent, dedent, newline }: LayoutTokens): Spelling | undefined {
    const { lineIsOpen, brackets, modes, previous } = spelling;
    if (token === newline) {
      const ended = lineIsOpen && brackets === 0 && isOutermost(modes) ? this.#write(spelling, "\n") : undefined;
      return ended && { ...ended, ...this.#after(spelling, token), gap: "\n", lineIsOpen: false };
    }
    const depth = spelling.depth + (token === indent ? 1 : -1);
    const fits = token === dedent ? depth >= 0 : token === indent && previous !== dedent;
    return fits && !lineIsOpen && previous !== indent
      ? { ...spelling, ...this.#after(spelling, token), depth }
      : undefined;
  }
}

const spellers = new WeakMap<Rules, Speller>();

export function spellerOf(rules: Rules): Speller {
  const speller = spellers.get(rules) ?? new Speller(rules);
  spellers.set(rules, speller);
  return speller;
}
