import type { Chart, State } from "../../analysis/chart.js";
import { endingOf, shortestEnding } from "../../analysis/endings.js";
import { END, INVALID } from "../../program/tokens.js";

/** At token `at`: put in the tokens of `insert`, and skip `remove` tokens of the input. */
export interface Edit {
  readonly at: number;
  readonly insert: readonly number[];
  readonly remove: number;
}

/** Tokens to be repaired. */
export interface Damaged {
  readonly chart: Chart;
  readonly types: Int32Array;
  readonly count: number;
  /** They must make a whole sentence, and not just the start of one. */
  readonly whole: boolean;
  isBracket(token: number): boolean;
  /** The tokens that the text at an `INVALID` one is an unfinished form of. */
  meant(index: number, tokens: readonly number[]): number[];
}

/** A way to go on after an error: the edit, the next token to read, and the state before that. */
interface Candidate extends Edit {
  state: State;
  next: number;
}

/** A mistake may lie this many tokens before the error that it causes. */
export const LOOK_BACK = 16;
/** A repair counts once this many tokens after the error have been read. Errors closer than this are one mistake. */
export const PROOF = 3;
/** A repair that reads this many tokens is good: whatever stops it later is taken for another mistake. */
const GOOD = 30;
/** Rival repairs are followed for this many tokens, and the one that gets furthest wins. */
const HORIZON = 120;
/** The most insertions and deletions in one repair. */
const MOST_EDITS = 5;
/** The most tokens that each kind of search tries for one error. */
const SEARCH_STEPS = 20_000;
/** The most tokens that are tried as insertions while skipping, or in a hasty search. */
const FEW = 16;
/** The most tokens that are inserted to close what is open, before the end. */
const MOST_CLOSERS = 8;

/** The state after the token at `index`; at `count` that is the end of the input. */
export function read({ chart, types, count, whole }: Damaged, state: State, index: number): State | undefined {
  if (index === count) return whole ? chart.next(state, END) : state;
  return types[index] === INVALID ? undefined : chart.next(state, types[index]);
}

/**
 * Chooses the edit for one error, after Burke and Fisher (1987). The choice depends only on the states that it is given
 * and on the tokens up to `reach`, and its cost is bounded but for the tokens that it skips.
 */
export class Search {
  /** The last token that has been looked at. */
  reach: number;
  readonly #input: Damaged;
  readonly #error: number;
  /** The states before the token at the error and before those that lead up to it, the nearest first. */
  readonly #states: readonly State[];
  #spent = 0;

  constructor(input: Damaged, error: number, states: readonly State[]) {
    this.#input = input;
    this.#error = error;
    this.#states = states;
    this.reach = error;
  }

