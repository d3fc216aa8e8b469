import type { Chart, State } from "../../analysis/chart.js";

/** The table has this many cells, or one row if that is longer. */
const CELLS = 1 << 16;

/**
 * The steps of a chart that have been taken before, as a dense table. Records are alike, so they pass through the same
 * few states, and indexing this costs a fraction of the chart's own hashing.
 */
export class StepTable {
  /** The state that the tokens so far lead to. */
  state: State;
  readonly #chart: Chart;
  readonly #width: number;
  /** By `row * width + token`: the next row, or 0 if that is not known. Row 0 is the start, which nothing leads to. */
  readonly #cells: Int32Array;
  /** By row its state, and the reverse. */
  #states: State[];
  readonly #rows = new Map<State, number>();
  /** That of `state`, or -1 if the table had no room for it. */
  #row = 0;

  constructor(chart: Chart) {
    this.state = chart.start;
    this.#chart = chart;
    this.#width = chart.corners.bnf.tokens.length;
    this.#cells = new Int32Array(Math.max(CELLS, this.#width));
    this.#states = [chart.start];
  }

  get bytes(): number {
    return this.#cells.byteLength;
  }

  /** Goes back to the start. A full table is emptied, since the input may have moved on to other states. */
  restart(): void {
    this.state = this.#chart.start;
    this.#chart.work = 0;
    this.#row = 0;
    if (this.#hasRoom) return;
    this.#cells.fill(0);
    this.#states = [this.state];
    this.#rows.clear();
  }

  /** Takes a token, if it can stand there. */
  take(token: number): boolean {
    const row = this.#row < 0 ? 0 : this.#cells[this.#row * this.#width + token];
    if (row === 0) return this.#learn(token);
    this.#row = row;
    this.state = this.#states[row];
    return true;
  }

  get #hasRoom(): boolean {
    return (this.#states.length + 1) * this.#width <= this.#cells.length;
  }

  #learn(token: number): boolean {
    const state = this.#chart.next(this.state, token);
    if (!state) return false;
    if (!this.#rows.has(state) && this.#hasRoom) this.#rows.set(state, this.#states.push(state) - 1);
    const row = this.#rows.get(state) ?? -1;
    if (this.#row >= 0 && row >= 0) this.#cells[this.#row * this.#width + token] = row;
    this.#row = row;
    this.state = state;
    return true;
  }
}
