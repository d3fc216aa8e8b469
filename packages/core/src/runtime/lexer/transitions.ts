import { rank } from "../../base/code-points.js";
import type { Automaton, LexerState } from "../../program/automaton.js";
import { ASCII_LIMIT, BASIC_PLANE_LIMIT } from "./characters.js";

/** The most cells of a table by state and class. States beyond it, far from any start, have their edges searched. */
const TABLE_CELLS = 1 << 20;

/** An automaton's edges, arranged for looking up. */
export class Transitions {
  readonly #states: readonly LexerState[];
  /** The number of classes. */
  readonly #width: number;
  /** At `state * width + class`: the next state, or 0. */
  readonly #table: Int32Array;
  /** The code points fall into runs of one class. This is where each run begins, in rising order. */
  readonly #runStarts: Int32Array;
  /** By run: its class. */
  readonly #runClasses: Int32Array;
  /** By code point: its class. It covers ASCII at first, and the whole basic plane once a text needs that. */
  #classes: Int32Array;

  constructor({ classes, states }: Pick<Automaton, "classes" | "states">) {
    this.#states = states;
    this.#width = classes.length;
    const rows = Math.min(states.length, Math.floor(TABLE_CELLS / classes.length));
    this.#table = new Int32Array(rows * classes.length);
    for (let state = 0; state < rows; state++) {
      const { edges } = states[state];
      for (let i = 0; i < edges.length; i += 2) this.#table[state * classes.length + edges[i]] = edges[i + 1];
    }
    const runs = classes.flatMap((set, member) => set.filter((_, i) => i % 2 === 0).map((from) => [from, member]));
    runs.sort((a, b) => a[0] - b[0]);
    this.#runStarts = Int32Array.from(runs, ([from]) => from);
    this.#runClasses = Int32Array.from(runs, ([, member]) => member);
    this.#classes = this.#classesBelow(ASCII_LIMIT);
  }

  /** The state after reading a code point; 0 if no token goes on with it. */
  next(state: number, code: number): number {
    return this.follow(state, this.classOf(code));
  }

  /** The state after reading any member of a class. */
  follow(state: number, member: number): number {
    const cell = state * this.#width + member;
    return cell < this.#table.length ? this.#table[cell] : this.#searchEdges(state, member);
  }

  classOf(code: number): number {
    return code < this.#classes.length ? this.#classes[code] : this.#searchRuns(code);
  }

  #searchRuns(code: number): number {
    if (code < BASIC_PLANE_LIMIT) this.#classes = this.#classesBelow(BASIC_PLANE_LIMIT);
    return this.#runClasses[rank(this.#runStarts, code) - 1];
  }

  #classesBelow(limit: number): Int32Array {
    const classes = new Int32Array(limit);
    for (const [run, from] of this.#runStarts.entries()) {
      if (from >= limit) break;
      classes.fill(this.#runClasses[run], from, this.#runStarts[run + 1]);
    }
    return classes;
  }

  #searchEdges(state: number, member: number): number {
    const { edges } = this.#states[state];
    for (let low = 0, high = edges.length >> 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (edges[2 * middle] === member) return edges[2 * middle + 1];
      if (edges[2 * middle] < member) low = middle + 1;
      else high = middle;
    }
    return 0;
  }
}
