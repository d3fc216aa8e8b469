import { IntMap } from "../base/int-map.js";
import { limitError } from "../base/limits.js";
import type { Bnf, Production } from "../program/bnf.js";
import { END } from "../program/tokens.js";
import { interchangeableTokens } from "./interchangeable.js";
import { LeftCorners, NONE, type Target } from "./left-corners.js";

/** What the chart's tables know a thread or a goal by. */
interface Shared {
  /** Of its structure alone. It puts lists in an order that does not depend on what was parsed before. */
  readonly hash: number;
  /** Its key in the tables, which holds only in the `era` in which it was given. */
  id: number;
  era: number;
}

/** An item within a goal, in a linked list. */
export interface Thread extends Shared {
  readonly item: number;
  readonly goal: Goal;
  readonly next: Thread | undefined;
  /** If the list is a `State`: the shortest input that has been seen to lead to it. */
  witness: Witness | undefined;
  /** If the list is a `State`: what `Chart.insertable` gave for it. */
  insertable: readonly number[] | undefined;
}

/** All that matters of the tokens so far: the threads that have just taken the last one. It holds no position. */
export type State = Thread;

/** A run of tokens, from the last back. */
export interface Witness {
  readonly token: number;
  readonly length: number;
  readonly before: Witness | undefined;
}

/** A target that is being read, and the threads that go on when it ends. The root has none. */
export interface Goal extends Shared {
  readonly target: Target;
  readonly waiters: Thread | undefined;
  /** One more than the greatest depth of its waiters' goals, and the least depth of those. */
  readonly depth: number;
  readonly floor: number;
  /**
   * It began while an equal goal was open. States hold no positions, so it may stand for readings in which it begins at
   * different tokens. Only a chart that is asked to marks this.
   */
  readonly contested: boolean;
  /** The last search in which it ended. */
  ended: number;
  /** By token: a goal further down that ends whenever this one does, with nothing else happening on the way. */
  shortcuts: Map<number, Goal> | undefined;
  /** The same for every token, as far down as it goes. Right recursion gives these. */
  readonly bottom: Goal | undefined;
  /** The fewest tokens that finish the input after it, once that has been asked for. */
  rest: number;
}

/** An item and its goal, not yet in a list. */
interface Pair {
  readonly item: number;
  readonly goal: Goal;
}

/**
 * When the tables hold this many entries they are emptied, and a new era begins. States stay valid. Larger tables know
 * more transitions, but lose more than that by not fitting in the processor's cache.
 */
const MOST_ENTRIES = 1 << 14;
/** A token ends this many goals one by one before it takes shortcuts, which are also this far apart. */
const STRIDE = 16;
/** Only the steps beyond this many for one token count against `limits.work`. They come from ambiguity. */
const FREE_STEPS = 64;

/** So many readings of one token are too many for a guess. */
const MANY = 128;

/** First keys in the tables. Those of threads are their items. */
const TRANSITION = -1;
const GOAL = -2;
const CONTESTED_GOAL = -3;

const mix = (hash: number, value: number): number => Math.imul((hash ^ (hash >>> 15)) + value, 0x9e3779b1) >> 1;
const inOrder = (a: Pair, b: Pair): number => a.item - b.item || a.goal.hash - b.goal.hash;

/** Nearly all lists have a few pairs, and `sort` takes longer to start than insertion takes to finish. */
function sortPairs(pairs: Pair[]): void {
  if (pairs.length > 8) {
    pairs.sort(inOrder);
    return;
  }
  for (let sorted = 1; sorted < pairs.length; sorted++) {
    const pair = pairs[sorted];
    let at = sorted;
    for (; at > 0 && inOrder(pairs[at - 1], pair) > 0; at--) pairs[at] = pairs[at - 1];
    pairs[at] = pair;
  }
}

/**
 * A recogniser for any grammar, whose states are immutable values: a generalised left-corner parser (Nederhof, 1993)
 * on a graph-structured stack. Within an era, equal states are one object. So comparing two costs nothing, and a
 * transition that was taken before is one look-up. Two states that are different objects may still be equal.
 *
 * The productions must hold no markers and no dead ends; then every state is the start of a sentence.
 */
export class Chart {
  readonly corners: LeftCorners;
  readonly start: State;
  /** The work that counts against the limit. Whoever starts on an input resets it. */
  work = 0;
  /** Transitions asked for and threads visited, ever, as a measure of cost. */
  steps = 0;
  readonly #dispensable: (production: Production) => boolean;
  readonly #marksContests: boolean;
  /** To one more than an index into `#values`, or to -1 for a transition that fails. */
  readonly #table = new IntMap();
  #values: Shared[] = [];
  #firstAlike: Int32Array | undefined;
  #era = 0;
  #ids = 0;
  #searches = 0;

  /**
   * @param dispensable - Whether a production may be forgotten once only its last symbol is left. Then a list that
   *   recurses on the right has the same state after each item, as one that recurses on the left does.
   * @param marksContests - Whether to tell `contested` goals from others.
   */
  constructor(bnf: Bnf, dispensable: (production: Production) => boolean = () => true, marksContests = false) {
    this.corners = new LeftCorners(bnf);
    this.#dispensable = dispensable;
    this.#marksContests = marksContests;
    this.start = this.#thread(0, this.#goal(this.corners.root, undefined), undefined);
  }

