import type { GeneratedModule, GenerateOptions, Grammar } from "@cfg/core";
import { compileOrdered, type Rules } from "@cfg/core/internal/compile";
import { type EngineCode, rulesToGenerate, standaloneModule } from "@cfg/core/internal/emit";
import { LIBRARY } from "./library.js";
import type * as linkable from "./run/linkable.js";

type Declaration = keyof typeof linkable;

/** What only a grammar with `%ordered` reaches. */
const FOR_ORDER: readonly Declaration[] = ["Chooser", "compareChoices", "leastEmptyProofs", "restoreOrigins"];

/** Writes a typed parser module that imports nothing, the same on every run. Throws a `GrammarError` for a wrong grammar. */
export function generate(grammar: string | Grammar, options?: GenerateOptions): GeneratedModule {
  const rules = rulesToGenerate(grammar, options);
  return standaloneModule(rules, engineCode, options);
}

function engineCode(rules: Rules): EngineCode {
  const tables = compileOrdered(rules);
  // Only the tools ask a stepper how its input could end.
  const unused: Declaration[] = ["Endings", ...(tables.order ? [] : FOR_ORDER)];
  return { library: LIBRARY, tables, unused };
}
