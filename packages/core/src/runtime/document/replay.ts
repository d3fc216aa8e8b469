import type { Chart, State } from "../../analysis/chart.js";
import { tokensOf } from "../../analysis/endings.js";
import type { Edit } from "../recovery/search.js";
import { countWhile } from "../tree/search.js";
import type { Tokens } from "./tokens.js";

/** The tokens of a text, with the repairs that make a sentence of them. */
export interface Repaired {
  readonly tokens: Tokens;
  readonly repairs: readonly Edit[];
}

/** The state of the chart just after a token of the text, before any repair there. `index` is that of the next token. */
export interface Checkpoint {
  readonly index: number;
  readonly state: State;
}

/** Checkpoints are about this many tokens apart. */
const SPACING = 32;
/** A witness grows each time that the chart forgets its states. Past this length, it is worth renewing. */
const LONG_WITNESS = 128;

export const lengthOfWitness = ({ witness }: State): number => witness?.length ?? 0;

/** How many repairs lie before the token at `index`. */
export const repairsBefore = (repairs: readonly Edit[], index: number): number =>
  countWhile(repairs.length, (number) => repairs[number].at < index);

/** Follows the states of the chart through a text whose repairs are known. */
export class Replay {
  /** The next token, and the state before it. */
  index: number;
  state: State;
  /** The last step read a token of the text, and made no repair. So this place is a `Checkpoint`. */
  afterToken = false;
  /** The depth of a goal that has been open all along. No goal under that one has been touched. */
  floor = Infinity;
  readonly #chart: Chart;
  readonly #tokens: Tokens;
  readonly #repairs: readonly Edit[];
  #nextRepair: number;

  constructor(chart: Chart, { tokens, repairs }: Repaired, { index, state }: Checkpoint) {
    this.#chart = chart;
    this.#tokens = tokens;
    this.#repairs = repairs;
    this.index = index;
    this.state = state;
    this.#nextRepair = repairsBefore(repairs, index);
  }

  /** Reads on until `index` is `stop`, or past it if a repair skips that token. */
  to(stop: number): this {
    while (this.index < stop) {
      if (this.#nextRepair < this.#repairs.length && this.#repairs[this.#nextRepair].at === this.index) this.#repair();
      else {
        this.#take(this.#tokens.type(this.index++));
        this.afterToken = true;
      }
    }
    return this;
  }

  /** Reads to `stop`, and there makes those of the first `count` repairs that are left. */
  through(stop: number, count: number): this {
    this.to(stop);
    while (this.#nextRepair < count) this.#repair();
    return this;
  }

  #repair(): void {
    const { insert, remove } = this.#repairs[this.#nextRepair++];
    for (const token of insert) this.#take(token);
    this.index += remove;
    this.afterToken = false;
  }

  #take(token: number): void {
    this.state = this.#chart.next(this.state, token) as State;
    for (let thread: State | undefined = this.state; thread; thread = thread.next) {
      this.floor = Math.min(this.floor, thread.goal.floor);
    }
  }
}

/** States of the chart here and there in one version of a text. They are made when an edit first needs them. */
export class Checkpoints {
  /** In rising order. The start of the text is not among them. */
  #list: Checkpoint[];

  constructor(list: Checkpoint[] = []) {
    this.#list = list;
  }

  /** A replay that stands at `index`, or a little before it. */
  replayNear(chart: Chart, text: Repaired, index: number): Replay {
    const count = this.#countTo(index);
    let nearest = count > 0 ? this.#list[count - 1] : { index: 0, state: chart.start };
    const added: Checkpoint[] = [];
    let longest = LONG_WITNESS;
    for (const replay = new Replay(chart, text, nearest); replay.index + SPACING <= index; ) {
      replay.to(replay.index + SPACING);
      if (replay.index > index || !replay.afterToken) continue;
      if (lengthOfWitness(replay.state) > longest) {
        replay.state = renewed(chart, replay.state);
        longest = LONG_WITNESS + 2 * lengthOfWitness(replay.state);
      }
      nearest = { index: replay.index, state: replay.state };
      added.push(nearest);
    }
    if (added.length > 0) this.#list = this.#list.slice(0, count).concat(added, this.#list.slice(count));
    return new Replay(chart, text, { index: nearest.index, state: renewed(chart, nearest.state) });
  }

  /** Those that hold for the next version: up to the token `last`, and from the token `first` on, which has moved. */
  without(last: number, first: number, shift: number): Checkpoints {
    const list = this.#list.slice(0, this.#countTo(last));
    for (let number = this.#countTo(first - 1); number < this.#list.length; number++) {
      const checkpoint = this.#list[number];
      list.push(shift === 0 ? checkpoint : { index: checkpoint.index + shift, state: checkpoint.state });
    }
    return new Checkpoints(list);
  }

  #countTo(index: number): number {
    return countWhile(this.#list.length, (number) => this.#list[number].index <= index);
  }
}

/**
 * The object that stands for a state now. The chart forgets its states from time to time, and then makes equal ones
 * anew; only the new ones can be compared by identity, and have short witnesses.
 */
const renewed = (chart: Chart, { witness }: State): State =>
  tokensOf(witness).reduce((state, token) => chart.next(state, token) as State, chart.start);