  /** The state after a token, or nothing if it cannot stand there. */
  next(state: State, token: number): State | undefined {
    this.steps++;
    const known = this.#table.get(TRANSITION, this.#idOf(state), token);
    if (known !== 0) return known < 0 ? undefined : (this.#values[known - 1] as State);
    if (this.#table.size >= MOST_ENTRIES) this.#beginEra();
    const after = this.#shift(this.#ready(state, token, Infinity), token);
    this.#table.claim(TRANSITION, this.#idOf(state), token, after ? this.#values.push(after) : -1);
    const length = (state.witness?.length ?? 0) + 1;
    if (after && length < (after.witness?.length ?? Infinity)) after.witness = { token, length, before: state.witness };
    return after;
  }

  /** Exactly the tokens for which there is a `next` state, in rising order. */
  expected(state: State): number[] {
    const { corners } = this;
    const tokenCount = corners.bnf.tokens.length;
    const takes = (token: number) => this.#ready(state, token, 1).length > 0;
    const pairs = this.#ready(state, NONE, Infinity);
    // Where very many goals can end here, only shortcuts keep the cost low, and those go by token.
    if (pairs === TOO_DEEP) return Array.from({ length: tokenCount }, (_, token) => token).filter(takes);
    const tokens = new Set<number>();
    for (const symbol of new Set(pairs.map(({ item }) => corners.symbols[item]))) {
      if (symbol < tokenCount) tokens.add(symbol);
      else for (const corner of corners.target(symbol, NONE).corners) if (corner < tokenCount) tokens.add(corner);
    }
    return [...tokens].filter((token) => !corners.filtered.has(token) || takes(token)).sort((a, b) => a - b);
  }

  /**
   * The expected tokens that are worth trying as an insertion: one of each set of interchangeable ones, and none that
   * could belong to any of very many open rules, as an `else` can after a thousand `if`. Trying that costs their number.
   */
  insertable(state: State): readonly number[] {
    this.#firstAlike ??= interchangeableTokens(this.corners.bnf);
    const firstAlike = this.#firstAlike;
    const isCheap = (token: number) => state.goal.depth < MANY || this.#ready(state, token, MANY).length < MANY;
    state.insertable ??= this.expected(state).filter(
      (token) => token !== END && firstAlike[token] === token && isCheap(token),
    );
    return state.insertable;
  }

  /** The completer: the items whose next symbol can begin with the token. It stops once it has `enough`. */
  #ready(state: State, token: number, enough: number): readonly Pair[] {
    const search = ++this.#searches;
    const pairs: Pair[] = [];
    const pending: Thread[] = [];
    let steps = 0;
    let ended = 0;
    for (
      let thread: Thread | undefined = state;
      thread && pairs.length < enough;
      thread = thread.next ?? pending.pop()
    ) {
      const { goal } = thread;
      const { ready, passes } = this.corners.move(goal.target, thread.item, token);
      for (const item of ready) pairs.push({ item, goal });
      steps += 1 + ready.length;
      if (!passes || goal.ended === search) continue;
      goal.ended = search;
      if (++ended > 4 * STRIDE && token === NONE) return TOO_DEEP;
      const last = ended > STRIDE && token !== NONE ? this.#lastToEnd(goal, token) : (goal.bottom ?? goal);
      if (last.waiters && (last === goal || last.ended !== search)) pending.push(last.waiters);
      last.ended = search;
    }
    this.steps += steps;
    this.work += Math.max(0, steps - FREE_STEPS);
    const { limits } = this.corners.bnf;
    if (this.work > limits.work) throw limitError("the work on this input", limits, "work");
    return pairs;
  }

  /**
   * Follows the goals that end one after another, as Leo's items do in Earley's parser. Without this, each wrong token
   * after `a ^ a ^ a ^ …` would cost the depth of the stack.
   */
  #lastToEnd(first: Goal, token: number): Goal {
    const marked: Goal[] = [];
    let goal = first;
    for (let passed = 0; ; passed++) {
      const below = goal.shortcuts?.get(token) ?? goal.bottom ?? this.#onlyEnds(goal, token);
      if (!below) break;
      if (passed % STRIDE === 0) marked.push(goal);
      goal = below;
      this.steps++;
    }
    if (marked.length > 1) for (const one of marked) one.shortcuts = (one.shortcuts ?? new Map()).set(token, goal);
    return goal;
  }

