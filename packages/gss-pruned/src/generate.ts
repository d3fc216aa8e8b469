import type { GeneratedModule, GenerateOptions, Grammar } from "@cfg/core";
import { compileOrdered } from "@cfg/core/internal/compile";
import { rulesToGenerate, standaloneModule } from "@cfg/core/internal/emit";
import { LIBRARY } from "./library.js";

/** Writes a typed parser module that imports nothing, the same on every run. Throws a `GrammarError` for a wrong grammar. */
export function generate(grammar: string | Grammar, options?: GenerateOptions): GeneratedModule {
  const rules = rulesToGenerate(grammar, options);
  return standaloneModule(rules, (own) => ({ library: LIBRARY, tables: compileOrdered(own) }), options);
}
