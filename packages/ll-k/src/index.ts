export type { TopDownProduction, TopDownTrace } from "@cfg/core/engine";
export type { LlCell, LlRow, LlTableKind, LlTables } from "./inspect/tables.js";
export type { LlOptions } from "./options.js";
export { createParser, type LlParser } from "./parser.js";