  /** The one goal that ends when `goal` does, if nothing else comes of that. */
  #onlyEnds({ waiters }: Goal, token: number): Goal | undefined {
    let below: Goal | undefined;
    for (let waiter = waiters; waiter; waiter = waiter.next) {
      const { ready, passes } = this.corners.move(waiter.goal.target, waiter.item, token);
      if (ready.length > 0 || (passes && below && below !== waiter.goal)) return undefined;
      if (passes) below = waiter.goal;
    }
    return below;
  }

  /** The predictor and the scanner: items before the token take it, and those before a nonterminal wait for a new goal. */
  #shift(ready: readonly Pair[], token: number): State | undefined {
    if (ready.length === 0) return undefined;
    if (token === END) return this.#thread(2, this.start.goal, undefined);
    const { corners } = this;
    const scanned: Pair[] = [];
    const predicted: number[] = [];
    for (const { item, goal } of ready) {
      const symbol = corners.symbols[item];
      if (symbol === token) scanned.push({ item: item + 1, goal });
      else if (!predicted.includes(symbol)) predicted.push(symbol);
    }
    for (const symbol of predicted) {
      const waiting: Pair[] = [];
      for (const { item, goal } of ready) if (corners.symbols[item] === symbol) waiting.push({ item: item + 1, goal });
      const target = corners.target(symbol, token);
      const isTailCall = waiting.length === 1 && this.#onlyEndsGoal(waiting[0]);
      let goal = this.#goal(target, isTailCall ? waiting[0].goal.waiters : this.#list(waiting));
      const rivals = this.#marksContests && ready.filter(({ item }) => corners.symbols[item] !== symbol);
      if (rivals && isOpenUnder(rivals, goal)) goal = this.#goal(target, goal.waiters, true);
      for (const item of corners.climbs(target, token)) scanned.push({ item, goal });
    }
    return this.#list(scanned);
  }

  /** Whether a waiter would do nothing but end its own goal, so that the waiters of that can stand in for it. */
  #onlyEndsGoal(waiter: Pair): boolean {
    return this.#alwaysEndsGoal(waiter) && this.#dispensable(this.corners.productions[waiter.item]);
  }

  /** Whether a waiter is complete, and ends its goal whatever the token, and nothing else can come of it. */
  #alwaysEndsGoal({ item, goal: { target } }: Pair): boolean {
    const production = this.corners.productions[item];
    return (
      this.corners.symbols[item] === NONE &&
      production.lhs === target.symbol &&
      production.notBefore.length === 0 &&
      this.corners.climbs(target, target.symbol).length === 0
    );
  }

  #list(pairs: Pair[]): Thread | undefined {
    sortPairs(pairs);
    let list: Thread | undefined;
    for (const { item, goal } of pairs)
      if (list?.item !== item || list.goal !== goal) list = this.#thread(item, goal, list);
    return list;
  }

  #thread(item: number, goal: Goal, next: Thread | undefined): Thread {
    const known = this.#table.claim(item, this.#idOf(goal), this.#idOf(next), this.#values.length + 1);
    if (known !== 0) return this.#values[known - 1] as Thread;
    const hash = mix(mix(goal.hash, item), next?.hash ?? 0);
    const thread = {
      hash,
      id: ++this.#ids,
      era: this.#era,
      item,
      goal,
      next,
      witness: undefined,
      insertable: undefined,
    };
    this.#values.push(thread);
    return thread;
  }

  #goal(target: Target, waiters: Thread | undefined, contested = false): Goal {
    const kind = contested ? CONTESTED_GOAL : GOAL;
    const known = this.#table.claim(kind, target.key, this.#idOf(waiters), this.#values.length + 1);
    if (known !== 0) return this.#values[known - 1] as Goal;
    let depth = 0;
    let floor = waiters?.goal.depth ?? 0;
    for (let waiter = waiters; waiter; waiter = waiter.next) {
      depth = Math.max(depth, waiter.goal.depth + 1);
      floor = Math.min(floor, waiter.goal.depth);
    }
    const hash = mix(waiters?.hash ?? 0, contested ? ~target.key : target.key);
    const id = ++this.#ids;
    const goal = {
      hash,
      id,
      era: this.#era,
      target,
      waiters,
      depth,
      floor,
      contested,
      ended: 0,
      shortcuts: undefined,
      bottom:
        waiters && !waiters.next && this.#alwaysEndsGoal(waiters) ? (waiters.goal.bottom ?? waiters.goal) : undefined,
      rest: NONE,
    };
    this.#values.push(goal);
    return goal;
  }

  #idOf(shared: Shared | undefined): number {
    if (!shared) return 0;
    if (shared.era !== this.#era) {
      shared.era = this.#era;
      shared.id = ++this.#ids;
    }
    return shared.id;
  }

  #beginEra(): void {
    this.#table.clear();
    this.#values = [];
    this.#ids = 0;
    this.#era++;
  }
}

/** Whether a goal, or one that may equal it, is on the stack of some item. */
function isOpenUnder(pairs: readonly Pair[], { hash, depth }: Goal): boolean {
  const open = new Set(pairs.map(({ goal }) => goal));
  for (const goal of open) {
    if (goal.hash === hash) return true;
    for (let waiter = goal.waiters; waiter && goal.depth > depth; waiter = waiter.next) open.add(waiter.goal);
  }
  return false;
}

/** What `#ready` gives for any token, in place of going down a long stack. */
const TOO_DEEP: readonly Pair[] = [];
