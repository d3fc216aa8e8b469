import type { Stepper } from "../../analysis/stepper.js";
import { END, INVALID } from "../../program/tokens.js";
import type { Diagnosis } from "../engine.js";

/** At token `at`: put in the tokens of `insert`, and pass over `remove` tokens of the input. */
export interface Edit {
  readonly at: number;
  readonly insert: readonly number[];
  readonly remove: number;
}

/** A way to go on after an error: the edit, a stepper that has read past it, and the next token for that stepper. */
interface Candidate extends Edit {
  readonly stepper: Stepper;
  next: number;
}

/** A mistake may lie this many tokens before the error that it causes. */
const LOOK_BACK = 16;
/** A repair counts once this many tokens after the error have been read. Errors closer than this are one mistake. */
const PROOF = 3;
/** Rival repairs are followed for this many tokens, and the one that gets furthest wins. */
const HORIZON = 120;
/** The most insertions and deletions in one repair, and the most steps spent looking for one. */
const MOST_EDITS = 5;
const SEARCH_STEPS = 20_000;
/** Searches draw on a fund of steps that each token of input adds to, which keeps garbage linear. */
const FIRST_FUND = 200_000;
const FUND_PER_TOKEN = 10;

const replaces = ({ insert, remove }: Edit) => insert.length > 0 && remove > 0;

/** Finds edits that make a sentence of any tokens. */
export class Repair {
  readonly edits: Edit[] = [];
  readonly errors: Diagnosis[] = [];
  /** Has read all the tokens, as edited. */
  stepper: Stepper;
  readonly #types: Int32Array;
  readonly #count: number;
  readonly #whole: boolean;
  #spent = 0;

  /** Without `whole`, the tokens need only be the start of a sentence. */
  constructor(stepper: Stepper, types: Int32Array, count: number, whole: boolean) {
    this.stepper = stepper;
    this.#types = types;
    this.#count = count;
    this.#whole = whole;

    let quietUntil = 0;
    for (let index = 0; index <= count; ) {
      // Two checkpoints, so that the older is far enough back. No repair reaches back past the one before.
      let older = { index, stepper: this.stepper.fork() };
      let newer = older;
      for (; index <= count && this.#reads(this.stepper, index); index++) {
        if (index - newer.index >= LOOK_BACK && index < count)
          [older, newer] = [newer, { index: index + 1, stepper: this.stepper.fork() }];
      }
      if (index > count) break;
      if (index >= quietUntil) this.errors.push({ index, expected: this.stepper.expected() });
      const { at, insert, remove } = this.#choose(older.stepper.fork(), older.index, index);
      this.edits.push({ at, insert, remove });
      this.stepper = older.stepper;
      for (let token = older.index; token < at; token++) this.stepper.feed(types[token]);
      for (const token of insert) this.stepper.feed(token);
      quietUntil = Math.max(index, at + remove) + PROOF;
      index = at + remove;
    }
  }

  /** Feeds the token at `index`; at `count` that is the end of the input. */
  #reads(stepper: Stepper, index: number): boolean {
    if (index === this.#count) return !this.#whole || stepper.feed(END);
    return this.#types[index] !== INVALID && stepper.feed(this.#types[index]);
  }

  /** Reads on until an error or `goal`, and says whether it got there. */
  #advance(candidate: Candidate, goal: number): boolean {
    const stop = Math.min(goal, this.#count + 1);
    const from = candidate.next;
    while (candidate.next < stop && this.#reads(candidate.stepper, candidate.next)) candidate.next++;
    this.#spent += candidate.next - from + 1;
    return candidate.next >= stop;
  }

  #proved(candidate: Candidate, error: number): boolean {
    return this.#advance(candidate, Math.max(error, candidate.at + candidate.remove) + PROOF);
  }

  #choose(earlier: Stepper, from: number, error: number): Edit {
    if (this.#spent < FIRST_FUND + FUND_PER_TOKEN * error) {
      const single = this.#furthest(this.#singleEdits(earlier, from, error), error);
      if (single && single.next > Math.min(this.#count, error + HORIZON / 4)) return single;
      // A longer repair must get well beyond a short one; if not, what stopped that is a second mistake.
      const longer = this.#furthest(this.#longerEdits(error, single ? 2 : MOST_EDITS), error);
      if (single) return longer && longer.next > single.next ? longer : single;
      const cheap = longer && longer.insert.length + longer.remove <= 2;
      const best = (cheap ? undefined : this.#firstOfTwo(error)) ?? longer;
      if (best) return best;
    }
    return this.#skip(error);
  }

  /** The first of the candidates that read furthest. */
  #furthest(candidates: readonly Candidate[], error: number): Candidate | undefined {
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      if (this.#advance(candidate, error + HORIZON)) return candidate;
      if (!best || candidate.next > best.next) best = candidate;
    }
    return best;
  }

  #insertions(stepper: Stepper): number[] {
    const tokens = stepper.expected().filter((token) => token !== END);
    this.#spent += tokens.length;
    return tokens.sort((a, b) => a - b);
  }

