import type { OrderedTables, SteppingEngine } from "@cfg/core/internal/runtime";
import { exactChartStepper, once, restoreOrigins } from "@cfg/core/internal/runtime";
import { Chart } from "./chart.js";
import { firstDerivation, reportsOf } from "./derivation.js";
import { diagnose } from "./diagnosis.js";
import { Items } from "./items.js";

export { Chooser } from "./chooser.js";

/** The engine, with the parts that a forest is made from. */
export interface PopsEngine extends SteppingEngine {
  readonly chart: Chart;
  /** From `reportsOf`. */
  readonly reports: Int32Array;
}

export function createEngine(tables: OrderedTables): PopsEngine {
  const { order } = tables;
  const chart = new Chart(new Items(tables.bnf, order !== undefined), order);
  const reports = reportsOf(chart.items, tables.silent);
  const exactChart = once(() => (tables.exact === tables.bnf ? chart : new Chart(new Items(tables.exact))));
  return {
    chart,
    reports,
    run(types, count, out) {
      try {
        const accepted = chart.run(types, count, order !== undefined && out !== undefined);
        if (accepted && out) firstDerivation(chart, reports, out);
        if (accepted && out && order) restoreOrigins(order, out);
        return accepted;
      } finally {
        chart.release();
      }
    },
    diagnose(types, count) {
      try {
        return diagnose(exactChart(), types, count);
      } finally {
        exactChart().release();
      }
    },
    stepper: () => exactChartStepper(tables.exact),
  };
}
