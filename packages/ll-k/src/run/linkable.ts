// What the code in ../generate may name, besides `createEngine`. scripts/runtime-library.mjs adds it to the library.

export { Covering, createStages, firstOf, Kinds, sliceOf } from "@cfg/core/internal/runtime";
export { encode } from "./descent/encode.js";
export { resumeByDescent } from "./descent/resume.js";
export * from "./descent/session.js";
export * from "./descent/with-tables.js";
export * from "./descent/without-tables.js";
