import type { Meter } from "../meter.js";
import { type Store, variable } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";

/** What the arguments of a call are unified with, to make one answer. */
export type Row = readonly number[];

/** One call, on frozen arguments, of a predicate that is not made of clauses. */
export class Call {
  readonly store: Store;

  /** @param variables - Those of the latest row: the arguments' own, and the fresh ones. */
  constructor(
    readonly exporter: Exporter,
    readonly meter: Meter,
    public variables: number,
  ) {
    this.store = exporter.store;
  }

  fresh(): number {
    return variable(this.variables++);
  }
}
