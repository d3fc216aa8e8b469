import { compileGeneral } from "@cfg/core/internal/compile";
import type { PrecedenceEngineTables } from "../run/tables.js";
import type { Plan } from "./plan.js";
import { tablesOf } from "./tables.js";

/** The tables of a plan that succeeds. */
export function engineTablesOf(plan: Plan): PrecedenceEngineTables {
  const general = compileGeneral(plan.rules);
  return {
    tables: tablesOf(plan),
    total: plan.rewriting.total,
    get exact() {
      return general.exact;
    },
  };
}
