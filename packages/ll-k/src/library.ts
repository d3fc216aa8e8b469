import type { Library } from "@cfg/core/internal/emit";

/** The running code that `generate` links into modules. scripts/runtime-library.mjs fills it in, for builds and tests. */
export const LIBRARY: Library = [];
