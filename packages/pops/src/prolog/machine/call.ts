import { Fault } from "../fault.js";
import { isVariable, NIL, type Store, variable } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";
import type { Meter } from "./meter.js";

/** What the arguments of a call are unified with, to make one answer. */
export type Row = readonly number[];

/** A predicate that is not made of clauses. It gives a verdict, its only answer, or a source of answers. */
export type Relation = (args: readonly number[], call: Call) => boolean | Row | Iterator<Row>;

const BYTES_PER_ITEM = 64;

/** What a relation can use and ask of one call. */
export class Call {
  readonly store: Store;

  /** @param variables - Those of the arguments, and the fresh ones so far. */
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

  /** Terms whose number a program chose, and which may be too many to make. */
  terms(length: number, item: (index: number) => number): number[] {
    this.meter.spend(length);
    this.meter.check(length * BYTES_PER_ITEM);
    return Array.from({ length }, (_, index) => item(index));
  }

  /** A list of such terms. */
  list(length: number, item: (index: number) => number, tail = NIL): number {
    return this.store.list(this.terms(length, item), tail);
  }

  /** The fault for an argument that is not what it must be. */
  wrong(term: number, wanted: string): Fault {
    if (isVariable(term)) {
      return new Fault(
        "unbound-argument",
        `expected ${wanted}, found an unbound variable`,
        "bind it in an earlier goal",
      );
    }
    const message = `expected ${wanted}, found ${this.exporter.show(term)}`;
    return new Fault("wrong-type", message, "check the arguments and their order");
  }

  integer(term: number): number | bigint {
    const value = this.store.integerOf(term);
    if (value === undefined) throw this.wrong(term, "an integer");
    return value;
  }

  natural(term: number): number | bigint {
    const value = this.integer(term);
    if (value < 0) throw this.wrong(term, "an integer that is not negative");
    return value;
  }

  /** The items at the front of a term, and what follows them. */
  unlist(term: number): { items: number[]; tail: number } {
    const parts = this.store.unlist(term);
    this.meter.spend(parts.items.length);
    return parts;
  }

  /** The items of a proper list. */
  items(term: number): number[] {
    const { items, tail } = this.unlist(term);
    if (tail !== NIL) throw this.wrong(isVariable(tail) ? tail : term, "a list");
    return items;
  }
}
