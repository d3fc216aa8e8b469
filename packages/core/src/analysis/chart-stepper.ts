import type { Bnf } from "../program/bnf.js";
import { END } from "../program/tokens.js";
import { Chart, type State } from "./chart.js";
import { endingOf } from "./endings.js";
import type { Stepper } from "./stepper.js";

class ChartStepper implements Stepper {
  readonly #chart: Chart;
  #state: State;
  /** What this stepper, and those that it was forked from, have spent. All steppers of a grammar share its chart. */
  #work: number;

  constructor(chart: Chart, state: State, work: number) {
    this.#chart = chart;
    this.#state = state;
    this.#work = work;
  }

  feed(token: number): boolean {
    this.#chart.work = this.#work;
    const next = this.#chart.next(this.#state, token);
    this.#work = this.#chart.work;
    if (next && token !== END) this.#state = next;
    return next !== undefined;
  }

  expected(): number[] {
    this.#chart.work = this.#work;
    return this.#chart.expected(this.#state);
  }

  fork(): Stepper {
    return new ChartStepper(this.#chart, this.#state, this.#work);
  }

  finish(): number[] {
    this.#chart.work = this.#work;
    return endingOf(this.#chart, this.#state);
  }
}

const charts = new WeakMap<Bnf, Chart>();

/** A stepper for any grammar, at the start of the input. The productions must hold no markers and no dead ends. */
export function exactChartStepper(bnf: Bnf): Stepper {
  const chart = charts.get(bnf) ?? new Chart(bnf);
  charts.set(bnf, chart);
  return new ChartStepper(chart, chart.start, 0);
}
