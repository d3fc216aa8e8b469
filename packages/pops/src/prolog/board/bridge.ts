import { type Attempts, type Builtin, Context } from "../builtins/context.js";
import type { Meter } from "../meter.js";
import type { Cell } from "../terms/cell.js";
import { SMALL } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";
import { Freezer, Thawer } from "../terms/transfer.js";
import { Call, type Row } from "./call.js";

const NO_VARIABLES: Cell[] = [];

/** Lets the board, whose terms are frozen, use the built-ins, which work on cells; and the other way round. */
export class Bridge {
  readonly thawer: Thawer;
  readonly context: Context;
  readonly #fresh = () => this.context.trail.fresh();

  constructor(
    readonly exporter: Exporter,
    readonly meter: Meter,
  ) {
    this.thawer = new Thawer(exporter.store);
    this.context = new Context(meter, exporter.operators, false);
  }

  thaw(terms: readonly number[], variables: Cell[] = [], fresh = this.#fresh): Cell[] {
    const cells = new Array<Cell>(terms.length);
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at];
      cells[at] = (term & 7) === SMALL ? term >> 3 : this.thawer.thaw(term, variables, fresh);
    }
    return cells;
  }

  /** Runs a built-in. Here a row is the value of each variable of the arguments; `true` binds none. */
  run(builtin: Builtin, args: readonly number[], call: Call): boolean | Row | Iterator<Row> {
    const variables = call.variables === 0 ? NO_VARIABLES : new Array<Cell>(call.variables);
    const cells = this.thaw(args, variables);
    const { trail } = this.context;
    trail.boundary = trail.age;
    const outcome = builtin(cells, this.context);
    if (typeof outcome !== "boolean") return this.#rows(outcome, variables, call);
    return trail.length === 0 ? outcome : (this.#row(outcome, variables, call) ?? false);
  }

  *#rows(attempts: Attempts, variables: readonly Cell[], call: Call): Iterator<Row> {
    const { trail } = this.context;
    for (let done: boolean | undefined; !done; ) {
      trail.boundary = trail.age;
      const attempt = attempts.next();
      done = attempt.done;
      const row = this.#row(attempt.value, variables, call);
      if (row) yield row;
      else this.meter.spend(1);
    }
  }

  /** Freezes the outcome of an attempt, and unbinds everything, since other calls share the trail. */
  #row(holds: boolean, variables: readonly Cell[], call: Call): Row | undefined {
    const freezer = new Freezer(this.exporter.store, this.meter);
    const row = holds ? freezer.freeze(variables) : undefined;
    call.variables = freezer.variables.length;
    this.context.trail.undo(0);
    return row;
  }

  /** A JavaScript predicate as a built-in, for a depth-first caller. */
  builtinOf(relation: (args: readonly number[], call: Call) => boolean | Iterator<Row>): Builtin {
    return (cells, context) => {
      const freezer = new Freezer(this.exporter.store, this.meter);
      const args = freezer.freeze(cells);
      const rows = relation(args, new Call(this.exporter, this.meter, freezer.variables.length));
      if (typeof rows === "boolean") return rows;
      return {
        next: () => {
          const { done, value } = rows.next();
          if (done) return { done, value: false };
          const row = this.thaw(value, [...freezer.variables], () => context.trail.fresh());
          return { value: row.every((cell, at) => context.unify(cell, cells[at])) };
        },
      };
    };
  }
}
