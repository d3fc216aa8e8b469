export type { PrecedenceSign } from "./compile/functions.js";
export { analyze, type PrecedenceAnalysis, type PrecedenceContext, type PrecedenceStep } from "./inspect/analysis.js";
export { matrixToDot } from "./inspect/dot.js";
export {
  type PrecedenceEntry,
  type PrecedenceFunctions,
  type PrecedenceMatrix,
  precedenceFunctions,
} from "./inspect/matrix.js";
export type { PrecedenceConflict, PrecedenceRelations, PrecedenceStage, PrecedenceSymbol } from "./inspect/stage.js";
export { createParser, type PrecedenceParser } from "./parser.js";
