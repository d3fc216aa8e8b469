import { grown } from "../../base/arrays.js";
import { contains } from "../../base/code-points.js";
import { LimitError } from "../../base/errors.js";
import { NODE_KINDS, type PatternMachine } from "../../program/pattern-machine.js";

const { READ, FORK, LAZY_FORK, CALL, RETURN } = NODE_KINDS;

/** Only so many states are remembered, and only those with few threads. Deep nesting makes states that never recur. */
const MOST_STATES = 2000;
const MOST_THREADS = 100;

/** The threads that are alive after some text, by falling priority. */
interface State {
  readonly threads: readonly number[];
  /** That text is a match. */
  readonly accepts: boolean;
  /** By code point, the next state, as far as it is known. Absent if this state is not remembered. */
  readonly moves: Map<number, State> | undefined;
}

/**
 * Runs all the ways through a `PatternMachine` side by side, as Pike's matcher does, each with a stack of calls. Without
 * recursion it takes linear time; with it, each character may cost as much as the nesting is deep.
 *
 * A thread is one number: `2 * (stack * nodes + node)`, plus 1 if it yields, which is to say that a match of higher
 * priority ends it. Equal stacks have equal numbers, and 0 is the empty one.
 */
export class MachineMatcher {
  /** The offset up to which the last match read. */
  reach = 0;
  readonly #machine: PatternMachine;
  /** By stack: the stack under its top, and the node to return to, as `stack * nodes + node`. */
  readonly #returns = [0];
  readonly #stacks = new Map<number, number>();
  readonly #states = new Map<string, State>();
  /** By thread: the last `#pass` that reached it. */
  #seen = new Int32Array(0);
  #pass = 0;
  #work = 0;
  readonly #start: State;

  constructor(machine: PatternMachine) {
    this.#machine = machine;
    this.#start = this.#close([2 * machine.entry + (machine.firstMatch ? 1 : 0)], false);
  }

  /** Begins to count the work for a new text. */
  reset(): void {
    this.#work = 0;
  }

  /** The end of the match at `start`; -1 if there is none or it is empty. */
  match(text: string, start: number): number {
    let state = this.#start;
    let end = -1;
    let at = start;
    while (at < text.length) {
      const code = text.codePointAt(at) ?? 0;
      state = state.moves?.get(code) ?? this.#step(state, code);
      if (state.threads.length === 0 && !state.accepts) break;
      at += code > 0xffff ? 2 : 1;
      if (state.accepts) end = at;
    }
    if (at === text.length && at > start && this.#close(state.threads, true).accepts) end = at;
    this.reach = at;
    this.#spend(at - start);
    return end;
  }

  #step(state: State, code: number): State {
    const { kinds, next, other, sets } = this.#machine;
    const moved: number[] = [];
    for (const thread of state.threads) {
      const node = (thread >> 1) % kinds.length;
      if (kinds[node] === READ && contains(sets[other[node]], code)) moved.push(thread + 2 * (next[node] - node));
    }
    const after = this.#close(moved, false);
    if (after.moves) state.moves?.set(code, after);
    return after;
  }

  /** Follows threads as far as they go without reading, depth first, so that their priority is kept. */
  #close(origins: readonly number[], atEnd: boolean): State {
    const { kinds, next, other } = this.#machine;
    const pass = ++this.#pass;
    const threads: number[] = [];
    let accepts = false;
    let visits = 0;
    const pending = [...origins].reverse();
    for (let thread = pending.pop(); thread !== undefined; thread = pending.pop(), visits++) {
      this.#seen = grown(this.#seen, thread + 1);
      const yields = thread & 1;
      if (this.#seen[thread] === pass || (accepts && yields)) continue;
      this.#seen[thread] = pass;
      const node = (thread >> 1) % kinds.length;
      const frame = (thread >> 1) - node;
      const kind = kinds[node];
      if (kind === FORK || kind === LAZY_FORK) {
        const mark = kind === LAZY_FORK ? 1 : yields;
        pending.push(2 * (frame + other[node]) + mark, 2 * (frame + next[node]) + mark);
      } else if (kind === CALL) {
        // A call that is the last thing in its group needs no frame of its own.
        const inner = kinds[next[node]] === RETURN ? frame : this.#push(frame + next[node]) * kinds.length;
        pending.push(2 * (inner + other[node]) + yields);
      } else if (kind === RETURN) {
        if (frame === 0) accepts = true;
        else pending.push(2 * this.#returns[frame / kinds.length] + yields);
      } else if (kind !== READ && atEnd) pending.push(2 * (frame + next[node]) + yields);
      else threads.push(thread);
    }
    this.#spend(visits);
    return this.#stateOf(threads, accepts);
  }

  /** The number of the stack that returns to a place. */
  #push(place: number): number {
    let stack = this.#stacks.get(place);
    if (stack === undefined) {
      stack = this.#returns.push(place) - 1;
      this.#stacks.set(place, stack);
      // Each stack takes room in `#seen`, so this bounds the memory too.
      this.#spend(4 * this.#machine.kinds.length);
    }
    return stack;
  }

  #stateOf(threads: readonly number[], accepts: boolean): State {
    if (threads.length > MOST_THREADS) return { threads, accepts, moves: undefined };
    const key = `${accepts} ${threads}`;
    let state = this.#states.get(key);
    if (!state) {
      state = { threads, accepts, moves: this.#states.size < MOST_STATES ? new Map() : undefined };
      if (state.moves) this.#states.set(key, state);
    }
    return state;
  }

  #spend(steps: number): void {
    const { work } = this.#machine;
    this.#work += steps;
    if (this.#work > work) throw new LimitError("the work of matching a pattern", "limits.work", work);
  }
}
