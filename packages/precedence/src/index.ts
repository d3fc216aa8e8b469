export type { PrecedenceSign } from "./compile/functions.js";
export {
  type PrecedenceEntry,
  type PrecedenceFunctions,
  type PrecedenceMatrix,
  precedenceFunctions,
} from "./compile/matrix.js";
export type { PrecedenceConflict, PrecedenceRelations, PrecedenceStage, PrecedenceSymbol } from "./compile/stage.js";
export { analyze, type PrecedenceAnalysis, type PrecedenceContext, type PrecedenceStep } from "./inspect/analysis.js";
export { matrixToDot } from "./inspect/dot.js";
export { createParser, type PrecedenceParser } from "./parser.js";
