// The declarations that ../generate.ts may leave out of a module. Exporting them keeps their names as they are.

export { compareChoices, leastEmptyProofs, restoreOrigins } from "@cfg/core/internal/runtime";
export { Chooser } from "./chooser.js";
export { Endings } from "./endings.js";
