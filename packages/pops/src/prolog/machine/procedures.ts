import { type Clause, type Database, type Goal, indicator, Op, type Predicate } from "../load/database.js";
import type { Exporter } from "../terms/term-object.js";
import { Call, type Row } from "./call.js";
import { ClauseIndex, type IndexNode, indexNode } from "./clause-index.js";
import { foreignRelation, type JsPredicate } from "./foreign.js";
import { metaClause } from "./meta.js";
import type { Meter } from "./meter.js";

/** A database with what cannot be posted to a worker. All queries on a program share it. */
export interface Runnable {
  readonly database: Database;
  /** By indicator. */
  readonly foreign: ReadonlyMap<string, JsPredicate>;
  /** By predicate; each is made when it is first called. */
  readonly indexes: (IndexNode | undefined)[];
}

export function runnable(database: Database, foreign: ReadonlyMap<string, JsPredicate>): Runnable {
  return { database, foreign, indexes: database.predicates.map(() => undefined) };
}

/** Finds what a goal of one query calls. */
export class Procedures {
  readonly database: Database;
  readonly index: ClauseIndex;
  readonly #relations = new Map<Predicate, (args: readonly number[], call: Call) => boolean | Iterator<Row>>();
  readonly #unfinished = new Set<Iterator<unknown>>();
  readonly #goals = new WeakMap<Goal, number>();
  #goalCount = 0;

  constructor(
    readonly program: Runnable,
    readonly exporter: Exporter,
    readonly meter: Meter,
  ) {
    this.database = program.database;
    this.index = new ClauseIndex(exporter.store);
  }

  isOnBoard(goal: Goal): boolean {
    return goal.op === Op.call && !this.database.predicates[goal.target].boardless;
  }

  /** The JavaScript predicate that a goal calls, if it calls one. */
  relationOf(goal: Goal) {
    const predicate = goal.op === Op.call ? this.database.predicates[goal.target] : undefined;
    if (!predicate?.foreign) return undefined;
    if (!this.#relations.has(predicate)) {
      const key = indicator(predicate.name, predicate.arity);
      const solve = this.program.foreign.get(key);
      if (solve) this.#relations.set(predicate, foreignRelation(key, solve, this.#unfinished));
    }
    return this.#relations.get(predicate);
  }

  /** The clauses whose heads may unify with the frozen arguments of a goal. */
  clausesFor(goal: Goal, args: readonly number[], variables: number): readonly Clause[] {
    if (goal.op === Op.choose) return goal.branches;
    if (goal.op === Op.meta)
      return [metaClause(this.database, goal, args, new Call(this.exporter, this.meter, variables))];
    const { indexes } = this.program;
    const root = indexes[goal.target] ?? indexNode(this.database.predicates[goal.target].clauses);
    indexes[goal.target] = root;
    return this.index.candidates(root, args);
  }

  /** A number that no other goal has. */
  numberOf(goal: Goal): number {
    let number = this.#goals.get(goal);
    if (number === undefined) {
      number = this.#goalCount++;
      this.#goals.set(goal, number);
    }
    return number;
  }

  /** Tells the iterators of JavaScript predicates that no more is wanted of them. */
  close(): void {
    for (const iterator of this.#unfinished) iterator.return?.();
    this.#unfinished.clear();
  }
}
