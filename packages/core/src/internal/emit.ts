// What an engine's `generate` and the CLI may use. It is private to a release.

export { FieldSets } from "../base/field-sets.js";
export { codeArgument } from "../emit/caller-code.js";
export { Contents, LONE_CHILD, LONE_PUNCTUATION, LONE_VALUE, ONE_VALUE, type OriginContent } from "../emit/contents.js";
export { dataCode } from "../emit/data.js";
export { importingModule } from "../emit/importing.js";
export type { Code, Library } from "../emit/link.js";
export { isGenerated } from "../emit/module.js";
export { checkParts, rulesToGenerate } from "../emit/options.js";
export { PARTS } from "../emit/parts.js";
export { indented, list, literal } from "../emit/source.js";
export { type EngineCode, type FastPath, standaloneModule } from "../emit/standalone.js";
export { REDUCTION } from "../program/tree.js";
