import type { ItemTable } from "@cfg/core/internal/runtime";

/** In place of a next state: take the one on top of the stack, or stop. */
export const STATES = { POP: 0, REJECT: -1, ACCEPT: -2 } as const;

/** The fields of an action. The states that it pushes follow them, and then its reports. */
export const ACTION = {
  /** A state, or one of `STATES`. */
  NEXT: 0,
  /** 1 if it passes the token, and otherwise 0. */
  ADVANCE: 1,
  /** How far beyond the position the token is that the next state decides by. */
  PEEK: 2,
  /** How many states it pushes. */
  PUSHES: 3,
  /** How many numbers its reports take. Each is an origin, and 1 if that ends after the token. */
  REPORTS: 4,
  HEADER: 5,
} as const;

/** The default table as the driver runs it: a pushdown automaton that does all it can for one token in one step. */
export interface Pushdown {
  /** From `packRows`: by state and token, the index of an action. A state is the place of its row. */
  readonly cells: Int32Array;
  /** One after another, each laid out as `ACTION` says. */
  readonly actions: Int32Array;
  readonly start: number;
}

/** What this engine puts in a `Program`. */
export interface LlEngineTables {
  readonly pushdown: Pushdown;
  /** For errors, recovery and completion. */
  readonly items: ItemTable;
}
