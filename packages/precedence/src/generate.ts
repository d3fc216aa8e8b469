import type { GeneratedModule, GenerateOptions, Grammar } from "@cfg/core";
import { grammarError, orStrictly } from "@cfg/core/internal/compile";
import { rulesToGenerate, standaloneModule } from "@cfg/core/internal/emit";
import { bestAttempt, succeeds } from "./compile/attempts.js";
import { engineTablesOf } from "./compile/engine-tables.js";
import { problemsOf } from "./compile/refusals.js";
import { LIBRARY } from "./library.js";

/**
 * Writes a typed parser module that imports nothing, the same on every run. Throws a `GrammarError` if the grammar is
 * wrong or the method cannot run it.
 */
export function generate(grammar: string | Grammar, options?: GenerateOptions): GeneratedModule {
  return orStrictly(grammar, options, (one) => writeModule(one, options));
}

function writeModule(grammar: Grammar, options?: GenerateOptions): GeneratedModule {
  const rules = rulesToGenerate(grammar, options);
  const engineFor = (_: unknown, start: string) => {
    const attempt = bestAttempt(rules.grammar, { start, limits: rules.limits });
    if (!succeeds(attempt)) throw grammarError(attempt.rules.grammar.sources, problemsOf(attempt));
    return { rules: attempt.rules, library: LIBRARY, tables: engineTablesOf(attempt) };
  };
  return standaloneModule(rules, engineFor, options);
}
