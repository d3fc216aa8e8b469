import { compileGeneral } from "@cfg/core/internal/compile";
import type { PrecedenceEngineTables } from "../run/tables.js";
import type { Attempt } from "./attempts.js";
import { tablesOf } from "./tables.js";

/** The tables of an attempt that succeeds. */
export function engineTablesOf(attempt: Attempt): PrecedenceEngineTables {
  const general = compileGeneral(attempt.rules);
  return {
    tables: tablesOf(attempt),
    total: attempt.rewriting.total,
    get exact() {
      return general.exact;
    },
  };
}
