import { type Diagnosis, END, type Stepper } from "@cfg/core/internal/runtime";
import { holds } from "./corners.js";
import type { Driver } from "./driver.js";
import type { Endings } from "./endings.js";
import { NODE } from "./graph.js";

/**
 * A place in a graph that all its forks share; finished nodes never change, so a fork is three numbers. What comes of a
 * token depends on the token after it, so the last one fed is held back: it has yet to be shifted over `from..to`.
 */
export class StackStepper implements Stepper {
  readonly #driver: Driver;
  readonly #endings: () => Endings;
  #from: number;
  #to: number;
  #held: number;

  constructor(driver: Driver, endings: () => Endings, from: number, to: number, held: number) {
    this.#driver = driver;
    this.#endings = endings;
    this.#from = from;
    this.#to = to;
    this.#held = held;
  }

  /** A stepper that has read `types[0..count)`, which must start a sentence. It takes over the driver's graph. */
  static after(driver: Driver, endings: () => Endings, types: Int32Array, count: number): StackStepper {
    driver.read(types, count, false);
    const { from, to } = driver.frontier;
    return new StackStepper(driver, endings, from, to, count === 0 ? END : types[count - 1]);
  }

  feed(token: number): boolean {
    const { graph, frontier } = this.#driver;
    this.#step(token);
    if (frontier.from === frontier.to) return false;
    if (token === END) graph.top = frontier.from;
    else {
      this.#from = frontier.from;
      this.#to = frontier.to;
      this.#held = token;
    }
    return true;
  }

  expected(): number[] {
    const { graph, frontier, projections } = this.#driver;
    const expected: number[] = [];
    for (const [ending, tokens] of projections.filters.ending.members.entries()) {
      if (tokens.length === 0) continue;
      this.#step(projections.anyOf(ending));
      const goals = new Set<number>();
      for (let node = frontier.from; node < frontier.to; node = graph.after(node)) {
        goals.add(projections.items.next[projections.itemOf(graph.nodes[node + NODE.STATE])]);
      }
      graph.top = frontier.from;
      const corners = projections.corners(projections.filters.emptinessOf(ending));
      const rows = [...goals].filter((goal) => goal >= projections.items.tokenCount).map((goal) => corners.reach(goal));
      for (const token of tokens) if (goals.has(token) || rows.some((row) => holds(row, token))) expected.push(token);
    }
    return expected;
  }

  fork(): Stepper {
    return new StackStepper(this.#driver, this.#endings, this.#from, this.#to, this.#held);
  }

  /** Filters seldom stand in the way of the shortest ending, and heeding them costs far more, so that is tried first. */
  finish(): number[] {
    const { graph, projections } = this.#driver;
    const shortest = this.#endings().shortest(graph, this.#from, this.#to, this.#held, false);
    if (projections.filters.ending.members.length === 1) return shortest;
    const trial = this.fork();
    if (shortest.every((token) => trial.feed(token)) && trial.feed(END)) return shortest;
    return this.#endings().shortest(graph, this.#from, this.#to, this.#held, true);
  }

  #step(lookahead: number): void {
    this.#driver.shift(this.#from, this.#to, this.#held, lookahead);
  }
}

/** As `Engine.diagnose`: one pass finds the place, and a second stops there, since a pass overwrites its stack. */
export function diagnose(driver: Driver, endings: () => Endings, types: Int32Array, count: number): Diagnosis {
  const index = driver.read(types, count, false);
  return { index, expected: StackStepper.after(driver, endings, types, index).expected() };
}
