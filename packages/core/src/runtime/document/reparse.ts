import type { Chart, State } from "../../analysis/chart.js";
import { endingOf, shortestEnding, tokensOf } from "../../analysis/endings.js";
import { END, INVALID } from "../../program/tokens.js";
import { LAYOUT } from "../../program/tree.js";
import { repairedEntries } from "../recovery/repaired-tree.js";
import type { Runtime } from "../runtime.js";
import { type Entries, FlatEntries } from "../tree/entries.js";
import type { Kinds } from "../tree/kinds.js";
import { lastLeafBefore } from "../tree/search.js";
import { type Change, shiftOf } from "./change.js";
import { graft, type Zone } from "./graft.js";
import type { Patch } from "./pages.js";
import { type Checkpoint, lengthOfWitness, type Repaired, Replay, repairsBefore } from "./replay.js";
import type { Charted } from "./rerepair.js";
import { isSettled } from "./settled.js";
import type { Tokens } from "./tokens.js";

const { BRANCH, ENTRY, KIND_SHIFT } = LAYOUT;

/** The tokens between two cuts, by their indices in the new text. Without `second` it reaches the end of the text. */
interface Region {
  readonly first: Checkpoint;
  readonly second?: Checkpoint;
  /** As `Replay.floor`, for both versions of the region. */
  readonly floor: number;
}

/** Cuts are first looked for within this many tokens of a change, and then this many times as far each time. */
const FIRST_REACH = 8;
const WIDENING = 4;
/** A try parses its region twice, so it is not worth making for more than this share of a text, small ones aside. */
const LARGEST_SHARE = 1 / 4;
const SMALL = 64;
/** An ending starts with at most this many tokens of the text. */
const MOST_BORROWED = 12;

/**
 * Finds how the tree of an edited text differs from the old one, by having the engine parse only a region around the change.
 *
 * The region lies between two cuts, at each of which the chart's state is settled and the same in both versions. The
 * engine gets it inside a *model*, a short sentence that passes through the same states: the witness of the state at
 * the first cut, the region's tokens, and a short ending from the state at the second. It parses the model of the old
 * region and that of the new, and the difference between their trees is grafted onto the old tree.
 *
 * So an engine needs nothing but its ordinary `run`, and every node is still one that the engine has made.
 */
export class Reparse {
  readonly #runtime: Runtime;
  readonly #chart: Chart;
  readonly #old: Charted;
  readonly #fresh: Repaired;
  readonly #change: Change;
  /** The most tokens in a model. */
  readonly #largest: number;

  constructor(runtime: Runtime, chart: Chart, old: Charted, fresh: Repaired, change: Change) {
    this.#runtime = runtime;
    this.#chart = chart;
    this.#old = old;
    this.#fresh = fresh;
    this.#change = change;
    this.#largest = Math.max(SMALL, fresh.tokens.count * LARGEST_SHARE);
  }

  /** Patches for the old tree's entries, from ever wider regions. The text after the change has moved by `shift`. */
  *patches(entries: Entries, shift: number): Generator<Patch> {
    const { from, oldTo, newTo } = this.#change;
    for (let reach = FIRST_REACH; Math.max(oldTo, newTo) - from + 2 * reach <= this.#largest; reach *= WIDENING) {
      const first = this.#firstCut(reach);
      const region = first && this.#regionFrom(first, reach);
      const patch = region && this.#graft(region, entries, shift);
      if (patch) yield patch;
    }
  }

