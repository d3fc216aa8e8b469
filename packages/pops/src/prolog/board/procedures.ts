import type { Builtin } from "../builtins/context.js";
import type { ClauseList } from "../depth-first/clause-list.js";
import { ProcedureTable } from "../depth-first/procedures.js";
import type { Session } from "../depth-first/session.js";
import { type Clause, type Database, type Goal, indicator, Op } from "../load/database.js";
import { variable } from "../terms/store.js";
import type { Bridge } from "./bridge.js";
import type { Call, Row } from "./call.js";
import { ClauseIndex, type IndexNode, indexNode } from "./clause-index.js";
import { foreignRelation, type JsPredicate } from "./foreign.js";
import { metaClauses } from "./meta.js";

/** A database with what cannot be posted to a worker. All queries on a program share it. */
export interface Runnable {
  readonly database: Database;
  /** By indicator. */
  readonly foreign: ReadonlyMap<string, JsPredicate>;
  /** By predicate; each is made when it is first called. */
  readonly indexes: (IndexNode | undefined)[];
  readonly depthFirst: ProcedureTable;
}

export function runnable(database: Database, foreign: ReadonlyMap<string, JsPredicate>): Runnable {
  const indexes = database.predicates.map(() => undefined);
  return { database, foreign, indexes, depthFirst: new ProcedureTable(database) };
}

type Relation = (args: readonly number[], call: Call) => boolean | Iterator<Row>;

/** Finds what a goal on the board calls, for one query. */
export class Procedures {
  readonly database: Database;
  readonly index: ClauseIndex;
  readonly #relations = new Map<number, Relation>();
  readonly #unfinished = new Set<Iterator<unknown>>();
  readonly #goals = new WeakMap<Goal, number>();
  readonly #searches = new WeakMap<Goal, ClauseList>();
  #goalCount = 0;

  constructor(
    readonly program: Runnable,
    readonly bridge: Bridge,
  ) {
    this.database = program.database;
    this.index = new ClauseIndex(bridge.exporter.store);
  }

  /** Whether a goal is handed to the depth-first machine. */
  isSearched(goal: Goal, session: Session): boolean {
    if (goal.op !== Op.call) return goal.op === Op.search || goal.op === Op.library;
    const { ordered, selection, dynamic } = this.database.predicates[goal.target];
    if (dynamic) {
      session.clauses.tabledFrom.add(goal.target);
      if (session.clauses.hasChanged(session.program.at(goal.target))) return true;
    }
    return ordered !== undefined && selection === undefined;
  }

  isOnBoard(goal: Goal): boolean {
    if (goal.op !== Op.call) return false;
    const { boardless, ordered } = this.database.predicates[goal.target];
    return !boardless && ordered === undefined;
  }

  /** The JavaScript predicate with a number, if that is one. */
  relation(number: number): Relation | undefined {
    const { foreign, name, arity } = this.database.predicates[number];
    if (!foreign) return undefined;
    if (!this.#relations.has(number)) {
      const key = indicator(name, arity);
      const solve = this.program.foreign.get(key);
      if (solve) this.#relations.set(number, foreignRelation(key, solve, this.#unfinished));
    }
    return this.#relations.get(number);
  }

  /** The same, for a depth-first caller. */
  builtin(number: number): Builtin {
    return this.bridge.builtinOf(this.relation(number) as Relation);
  }

  /** The clauses of a predicate whose heads may unify with frozen arguments. */
  candidates(number: number, args: readonly number[]): readonly Clause[] {
    const { indexes } = this.program;
    const { selection, clauses } = this.database.predicates[number];
    const root = indexes[number] ?? indexNode(selection ?? clauses);
    indexes[number] = root;
    return this.index.candidates(root, args);
  }

  /** The same for any goal that is made of clauses. */
  clausesFor(goal: Goal, args: readonly number[], variables: number): readonly Clause[] {
    if (goal.op === Op.choose) return goal.branches;
    if (goal.op === Op.meta) return metaClauses(this.database, this.bridge.exporter, goal, args, variables);
    return this.candidates(goal.target, args);
  }

  /** The clauses with which the depth-first machine solves a goal. */
  searchFor(goal: Goal): ClauseList {
    let list = this.#searches.get(goal);
    if (!list) {
      const head = goal.args.map((_, at) => variable(at));
      const clauses =
        goal.op === Op.search ? goal.branches : [{ head, body: [{ ...goal, args: head }], variables: head.length }];
      list = this.program.depthFirst.compile(clauses, this.bridge.thawer);
      this.#searches.set(goal, list);
    }
    return list;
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