  /** @param hasty - Errors come so thick that the text is hardly of this language, and a close search is wasted on it. */
  choose(hasty: boolean): Edit {
    if (hasty) return this.#furthest(this.#editsAt(this.#states[0], this.#error, FEW), PROOF) ?? this.#skip();
    const single = this.#furthest(this.#singleEdits(), HORIZON);
    const goal = Math.min(this.#input.count, this.#error + GOOD);
    if (single && (single.next > goal || this.#meetsBadText(single))) return single;
    // A longer repair must get well beyond a short one; if not, what stopped that is a second mistake.
    const longer = this.#furthest(this.#longerEdits(single ? 2 : MOST_EDITS), HORIZON);
    if (single) return longer && longer.next > single.next ? longer : single;
    const cheap = longer && longer.insert.length + longer.remove <= 2;
    return (cheap ? undefined : this.#firstOfTwo()) ?? longer ?? this.#skip();
  }

  /** Reads on until an error or `goal`, and says whether it got there. */
  #advance(candidate: Candidate, goal: number): boolean {
    const stop = Math.min(goal, this.#input.count + 1);
    for (; candidate.next < stop; candidate.next++) {
      this.#spent++;
      this.reach = Math.max(this.reach, candidate.next);
      const state = read(this.#input, candidate.state, candidate.next);
      if (!state) return false;
      candidate.state = state;
    }
    return true;
  }

  /** It has come to text that is no token, which no rival can pass either. */
  #meetsBadText({ next }: Candidate): boolean {
    return this.#input.types[next] === INVALID;
  }

  #proved(candidate: Candidate, error = this.#error): boolean {
    return this.#advance(candidate, Math.max(error, candidate.at + candidate.remove) + PROOF);
  }

  /** The first of the proved candidates that read furthest, up to some tokens after the error. */
  #furthest(candidates: Iterable<Candidate>, horizon: number): Candidate | undefined {
    const stop = this.#spent + 5 * SEARCH_STEPS;
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      if (this.#spent > stop) break;
      if (!this.#proved(candidate)) continue;
      if (this.#advance(candidate, this.#error + horizon) || this.#meetsBadText(candidate)) return candidate;
      if (!best || candidate.next > best.next) best = candidate;
    }
    return best;
  }

  #insertions(state: State): readonly number[] {
    const tokens = this.#input.chart.insertable(state);
    this.#spent += tokens.length;
    return tokens;
  }

  /** The tokens of `insert` must be able to follow `before`. */
  #edited(before: State, at: number, insert: readonly number[], remove: number): Candidate {
    const state = insert.reduce((state, token) => this.#input.chart.next(state, token) as State, before);
    return { at, insert, remove, state, next: at + remove };
  }

  /** The insertions, the deletion and the replacements of the one token at `at`, which `state` stands before. */
  *#editsAt(state: State, at: number, most = Infinity): Generator<Candidate> {
    const tokens = this.#insertions(state).slice(0, most);
    yield* this.#simpleEdits(state, at, tokens);
    if (at < this.#input.count) for (const token of tokens) yield this.#edited(state, at, [token], 1);
  }

  *#simpleEdits(state: State, at: number, tokens: readonly number[]): Generator<Candidate> {
    const { types, count } = this.#input;
    // Text that is no token has to go. If it is the start of a token, such as a string, that one is to take its place.
    if (types[at] === INVALID)
      for (const token of this.#input.meant(at, this.#input.chart.expected(state)))
        yield this.#edited(state, at, [token], 1);
    else for (const token of tokens) yield this.#edited(state, at, [token], 0);
    if (at < count) yield this.#edited(state, at, [], 1);
  }

  /** Every insertion, deletion and replacement of one token; the cheapest and nearest first. */
  *#singleEdits(): Generator<Candidate> {
    const { types, count, isBracket } = this.#input;
    const states = types[this.#error] === INVALID ? this.#states.slice(0, 1) : this.#states;
    const insertions: (readonly number[])[] = [];
    for (const [back, state] of states.entries()) {
      // A wrong bracket can go unnoticed past the horizon, so it is taken only where no other token does as well.
      const tokens = this.#insertions(state);
      insertions.push([...tokens.filter((token) => !isBracket(token)), ...tokens.filter(isBracket)]);
      yield* this.#simpleEdits(state, this.#error - back, insertions[back]);
    }
    for (const [back, state] of states.entries()) {
      const at = this.#error - back;
      if (at < count) for (const token of insertions[back]) yield this.#edited(state, at, [token], 1);
    }
  }

  /** An edit that a second mistake stops too soon to prove it, where a second edit then works or the text ends. */
  #firstOfTwo(): Edit | undefined {
    const stop = this.#spent + SEARCH_STEPS;
    for (const first of this.#editsAt(this.#states[0], this.#error)) {
      if (this.#spent > stop) break;
      if (this.#proved(first) || first.next === first.at + first.remove) continue;
      if (first.next === this.#input.count) return first;
      for (const second of this.#editsAt(first.state, first.next)) if (this.#proved(second, first.next)) return first;
    }
    return undefined;
  }

  /** The cheapest mixtures of insertions and deletions at the error that work. */
  #longerEdits(mostEdits: number): Candidate[] {
    const error = this.#error;
    const stop = this.#spent + SEARCH_STEPS;
    /** By length: the runs of tokens that can be inserted here. */
    const runs: { insert: readonly number[]; state: State }[][] = [[{ insert: [], state: this.#states[0] }]];
    for (let cost = 1; cost <= mostEdits; cost++) {
      runs.push([]);
      for (const { insert, state } of runs[cost - 1]) {
        if (this.#spent > stop) break;
        for (const token of this.#insertions(state)) {
          runs[cost].push({ insert: [...insert, token], state: this.#edited(state, error, [token], 0).state });
        }
      }
      const found: Candidate[] = [];
      this.reach = Math.max(this.reach, error + cost);
      for (let remove = Math.min(cost, this.#input.count - error); remove >= 0 && cost > 1; remove--) {
        for (const { insert, state } of runs[cost - remove]) {
          if (this.#spent > stop && remove < cost) break;
          const candidate = { at: error, insert, remove, state, next: error + remove };
          if (this.#proved(candidate)) found.push(candidate);
        }
      }
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Skips tokens until reading can go on, perhaps after an insertion or after closing some of what is open. */
  #skip(): Edit {
    const error = this.#error;
    const { count } = this.#input;
    const inserted = this.#insertions(this.#states[0]).slice(0, FEW);
    const ways = [[], ...inserted.map((token) => [token])].map((run) => this.#edited(this.#states[0], error, run, 0));
    const closers = shortestEnding(this.#input.chart, this.#states[0], MOST_CLOSERS).slice(0, MOST_CLOSERS);
    let closed: State | undefined = this.#states[0];
    for (const [index, token] of closers.entries()) {
      closed = closed && this.#input.chart.next(closed, token);
      if (closed && index > 0) ways.push({ ...ways[0], insert: closers.slice(0, index + 1), state: closed });
    }
    for (let next = error; next < count; next++) {
      for (const { insert, state } of ways) {
        const candidate = { at: error, insert, remove: next - error, state, next };
        if (!this.#advance(candidate, Math.min(count, next + PROOF))) continue;
        this.reach = Math.max(this.reach, candidate.next);
        return candidate;
      }
    }
    return this.giveUp();
  }

  /** Closes what is open, and skips all that is left. */
  giveUp(): Edit {
    const { chart, count, whole } = this.#input;
    this.reach = Math.max(this.reach, count);
    return { at: this.#error, insert: whole ? endingOf(chart, this.#states[0]) : [], remove: count - this.#error };
  }
}