  /** The shallowest place to cut before the change, which is the likeliest to have the change inside one node. */
  #firstCut(reach: number): Checkpoint | undefined {
    const { from } = this.#change;
    if (from <= reach) return { index: 0, state: this.#chart.start };
    const replay = this.#old.checkpoints.replayNear(this.#chart, this.#old, from - reach);
    let best: Checkpoint | undefined;
    for (let index = from - reach; index <= from; index++) {
      const { state } = replay.to(index);
      if (replay.index !== index || depthOf(state) > depthOf(best?.state)) continue;
      if (this.#canCut(replay, this.#old.tokens)) best = { index, state };
    }
    return best;
  }

  /** The region up to the shallowest place after the change at which both versions have the same state. */
  #regionFrom(first: Checkpoint, reach: number): Region | undefined {
    const { newTo } = this.#change;
    if (newTo + reach >= this.#fresh.tokens.count) return this.#ifUsable({ first, floor: 0 });
    const shift = shiftOf(this.#change);
    const old = new Replay(this.#chart, this.#old, first);
    const fresh = new Replay(this.#chart, this.#fresh, first);
    let best: Region | undefined;
    for (let index = newTo + 1; index <= newTo + reach; index++) {
      const { state } = fresh.to(index);
      if (old.to(index - shift).state !== state || fresh.index !== index || old.index !== index - shift) continue;
      if (depthOf(state) >= depthOf(best?.second?.state) || !this.#canCut(fresh, this.#fresh.tokens)) continue;
      best = this.#ifUsable({ first, second: { index, state }, floor: Math.min(old.floor, fresh.floor) }) ?? best;
    }
    return best;
  }

  /** The last token has some text, by which its leaf can be found, and the top of the stack is settled. */
  #canCut({ afterToken, index, state }: Replay, tokens: Tokens): boolean {
    return afterToken && tokens.start(index - 1) < tokens.end(index - 1) && this.#isSettled(state, Infinity);
  }

  /** Both cuts must be settled as deep as the region reaches, and the stack not so deep as to make the model large. */
  #ifUsable(region: Region): Region | undefined {
    const { first, second, floor } = region;
    const isSmall = lengthOfWitness(first.state) <= this.#largest;
    return isSmall && [first, second].every((cut) => !cut || this.#isSettled(cut.state, floor)) ? region : undefined;
  }

  #isSettled(state: State, floor: number): boolean {
    return isSettled(this.#chart, this.#runtime.program.tree, state, floor);
  }

  #graft({ first, second }: Region, entries: Entries, shift: number): Patch | undefined {
    const { kinds } = this.#runtime.builder;
    // The tokens just before the cuts are the text's own in the model too, so that their leaves mark the zone.
    const opening = tokensOf(first.state.witness).slice(0, -1);
    const ending = second ? this.#endingAt(second) : [];
    const modelZone = ({ tokens, repairs }: Repaired, stop: number | undefined) => {
      const [from, to] = [Math.max(0, first.index - 1), stop ?? tokens.count];
      const inside = repairs.slice(repairsBefore(repairs, first.index), repairsBefore(repairs, stop ?? Infinity));
      const edits = [{ at: from, insert: opening, remove: 0 }, ...inside, { at: to, insert: ending, remove: 0 }].map(
        ({ at, insert, remove }) => ({ at: at - from, insert, remove }),
      );
      const model = repairedEntries(this.#runtime, { tokens: tokens.window(from, to), from: 0, to: to - from, edits });
      return zoneOf(new FlatEntries(model), kinds, tokens, first.index, stop);
    };
    const oldStop = second && second.index - shiftOf(this.#change);
    const whole = zoneOf(entries, kinds, this.#old.tokens, first.index, oldStop);
    const before = whole && modelZone(this.#old, oldStop);
    const after = before && modelZone(this.#fresh, second?.index);
    return after && graft(whole, before, after, shift);
  }

  /**
   * Some short way to finish the text from a cut. Where the shortest breaks a filter, the search for another costs more
   * than the rest of an edit, and a few of the text's own tokens mostly lead to a place where it does not.
   */
  #endingAt(cut: Checkpoint): number[] {
    const chart = this.#chart;
    const { tokens } = this.#fresh;
    const next = (state: State | undefined, token: number) =>
      state && token !== INVALID ? chart.next(state, token) : undefined;
    const isEasy = (state: State) => [...shortestEnding(chart, state), END].reduce(next, state);
    let { index, state } = cut;
    const borrowed: number[] = [];
    for (; index < tokens.count && borrowed.length < MOST_BORROWED && !isEasy(state); index++) {
      const after = next(state, tokens.type(index));
      if (!after) break;
      state = after;
      borrowed.push(tokens.type(index));
    }
    return [...borrowed, ...endingOf(chart, state)];
  }
}

const depthOf = (state: State | undefined): number => state?.goal.depth ?? Infinity;

/** The entries between the leaves of the tokens before `from` and before `to`; without `to`, up to the end. */
function zoneOf(entries: Entries, kinds: Kinds, tokens: Tokens, from: number, to?: number): Zone | undefined {
  const first = from === 0 ? -ENTRY : leafOf(entries, kinds, tokens.start(from - 1));
  const last = to === undefined ? entries.length : leafOf(entries, kinds, tokens.start(to - 1));
  if (first === undefined || last === undefined) return undefined;
  // Tokens that are skipped at the very start belong to the root, and only the end of the text decides which that is.
  for (let at = 0; from === 0 && to !== undefined && at < last; at += ENTRY) {
    if (entries.tag(at) === kinds.skippedTag && entries.start(at) === tokens.start(0)) return undefined;
  }
  return { entries, from: first + ENTRY, to: last };
}

/** The leaf of the token that starts at an offset. In a `%text` rule a token has none, or is skipped with the rule. */
function leafOf(entries: Entries, kinds: Kinds, start: number): number | undefined {
  const leaf = lastLeafBefore(entries, start + 1);
  if (leaf < 0 || entries.start(leaf) !== start || entries.tag(leaf) >>> KIND_SHIFT >= kinds.tokenCount)
    return undefined;
  let branch = leaf;
  while (branch < entries.length && !(entries.tag(branch) & BRANCH)) branch += ENTRY;
  return entries.tag(branch) === kinds.skippedTag && entries.first(branch) <= leaf ? undefined : leaf;
}
