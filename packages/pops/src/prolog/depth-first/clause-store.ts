import type { Attempts, Context } from "../builtins/context.js";
import { BUILTIN_NUMBERS } from "../builtins/table.js";
import { Fault } from "../fault.js";
import { isReserved } from "../load/compile.js";
import { indicator, newPredicate, type Predicate } from "../load/database.js";
import { type Cell, isStruct, resolve, Struct, struct, Var } from "../terms/cell.js";
import { fold } from "../terms/fold.js";
import type { Thawer } from "../terms/transfer.js";
import { codeOf, matchHead } from "./assembler.js";
import { nextMatch } from "./chain.js";
import { ClauseList } from "./clause-list.js";
import { EXIT, Instruction, NEVER, type Procedure } from "./code.js";
import { build, Pattern, PatternMaker } from "./pattern.js";
import { libraryProcedure, libraryTable, type ProcedureTable } from "./procedures.js";

/** For each step that a clause costs: its patterns, its entry and its links in the indexes. */
const BYTES_PER_CLAUSE = 1200;

/** The name and the resolved arguments of a goal or a head. */
export function partsOf(cell: Cell, context: Context): { name: string; args: readonly Cell[] } {
  if (cell instanceof Struct) return { name: cell.name, args: cell.args.map(resolve) };
  if (typeof cell === "string") return { name: cell, args: [] };
  throw context.wrong(cell, "callable");
}

/** The head and the body of a clause. */
export const splitClause = (clause: Cell): Cell[] =>
  isStruct(clause, ":-", 2) ? clause.args.map(resolve) : [clause, "true"];

/** A goal with `call/1` around each variable that stands for a goal, so that a cut which it is bound to stays inside it. */
export function bodyOf(goal: Cell, context: Context): Cell {
  const isControl = (cell: Cell) => [",", ";", "->", "*->"].some((name) => isStruct(cell, name, 2));
  return fold<Cell, Cell>(goal, {
    children: (cell) => (isControl(cell) ? (cell as Struct).args.map(resolve) : undefined),
    leaf(cell) {
      if (cell instanceof Var) return struct("call", [cell]);
      if (cell instanceof Struct || typeof cell === "string") return cell;
      throw context.wrong(goal, "callable");
    },
    branch(cell, goals) {
      context.meter.spend(1);
      return struct((cell as Struct).name, goals);
    },
  });
}

/** The clauses as one query sees them. What it asserts and retracts is its own, so the program never changes. */
export class ClauseStore {
  /** An estimate for the clauses that have been asserted and not retracted. */
  bytes = 0;
  /** The dynamic predicates that tables may have been computed from. */
  readonly tabledFrom = new Set<number>();
  readonly #changed = new Map<Procedure, ClauseList>();
  /** The predicates that the query has made, by indicator. */
  readonly #created = new Map<string, Procedure>();

  /** @param invalidate - Is called when the clauses that some table was computed from have changed. */
  constructor(
    readonly program: ProcedureTable,
    readonly thawer: Thawer,
    readonly invalidate: () => void,
  ) {}

  /** A predicate of the program or of this query. */
  own(name: string, arity: number): Procedure | undefined {
    return this.program.named(name, arity) ?? this.#created.get(indicator(name, arity));
  }

  /** The predicates that the program or this query has given clauses. */
  *defined(): Iterable<Predicate> {
    const { predicates, own } = this.program.database;
    const procedures = [
      ...predicates.slice(0, own).map((_, number) => this.program.at(number)),
      ...this.#created.values(),
    ];
    for (const procedure of procedures) {
      const { predicate } = procedure;
      const [first] = this.#changed.get(procedure)?.entries() ?? predicate.clauses;
      if (first || predicate.foreign) yield predicate;
    }
  }

  hasChanged(procedure: Procedure): boolean {
    return this.#changed.has(procedure);
  }

