import type { State } from "../../analysis/chart.js";
import type { Program } from "../../program/program.js";
import { probe } from "../lexer/probe.js";
import type { TokenBuffer } from "../lexer/token-buffer.js";
import { chartOf } from "./chart-of.js";
import { FollowOn, NEAR } from "./follow-on.js";
import { type Damaged, type Edit, LOOK_BACK, PROOF, read, Search } from "./search.js";

/** What was done about one error. */
export interface Repair extends Edit {
  /** The token that could not be read, and the last one that the choice of the edit depended on. */
  readonly error: number;
  readonly reach: number;
  /** The tokens that could have stood at the error. Nothing if it is not reported, being part of the mistake before. */
  readonly expected: readonly number[] | undefined;
  /** How many errors came soon after the one before since the last calm stretch, up to `THICK`. */
  readonly streak: number;
  /** How many more blocks of `%indent` the parser has open than the lexer, after this and all earlier edits. */
  readonly blocks: number;
  /** The limit on errors was reached, so this skips the rest of the input. */
  readonly last: boolean;
}

/** An error comes soon if it is within this many tokens of the last repair; after `THICK` of them, searches are hasty. */
const SOON = 8;
const THICK = 4;
/** They stay so until this many tokens pass without an error. Even garbage has short stretches that fit. */
const CALM = 24;

/** The token after a repair and its error. */
export const endOf = ({ at, remove, error }: Repair): number => Math.max(error, at + remove);

/** After this many tokens, a repair has no bearing on what is done about the next error. */
export const INFLUENCE = Math.max(CALM, PROOF, LOOK_BACK, NEAR);

const BRACKET = /[()[\]{}]/;

interface Input extends Damaged {
  readonly followOn: FollowOn;
}

/** The tokens of a text, or its first `count` as the start of a sentence, made ready for repair. */
export function damaged(program: Program, text: string, tokens: TokenBuffer, count?: number): Input {
  const { types, starts, ends } = tokens;
  return {
    chart: chartOf(program),
    types,
    count: count ?? tokens.count,
    whole: count === undefined,
    followOn: new FollowOn(program, text, tokens),
    isBracket: (token) => BRACKET.test(program.tokens[token].literal?.text ?? ""),
    meant(index, candidates) {
      const written = text.slice(starts[index], ends[index]);
      const reaches = candidates.map((token) => probe(program.tokens[token], written, 0).reach);
      const furthest = reaches.reduce((a, b) => Math.max(a, b), 1);
      return candidates.filter((_, at) => reaches[at] === furthest);
    },
  };
}

/** Where a `Repairer` starts. No edit reaches back before it. */
export interface Start {
  readonly index: number;
  readonly state: State;
  /** The repair before it, and how many errors have been reported. */
  readonly previous?: Repair;
  readonly errorCount?: number;
}

/** A ring of at least `LOOK_BACK + 1` states, indexed by the low bits of a token's index. */
const RING = 31;

/**
 * Reads tokens, and edits them where it must. What it does next depends only on its state, on the last `LOOK_BACK`
 * tokens and on the last repair, so it can start in the middle of a text, and two runs can be seen to agree from some
 * token on.
 */
export class Repairer {
  readonly repairs: Repair[] = [];
  /** The next token to read; past `count` when the end has been read too. */
  index: number;
  errorCount: number;
  previous: Repair | undefined;
  readonly #input: Input;
  readonly #mostErrors: number;
  readonly #states: State[] = [];
  /** The token after the last edit. */
  #floor: number;

  constructor(input: Input, mostErrors: number, start: Start = { index: 0, state: input.chart.start }) {
    this.#input = input;
    this.#mostErrors = mostErrors;
    this.#states = new Array<State>(RING + 1).fill(start.state);
    this.index = this.#floor = start.index;
    this.previous = start.previous;
    this.errorCount = start.errorCount ?? 0;
  }

  /** The first token that a later repair may still edit. */
  get open(): number {
    return Math.max(this.#floor, this.index - LOOK_BACK);
  }

  /** The state before a token from `open` up to `index`. */
  stateAt(index: number): State {
    return this.#states[index & RING];
  }

  /** Reads on until `index` is at least `stop`, by default to the end. */
  run(stop = Infinity): this {
    const input = this.#input;
    while (this.index < stop && this.index <= input.count) {
      const state = read(input, this.stateAt(this.index), this.index);
      if (state) this.#states[++this.index & RING] = state;
      else this.#repair(this.index);
    }
    return this;
  }

  #repair(error: number): void {
    const { chart, followOn } = this.#input;
    const { previous } = this;
    const distance = previous ? error - endOf(previous) : Infinity;
    const streak = previous && distance < CALM ? Math.min(THICK, previous.streak + (distance < SOON ? 1 : 0)) : 0;
    const states = Array.from({ length: error - this.open + 1 }, (_, back) => this.stateAt(error - back));
    const search = new Search(this.#input, error, states);
    const edit = search.choose(streak === THICK);

    const owed = previous?.blocks ?? 0;
    const blocks = owed + followOn.blocksOpened(edit);
    const fromLayout = Math.abs(blocks) < Math.abs(owed) || (owed !== 0 && distance < SOON);
    const isOld = previous && (distance < PROOF || fromLayout || followOn.follows(previous.error, error));
    const last = !isOld && this.errorCount >= this.#mostErrors;
    const expected = isOld || last ? undefined : chart.expected(states[0]);
    if (expected) this.errorCount++;

    const { at, insert, remove } = last ? search.giveUp() : edit;
    const reach = Math.max(search.reach, error + NEAR + 1);
    this.previous = { at, insert, remove, error, reach, expected, streak, blocks, last };
    this.repairs.push(this.previous);
    this.index = this.#floor = at + remove;
    this.#states[this.index & RING] = insert.reduce(
      (state, token) => chart.next(state, token) as State,
      states[error - at],
    );
  }
}
