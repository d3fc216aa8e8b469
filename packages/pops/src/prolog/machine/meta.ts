import { Fault } from "../fault.js";
import { Compiler } from "../load/compile.js";
import { type Clause, type Database, type Goal, indicator } from "../load/database.js";
import { noPredicate } from "../load/unknown.js";
import { isVariable } from "../terms/store.js";
import type { Call } from "./call.js";

/** The one clause that answers a call of `call/N` or `phrase/3`, now that its goal is known. */
export function metaClause(database: Database, goal: Goal, args: readonly number[], call: Call): Clause {
  if (isVariable(args[0])) throw call.wrong(args[0], "a goal");
  const { store, exporter } = call;
  const { start, end, source = 0 } = goal.place;
  const report = (fault: Fault) => {
    throw fault;
  };
  const unknown = (name: string, arity: number) => {
    const remedy = "define it, or check its name and the number of its arguments";
    report(new Fault("unknown-predicate", noPredicate(indicator(name, arity), database.libraries), remedy));
  };
  const compiler = new Compiler({ exporter, numbers: database.numbers, source, report, unknown }, call.variables);
  if (goal.target === 1)
    return compiler.clause(args, [{ node: { term: args[0], start, end }, span: [args[1], args[2]] }]);
  return compiler.clause(args, [{ node: { term: store.compound(store.atom("call"), args), start, end } }]);
}
