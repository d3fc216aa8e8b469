import type { Builtin } from "../builtins/context.js";
import { BUILTIN_NUMBERS, BUILTINS } from "../builtins/table.js";
import { indicator, isPrivate } from "../load/database.js";
import type { Meter } from "../meter.js";
import type { Cell } from "../terms/cell.js";
import type { Thawer } from "../terms/transfer.js";
import { Census } from "./census.js";
import { ClauseStore } from "./clause-store.js";
import type { Procedure } from "./code.js";
import type { Printer } from "./output.js";
import { libraryTable, type ProcedureTable } from "./procedures.js";

/** The answers of a complete table: for each, the frozen values of the call's variables. */
export type TableAnswers = readonly (readonly number[])[];

/** What depth-first search needs of the board. */
export interface Tables {
  /** Whether a table is being completed. */
  readonly completing: boolean;
  /** The answers to a call, if its table is complete. If not, the board sets about it, and the caller must ask again. */
  answers(predicate: number, args: readonly number[], variables: number, caller: Searcher): TableAnswers | undefined;
  /** Forgets all tables, unless one is being completed. */
  abolish(): void;
  /** A predicate of the program that is written in JavaScript. */
  foreign(predicate: number): Builtin;
}

/** A search, as its query and the board see it. */
export interface Searcher {
  /** Makes it throw, when it next runs, what the goal that it waits for threw. */
  raise(error: unknown): void;
  count(census: Census): void;
}

/** No step makes more than this. */
const MOST_BYTES_PER_STEP = 400;

/** All that the JavaScript heap holds, garbage too; or infinity where the platform does not say. */
function heapBytes(): number {
  const { process } = globalThis as { process?: { memoryUsage?(): { heapUsed: number } } };
  return process?.memoryUsage?.().heapUsed ?? Number.POSITIVE_INFINITY;
}

/** What the depth-first searches of one query share. */
export class Session {
  readonly clauses: ClauseStore;
  /** The values of `nb_setval/2`. */
  readonly globals = new Map<string, Cell>();
  /** The searches that may go on. */
  readonly searches = new Set<Searcher>();
  /** By arity and name. */
  readonly #resolved: Map<string, Procedure | Builtin>[] = [];
  #counted = 0;
  #countedAt = 0;

  constructor(
    readonly program: ProcedureTable,
    readonly thawer: Thawer,
    readonly meter: Meter,
    readonly tables: Tables,
    readonly output: Printer,
  ) {
    this.clauses = new ClauseStore(program, thawer, () => tables.abolish());
  }

  get bytes(): number {
    return this.#counted + this.clauses.bytes + 2 * this.output.held;
  }

  /** What a goal calls that is known only now. The program's own predicate comes first. */
  resolve(name: string, arity: number): Procedure | Builtin | undefined {
    this.#resolved[arity] ??= new Map();
    const found =
      this.#resolved[arity].get(name) ??
      this.clauses.own(name, arity) ??
      BUILTINS[BUILTIN_NUMBERS.get(indicator(name, arity)) ?? -1] ??
      (isPrivate(name) ? undefined : libraryTable().table.named(name, arity));
    if (found) this.#resolved[arity].set(name, found);
    return found;
  }

  /** Counts what the searches hold, if by now that can have grown by much. None of them may be running. */
  measure(): void {
    const { work, limits } = this.meter;
    if ((work - this.#countedAt) * MOST_BYTES_PER_STEP < Math.max(limits.memory / 2, this.#counted)) return;
    this.#countedAt = work;
    // A census takes longer than the steps since the last, and while the whole heap is small it could find nothing amiss.
    if (this.#counted === 0 && heapBytes() < limits.memory / 4) return;
    this.#counted = Census.take((census) => {
      for (const search of this.searches) search.count(census);
      census.addCells(this.globals.values());
      census.addCells(this.clauses.constants());
    });
  }

  /** Forgets a search that is given up, and the memory that it held. */
  abandon(search: Searcher): void {
    this.searches.delete(search);
    this.#counted = 0;
  }
}
