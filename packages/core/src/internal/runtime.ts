// What the running half of an engine may use. It is private to a release: engines depend on core's exact version.

export { exactChartStepper } from "../analysis/chart-stepper.js";
export { Costs } from "../analysis/costs.js";
export type { Stepper } from "../analysis/stepper.js";
export { nullableSymbols, productionsByLhs } from "../analysis/symbols.js";
export { TokenClasses } from "../analysis/token-classes.js";
export { firstSets, followSets, type TokenSets } from "../analysis/token-sets.js";
export { grown } from "../base/arrays.js";
export { TableBudget } from "../base/budget.js";
export { components } from "../base/components.js";
export { LimitError } from "../base/errors.js";
export { Heap } from "../base/heap.js";
export { IntMap } from "../base/int-map.js";
export { limitError } from "../base/limits.js";
export { once } from "../base/once.js";
export { Pool } from "../base/pool.js";
export type { Bnf, GeneralTables, Production } from "../program/bnf.js";
export type { ItemTable } from "../program/items.js";
export type { Limits } from "../program/limits.js";
export type { Program } from "../program/program.js";
export { END, INVALID } from "../program/tokens.js";
export { type Diagnosis, type Engine, Reductions } from "../runtime/engine.js";
export { createRuntime, type Runtime, type SteppingEngine } from "../runtime/runtime.js";
export { lookUp } from "../runtime/top-down/sparse-rows.js";
export { topDownSteppers } from "../runtime/top-down/stepper.js";
export type { TableRun } from "../runtime/top-down/table-run.js";
