import type { OrderedTables, SteppingEngine } from "@cfg/core/internal/runtime";
import { once, Pool } from "@cfg/core/internal/runtime";
import { Driver } from "./driver.js";
import { Endings } from "./endings.js";
import { Projections } from "./projections.js";
import { diagnose, StackStepper } from "./stepper.js";

/** The switches of `GssPrunedOptions`, settled. */
export interface Switches {
  readonly prune: boolean;
  readonly lookahead: boolean;
}

/** The engine, with the parts that `stats` and `tableBytes` look at. */
export interface GssEngine extends Required<SteppingEngine> {
  readonly projections: Projections;
  readonly drivers: Pool<Driver>;
}

export function createEngine(
  tables: OrderedTables,
  { prune, lookahead }: Switches = { prune: true, lookahead: true },
): GssEngine {
  const projections = new Projections(tables.bnf, tables.silent, lookahead, tables.order);
  const drivers = new Pool(() => new Driver(projections, prune));
  // Errors are exact only if every stack can be completed.
  const forErrors = once(() => {
    const exact =
      tables.exact === tables.bnf && lookahead ? projections : new Projections(tables.exact, tables.silent, true);
    return { exact, endings: once(() => new Endings(exact)), drivers: new Pool(() => new Driver(exact, true)) };
  });
  return {
    projections,
    drivers,
    run: (types, count, out) => drivers.use((driver) => driver.run(types, count, out)),
    diagnose(types, count) {
      const { drivers, endings } = forErrors();
      return drivers.use((driver) => diagnose(driver, endings, types, count));
    },
    stepper() {
      const { exact, endings } = forErrors();
      return StackStepper.after(new Driver(exact, true), endings, new Int32Array(0), 0);
    },
  };
}
