import type { ItemTable } from "@cfg/core/internal/runtime";

/** In place of a next state: take the one on top of the stack, or stop. */
export const POP = 0;
export const REJECT = -1;
export const ACCEPT = -2;

/** The fields of an action, which its pushes and then its reports follow. */
export const HEADER = 5;

/** The default table as the driver runs it: a pushdown automaton that does all it can for one token in one step. */
export interface Pushdown {
  /** From `packRows`: by state and token, the index of an action. A state is the place of its row. */
  readonly cells: Int32Array;
  /**
   * An action is `HEADER` fields: the next state; 1 to pass the token; how far beyond the position the next state's
   * token is; and how many numbers it pushes and reports. A report is an origin and 1 if it ends after the token.
   */
  readonly actions: Int32Array;
  readonly start: number;
}

/** What this engine puts in a `Program`. */
export interface LlEngineTables {
  readonly pushdown: Pushdown;
  /** For errors, recovery and completion. */
  readonly items: ItemTable;
}
