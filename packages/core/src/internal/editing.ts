// What the CodeMirror package and the language server share. It is private to a release, and reaches no compiling code.

export { once } from "../base/once.js";
export { checkOptions } from "../base/options.js";
export type { Pair } from "../editing/brackets.js";
export { LiveText } from "../editing/live-text.js";
export { type Characters, checkEditorParser } from "../editing/parser.js";
export { checkEntries, type Overrides, Presentation, type TreeView } from "../editing/presentation.js";
export type { Role } from "../editing/roles.js";
export { isInProse, type Suggestion, suggestionsFor } from "../editing/suggestions.js";
export type { Walker } from "../editing/walker.js";
