import { rank } from "../../base/code-points.js";
import type { Automaton, LexerState } from "../../program/automaton.js";

/** The most cells of a table by state and class. States beyond it, far from any start, have their edges searched. */
const TABLE_CELLS = 1 << 20;

/** Code points below this have their class in a table: ASCII at first, the whole basic plane once a text needs it. */
const ASCII = 0x80;
const BASIC_PLANE = 0x10000;

/** An automaton's edges, arranged for looking up. */
export class Transitions {
  readonly #states: readonly LexerState[];
  readonly #width: number;
  readonly #table: Int32Array;
  /** Where each run of code points of one class begins, and that class. */
  readonly #bounds: Int32Array;
  readonly #runClasses: Int32Array;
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
    this.#bounds = Int32Array.from(runs, ([from]) => from);
    this.#runClasses = Int32Array.from(runs, ([, member]) => member);
    this.#classes = this.#classesBelow(ASCII);
  }

  /** The state after reading a code point; 0 if no token goes on with it. */
  next(state: number, code: number): number {
    const member = code < this.#classes.length ? this.#classes[code] : this.#classOf(code);
    const cell = state * this.#width + member;
    return cell < this.#table.length ? this.#table[cell] : this.#search(state, member);
  }

  #classOf(code: number): number {
    if (code < BASIC_PLANE) this.#classes = this.#classesBelow(BASIC_PLANE);
    return this.#runClasses[rank(this.#bounds, code) - 1];
  }

  #classesBelow(limit: number): Int32Array {
    const classes = new Int32Array(limit);
    for (const [run, from] of this.#bounds.entries()) {
      if (from >= limit) break;
      classes.fill(this.#runClasses[run], from, this.#bounds.at(run + 1));
    }
    return classes;
  }

  #search(state: number, member: number): number {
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
