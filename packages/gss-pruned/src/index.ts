export { type GssPrunedNode, type GssPrunedStack, stackToDot } from "./inspect/snapshot.js";
export type { GssPrunedProjection, GssPrunedTables } from "./inspect/tables.js";
export { createParser, type GssPrunedOptions, type GssPrunedParser, type GssPrunedStats } from "./parser.js";
