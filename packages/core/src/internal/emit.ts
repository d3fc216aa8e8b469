// What an engine's `generate` and the CLI may use. It is private to a release.

export type { Library } from "../emit/link.js";
export { PARTS } from "../emit/methods.js";
export { importingModule, isGenerated, standaloneModule } from "../emit/module.js";
export { checkParts, rulesToGenerate } from "../emit/options.js";
