export type { TopDownProduction, TopDownTrace } from "@cfg/core/engine";
export type {
  SemiLl2Cell,
  SemiLl2Context,
  SemiLl2Entry,
  SemiLl2Layout,
  SemiLl2Row,
  SemiLl2Tables,
} from "./inspect/tables.js";
export { createParser, type SemiLl2Options, type SemiLl2Parser } from "./parser.js";
