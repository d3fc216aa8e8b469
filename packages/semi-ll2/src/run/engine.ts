import type { SteppingEngine } from "@cfg/core/internal/runtime";
import { topDownSteppers } from "@cfg/core/internal/runtime";
import { createDriver } from "./direct-driver.js";
import type { SemiLl2EngineTables } from "./tables.js";

export function createEngine({ table, items }: SemiLl2EngineTables): SteppingEngine {
  return { run: createDriver(items.bnf, table), stepper: topDownSteppers(items) };
}
