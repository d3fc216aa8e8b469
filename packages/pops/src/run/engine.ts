import type { Bnf, OrderedTables, OrderTables, SteppingEngine } from "@cfg/core/internal/runtime";
import { exactChartStepper, once, Pool, restoreOrigins } from "@cfg/core/internal/runtime";
import { Chart } from "./chart.js";
import { reportsOf, writeDerivation } from "./derivation.js";
import { diagnose } from "./diagnosis.js";
import { Items } from "./items.js";
import { Lookahead } from "./lookahead.js";

/** The engine, with the parts that a forest is made from. */
export interface PopsEngine extends SteppingEngine {
  readonly charts: Pool<Chart>;
  /** From `reportsOf`. */
  readonly reports: Int32Array;
  readonly tableBytes: number;
}

export function createEngine(tables: OrderedTables): PopsEngine {
  const { order } = tables;
  const tablesFor = (bnf: Bnf) => new Lookahead(new Items(bnf, order !== undefined));
  const poolFor = (lookahead: Lookahead, chosenBy?: OrderTables) => new Pool(() => new Chart(lookahead, chosenBy));
  const lookahead = tablesFor(tables.bnf);
  const charts = poolFor(lookahead, order);
  const reports = reportsOf(lookahead.items, tables.silent);
  // Errors are exact only if every process can be finished.
  const exactCharts = once(() => (tables.exact === tables.bnf ? charts : poolFor(tablesFor(tables.exact))));
  return {
    charts,
    reports,
    tableBytes: lookahead.items.bytes + lookahead.bytes + reports.byteLength,
    run: (types, count, out) =>
      charts.use((chart) => {
        const accepted = chart.run(types, count, out ? "tree" : "verdict");
        if (accepted && out) writeDerivation(chart, reports, out);
        if (accepted && out && order) restoreOrigins(order, out);
        return accepted;
      }),
    diagnose: (types, count) => exactCharts().use((chart) => diagnose(chart, types, count)),
    stepper: () => exactChartStepper(tables.exact),
  };
}