  #edited(before: Stepper, at: number, insert: readonly number[], remove: number): Candidate {
    const stepper = before.fork();
    for (const token of insert) stepper.feed(token);
    this.#spent += insert.length;
    return { at, insert, remove, stepper, next: at + remove };
  }

  /** Every insertion, deletion and replacement of the one token at `at`, which `stepper` stands before. */
  #editsAt(stepper: Stepper, at: number): Candidate[] {
    const tokens = this.#insertions(stepper);
    const edits = (remove: number) => tokens.map((token) => this.#edited(stepper, at, [token], remove));
    return at < this.#count ? [...edits(0), this.#edited(stepper, at, [], 1), ...edits(1)] : edits(0);
  }

  /** An edit that a second mistake stops too soon to prove it, where a second edit then works or the text ends. */
  #firstOfTwo(error: number): Edit | undefined {
    const stop = this.#spent + SEARCH_STEPS;
    return this.#editsAt(this.stepper, error).find((first) => {
      if (this.#spent > stop || this.#proved(first, error) || first.next === first.at + first.remove) return false;
      if (first.next === this.#count) return true;
      return this.#editsAt(first.stepper, first.next).some((second) => this.#proved(second, first.next));
    });
  }

  /** Every insertion, deletion and replacement of one token that works; the cheapest and nearest first. */
  #singleEdits(stepper: Stepper, from: number, error: number): Candidate[] {
    const simple: Candidate[][] = [];
    const replacing: Candidate[][] = [];
    const works = (candidate: Candidate) => this.#proved(candidate, error);
    for (let at = from; at <= error; at++) {
      // Text that is no token has to go, whatever else is done.
      if (at === error || (at >= error - LOOK_BACK && this.#types[error] !== INVALID)) {
        const edits = this.#editsAt(stepper, at).filter(works);
        simple.unshift(edits.filter((edit) => !replaces(edit)));
        replacing.unshift(edits.filter(replaces));
      }
      if (at < error) stepper.feed(this.#types[at]);
    }
    return [...simple, ...replacing].flat();
  }

  /** The cheapest mixtures of insertions and deletions at the error that work. */
  #longerEdits(error: number, mostEdits: number): Candidate[] {
    const stop = this.#spent + SEARCH_STEPS;
    /** By length: the runs of tokens that can be inserted here. */
    const runs: { insert: number[]; stepper: Stepper }[][] = [[{ insert: [], stepper: this.stepper }]];
    for (let cost = 1; cost <= mostEdits; cost++) {
      runs.push([]);
      for (const { insert, stepper } of runs[cost - 1]) {
        if (this.#spent > stop) break;
        for (const token of this.#insertions(stepper)) {
          runs[cost].push({ insert: [...insert, token], stepper: this.#edited(stepper, error, [token], 0).stepper });
        }
      }
      const found: Candidate[] = [];
      for (let remove = Math.min(cost, this.#count - error); remove >= 0 && cost > 1; remove--) {
        for (const { insert, stepper } of runs[cost - remove]) {
          if (this.#spent > stop && remove < cost) break;
          const candidate = { at: error, insert, remove, stepper: stepper.fork(), next: error + remove };
          if (this.#proved(candidate, error)) found.push(candidate);
        }
      }
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Passes over tokens until reading can go on, perhaps after one insertion; at the end, closes what is open. */
  #skip(error: number): Edit {
    const inserted = this.#insertions(this.stepper).slice(0, LOOK_BACK);
    const ways = [[], ...inserted.map((token) => [token])].map((insert) =>
      this.#edited(this.stepper, error, insert, 0),
    );
    const rest = this.#count - error;
    for (let remove = 1; remove < rest; remove++) {
      for (const { insert, stepper } of ways) {
        const candidate = { at: error, insert, remove, stepper: stepper.fork(), next: error + remove };
        if (this.#advance(candidate, Math.min(this.#count, error + remove + PROOF))) return candidate;
      }
    }
    return { at: error, insert: this.#whole ? this.stepper.finish() : [], remove: rest };
  }
}
