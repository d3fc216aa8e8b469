import { once } from "@cfg/core/internal/compile";
import { library } from "../library/library.js";
import { type Clause, type Database, type Goal, indicator, Op, type Predicate } from "../load/database.js";
import { Store } from "../terms/store.js";
import { Thawer } from "../terms/transfer.js";
import { assemble, type Linker } from "./assembler.js";
import { ClauseList } from "./clause-list.js";
import type { Procedure } from "./code.js";

/** The predicates of a program or of the library, each compiled when it is first called. All queries share them. */
export class ProcedureTable {
  readonly #procedures: (Procedure | undefined)[] = [];
  readonly #compiled = new Map<Procedure, ClauseList>();
  readonly #isLibrary: boolean;

  constructor(readonly database: Database) {
    this.#isLibrary = database === library();
  }

  at(number: number): Procedure {
    const predicate = this.database.predicates[number];
    this.#procedures[number] ??= { predicate, number: this.#isLibrary ? -1 : number, plain: undefined };
    return this.#procedures[number];
  }

  named(name: string, arity: number): Procedure | undefined {
    const number = this.database.numbers.get(indicator(name, arity));
    return number === undefined ? undefined : this.at(number);
  }

  /** The clauses that a procedure has in the text. `thawer` reads a store with the terms of this database. */
  clausesOf(procedure: Procedure, thawer: Thawer): ClauseList {
    const { clauses, dynamic, tabled } = procedure.predicate;
    const list = this.#compiled.get(procedure) ?? this.compile(clauses, thawer, procedure.predicate);
    this.#compiled.set(procedure, list);
    if (!dynamic && !tabled) procedure.plain = list;
    return list;
  }

  compile(clauses: readonly Clause[], thawer: Thawer, predicate?: Predicate): ClauseList {
    const linker: Linker = {
      thawer,
      own: this.database.own,
      callee: ({ op, target }: Goal) => (op === Op.call ? this : libraryTable().table).at(target),
      rule: () => libraryProcedure("$rule", 3),
    };
    const list = new ClauseList();
    for (const clause of clauses) list.add(assemble(clause, linker, predicate));
    list.seal();
    return list;
  }
}

/** The library has a store of its own, so its cells must not claim a place in that of a query. */
export const libraryTable: () => { table: ProcedureTable; thawer: Thawer } = /* @__PURE__ */ once(() => ({
  table: new ProcedureTable(library()),
  thawer: new Thawer(new Store(library().store), false),
}));

export const libraryProcedure = (name: string, arity: number) => libraryTable().table.named(name, arity) as Procedure;
