import type { GeneratedModule, GenerateOptions, Grammar } from "@cfg/core";
import { compileOrdered, type Rules } from "@cfg/core/internal/compile";
import { type EngineCode, rulesToGenerate, standaloneModule } from "@cfg/core/internal/emit";
import { LIBRARY } from "./library.js";
import type * as linkable from "./run/linkable.js";

/** Writes a typed parser module that imports nothing, the same on every run. Throws a `GrammarError` for a wrong grammar. */
export function generate(grammar: string | Grammar, options?: GenerateOptions): GeneratedModule {
  const rules = rulesToGenerate(grammar, options);
  return standaloneModule(rules, engineCode, options);
}

function engineCode(rules: Rules): EngineCode {
  const tables = compileOrdered(rules);
  const unused: (keyof typeof linkable)[] = tables.order ? [] : ["Chooser", "Pruner"];
  return { library: LIBRARY, tables, unused };
}
