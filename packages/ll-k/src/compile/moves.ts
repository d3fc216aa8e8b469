import { END } from "@cfg/core/internal/runtime";
import { type Decision, NONE } from "./decision.js";
import type { Table } from "./table.js";

/** The most expansions in one action. After that many, the rest is left to another state. */
const MOST_EXPANSIONS = 32;
/**
 * Expanding a row ahead of time copies its cases into the state that leads to it. This is about how many cells that may
 * add in all; in a huge grammar, rows with many cases get a state of their own instead.
 */
const COPIED_CELLS = 250_000;

/** What is left of an alternative, as a linked list of steps. Equal suffixes are one object. */
interface Suffix {
  readonly id: number;
  /** A step as in the table, or at the end the filter. */
  readonly step: number | readonly number[];
  readonly rest: Suffix | undefined;
  /** None of its steps reads or tests a token. */
  readonly onlyReports: boolean;
}

/** Within a decision that needs more tokens than the next one, which is `first`. */
interface Peek {
  readonly row: number;
  readonly decision: Decision;
  readonly first: number;
  /** How many tokens beyond `first` the one is that `decision` looks at. */
  readonly depth: number;
}

/** A state of the pushdown automaton. Its stack holds suffixes. */
export type State = Suffix | Peek;

/** All that a state does for one token, in the order of the fields. */
export interface Action {
  /** Pairs of an origin and 1 if it ends after the token, else 0. */
  readonly reports: readonly number[];
  /** Bottom first. */
  readonly pushes: readonly State[];
  /** Whether it passes the token. */
  readonly advance: 0 | 1;
  /** How far ahead the token is that the next state decides by. */
  readonly peek: number;
  readonly next: State | "pop" | "accept" | "reject";
}

const REJECTION: Action = { reports: [], pushes: [], advance: 0, peek: 0, next: "reject" };
/** Stands for every token that a state does not name. */
const OTHER = -1;

/**
 * The moves of the pushdown automaton, found by running the table ahead of time.
 *
 * Once the next token is known, every expansion up to the step that reads it is known
 * too, and so are the reports just after it; the driver does all of them as one action.
 */
export class Moves {
  readonly start: State;
  readonly #table: Table;
  readonly #suffixes = new Map<string, Suffix>();
  readonly #peeks = new Map<Decision, Peek>();
  /** By row and alternative. */
  readonly #bodies: (Suffix | undefined)[][];
  readonly #mostCases: number;

  constructor(table: Table) {
    this.#table = table;
    this.#bodies = table.rows.map(({ alternatives }) =>
      alternatives.map(({ steps, notBefore }) =>
        steps.reduceRight<Suffix | undefined>(
          (rest, step) => this.#prepend(step, rest),
          notBefore.length > 0 ? this.#prepend(notBefore, undefined) : undefined,
        ),
      ),
    );
    this.start = this.#prepend(table.tokenCount, this.#prepend(END, undefined));
    this.#mostCases = Math.max(2, COPIED_CELLS / this.#suffixes.size);
  }

  /** The tokens that a state may treat specially, and what it does for all others. */
  casesOf(state: State): { tokens: ReadonlySet<number>; otherwise: Action } {
    if ("decision" in state) return { tokens: new Set(state.decision.cases.keys()), otherwise: this.act(state, OTHER) };
    const tokens = new Set<number>();
    return { tokens, otherwise: this.#run([state], OTHER, tokens) };
  }

  /** What a state does when it sees a token. */
  act(state: State, token: number): Action {
    if (!("decision" in state)) return this.#run([state], token);
    const { row, decision, first, depth } = state;
    const outcome = decision.cases.get(token) ?? decision.otherwise;
    if (typeof outcome !== "number") return this.#peek([], [], { row, decision: outcome, first, depth: depth + 1 });
    if (outcome === NONE) return REJECTION;
    const body = this.#bodies[row][outcome];
    return this.#run(body ? [body] : [], first);
  }

  /**
   * The usual LL parser on a known token, until it matches that token, needs a later one, or has emptied `stack`.
   * `named` collects the tokens that would have made a difference on the way.
   */
  #run(stack: Suffix[], token: number, named?: Set<number>): Action {
    const { tokenCount, rows } = this.#table;
    const reports: number[] = [];
    let expansions = 0;
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { step, rest } = top;
      if (rest) stack.push(rest);
      if (typeof step !== "number") {
        // A filter.
        if (named) for (const forbidden of step) named.add(forbidden);
        if (step.includes(token)) return REJECTION;
      } else if (step < 0) {
        // A marker.
        reports.push(~step, 0);
      } else if (step < tokenCount) {
        // Match.
        named?.add(step);
        if (step !== token) return REJECTION;
        return token === END ? { ...REJECTION, reports, next: "accept" } : this.#pass(stack, reports);
      } else {
        // Expand. A state that is just this row must, or nothing ever would.
        const row = step - tokenCount;
        const { decision } = rows[row];
        const isOwnState = expansions === 0 && stack.length === 0 && reports.length === 0;
        if (!isOwnState && (expansions >= MOST_EXPANSIONS || decision.cases.size > this.#mostCases)) {
          return {
            reports,
            pushes: this.#joinReports(stack),
            advance: 0,
            peek: 0,
            next: this.#prepend(step, undefined),
          };
        }
        expansions++;
        if (named) for (const one of decision.cases.keys()) named.add(one);
        const outcome = decision.cases.get(token) ?? decision.otherwise;
        if (typeof outcome !== "number")
          return this.#peek(stack, reports, { row, decision: outcome, first: token, depth: 1 });
        if (outcome === NONE) return REJECTION;
        const body = this.#bodies[row][outcome];
        if (body) stack.push(body);
      }
    }
    return { reports, pushes: [], advance: 0, peek: 0, next: "pop" };
  }

  /** The action that passes the token, and reports the origins that end with it. */
  #pass(stack: Suffix[], reports: number[]): Action {
    let next = stack.pop();
    while (typeof next?.step === "number" && next.step < 0) {
      reports.push(~next.step, 1);
      next = next.rest ?? stack.pop();
    }
    return { reports, pushes: this.#joinReports(stack), advance: 1, peek: 0, next: next ?? "pop" };
  }

  /** The action that goes on to look at a later token. */
  #peek(stack: readonly Suffix[], reports: readonly number[], peek: Peek): Action {
    const next = this.#peeks.get(peek.decision) ?? peek;
    this.#peeks.set(peek.decision, next);
    return { reports, pushes: this.#joinReports(stack), advance: 0, peek: peek.depth, next };
  }

  /** Makes one state of neighbours that only report. */
  #joinReports(stack: readonly Suffix[]): Suffix[] {
    const joined: Suffix[] = [];
    for (const state of stack) {
      let top = joined.at(-1);
      if (!state.onlyReports || !top?.onlyReports) {
        joined.push(state);
        continue;
      }
      const steps: Suffix["step"][] = [];
      for (let rest: Suffix | undefined = state; rest; rest = rest.rest) steps.push(rest.step);
      for (const step of steps.reverse()) top = this.#prepend(step, top);
      joined[joined.length - 1] = top;
    }
    return joined;
  }

  #prepend(step: Suffix["step"], rest: Suffix | undefined): Suffix {
    const key = `${typeof step === "number" ? "" : "!"}${step} ${rest?.id}`;
    let known = this.#suffixes.get(key);
    if (!known) {
      const onlyReports = typeof step === "number" && step < 0 && (rest?.onlyReports ?? true);
      known = { id: this.#suffixes.size, step, rest, onlyReports };
      this.#suffixes.set(key, known);
    }
    return known;
  }
}
