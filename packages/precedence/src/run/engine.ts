import type { SteppingEngine } from "@cfg/core/internal/runtime";
import { exactChartStepper } from "@cfg/core/internal/runtime";
import { createDriver } from "./driver.js";
import type { PrecedenceEngineTables } from "./tables.js";

export function createEngine(program: PrecedenceEngineTables): SteppingEngine {
  return { ...createDriver(program.tables, program.total), stepper: () => exactChartStepper(program.exact) };
}
