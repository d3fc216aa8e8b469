// The declarations that ../generate.ts may leave out of a module. Exporting them keeps their names as they are.

export { Chooser } from "./chooser.js";
export { Pruner } from "./pruner.js";
