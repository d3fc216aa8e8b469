import type { SteppingEngine } from "@cfg/core/internal/runtime";
import { topDownSteppers } from "@cfg/core/internal/runtime";
import { createDriver } from "./driver.js";
import type { LlEngineTables } from "./tables.js";

export function createEngine({ pushdown, items }: LlEngineTables): SteppingEngine {
  return { run: createDriver(pushdown), stepper: topDownSteppers(items) };
}
