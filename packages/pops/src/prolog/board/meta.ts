import type { Fault } from "../fault.js";
import { library } from "../library/library.js";
import { Compiler } from "../load/compile.js";
import { type Clause, type Database, type Goal, Op } from "../load/database.js";
import { haveControl, selectionOf } from "../load/selection.js";
import { isVariable } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";

/** The clause that answers a call of `call/N` or `phrase/3`, now that its goal is known. */
export function metaClauses(
  { numbers }: Database,
  exporter: Exporter,
  goal: Goal,
  args: readonly number[],
  variables: number,
): Clause[] {
  const { store } = exporter;
  const { start, end, source = 0 } = goal.place;
  let known = !isVariable(args[0]);
  const report = (fault: Fault) => {
    throw fault;
  };
  const unknown = () => {
    known = false;
  };
  const compiler = new Compiler({ exporter, numbers, library: library(), source, report, unknown }, variables);
  const part =
    goal.target === 1
      ? { node: { term: args[0], start, end }, span: [args[1], args[2]] as const }
      : { node: { term: store.compound(store.atom("call"), args), start, end } };
  const clauses = [compiler.clause(args, [part])];
  if (known) return haveControl(clauses) ? selectionOf(store, clauses) : clauses;
  // Only the depth-first machine knows the predicates that the query has asserted. If there is none, it says so.
  const branches = [{ head: args, body: [{ ...goal, args }], variables }];
  return [{ head: args, body: [{ ...goal, op: Op.search, args, branches, live: [], merges: false }], variables }];
}