  clausesOf(procedure: Procedure): ClauseList {
    const changed = this.#changed.get(procedure);
    if (changed) return changed;
    const { table, thawer } = procedure.number < 0 ? libraryTable() : { table: this.program, thawer: this.thawer };
    return table.clausesOf(procedure, thawer);
  }

  /** The clauses of a predicate that may be changed, which is made if it is new. */
  changing(head: Cell, context: Context): ClauseList {
    const { name, args } = partsOf(head, context);
    const key = indicator(name, args.length);
    let procedure = this.own(name, args.length);
    if (
      !procedure &&
      !isReserved(name, args.length) &&
      !BUILTIN_NUMBERS.has(key) &&
      !libraryTable().table.named(name, args.length)
    ) {
      procedure = { predicate: { ...newPredicate(name, args.length), dynamic: true }, number: -1, plain: undefined };
      this.#created.set(key, procedure);
      this.#changed.set(procedure, new ClauseList());
      this.bytes += BYTES_PER_CLAUSE;
    }
    if (!procedure?.predicate.dynamic || procedure.predicate.tabled || procedure.predicate.foreign) {
      const remedy = `declare ":- dynamic ${key}.", and do not table it`;
      const formal = struct("permission_error", ["modify", "static_procedure", struct("/", [name, args.length])]);
      throw new Fault("side-effect", `the clauses of ${key} cannot be changed`, remedy).as(formal);
    }
    if (this.tabledFrom.has(procedure.number)) this.invalidate();
    let list = this.#changed.get(procedure);
    if (!list) {
      list = new ClauseList();
      for (const { code } of this.clausesOf(procedure).entries()) list.add(code);
      context.meter.spend(list.generation);
      this.#changed.set(procedure, list);
    }
    return list;
  }

  assert(clause: Cell, atEnd: boolean, context: Context): boolean {
    const [head, body] = splitClause(context.trail.copy(clause));
    const goal = bodyOf(body, context);
    const list = this.changing(head, context);
    const maker = new PatternMaker(partsOf(head, context).args);
    const source = body === "true" ? undefined : maker.pattern(goal);
    // The body is interpreted. Its cuts go back to the mark of the clause.
    const call = source && new Instruction("call", [source, Pattern.reading(maker.head.length)]);
    if (call) Object.assign(call, { procedure: libraryProcedure("$body", 2), next: EXIT });
    const code = codeOf(maker, call ?? EXIT, source);
    list.add(code, atEnd);
    this.bytes += BYTES_PER_CLAUSE * code.cost;
    context.meter.spend(maker.size);
    return true;
  }

  /** The terms without variables that asserted clauses hold, for the census of memory. */
  *constants(): Iterable<Cell> {
    for (const list of this.#changed.values()) {
      for (const { code } of list.entries()) yield* code.source ? [...code.head, code.source.cell] : code.head;
    }
  }

  /** `clause/2`; or with `retracts`, `retract/1`. */
  *find(head: Cell, body: Cell, retracts: boolean, context: Context): Attempts {
    const { name, args } = partsOf(head, context);
    const procedure = this.own(name, args.length);
    if (!procedure) return false;
    const list = retracts ? this.changing(head, context) : this.clausesOf(procedure);
    const { generation } = list;
    for (let link = nextMatch(list.candidates(args), args, generation, false); link; ) {
      const { entry } = link;
      const { code } = entry;
      link = nextMatch(link.next, args, generation, false);
      const slots = args.concat(new Array<Cell>(code.slots - args.length));
      const { trail } = context;
      const found =
        matchHead(code, slots, trail) &&
        trail.unify(body, code.source ? build(code.source, slots, trail) : "true") &&
        trail.wake();
      if (found && retracts && entry.erased === NEVER) {
        list.erase(entry);
        this.bytes = Math.max(0, this.bytes - BYTES_PER_CLAUSE * code.cost);
      }
      if (!link) return found;
      yield found;
    }
    return false;
  }
}
