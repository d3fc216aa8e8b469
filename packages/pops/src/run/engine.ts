import type { GeneralTables, SteppingEngine } from "@cfg/core/internal/runtime";
import { exactChartStepper, once } from "@cfg/core/internal/runtime";
import { Chart } from "./chart.js";
import { firstDerivation, reportsOf } from "./derivation.js";
import { diagnose } from "./diagnosis.js";
import { Items } from "./items.js";

/** The engine, with the parts that a forest is made from. */
export interface PopsEngine extends SteppingEngine {
  readonly chart: Chart;
  /** From `reportsOf`. */
  readonly reports: Int32Array;
}

export function createEngine(tables: GeneralTables): PopsEngine {
  const chart = new Chart(new Items(tables.bnf));
  const reports = reportsOf(chart.items, tables.silent);
  const exactChart = once(() => (tables.exact === tables.bnf ? chart : new Chart(new Items(tables.exact))));
  return {
    chart,
    reports,
    run(types, count, out) {
      try {
        const accepted = chart.run(types, count, false);
        if (accepted && out) firstDerivation(chart, reports, out);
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
