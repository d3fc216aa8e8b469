import type { Grammar, Parser, ParserOptions } from "@cfg/core";
import { grammarError, orStrictly, parserOf } from "@cfg/core/internal/compile";
import { withStartRules } from "@cfg/core/internal/runtime";
import { bestAttempt, succeeds } from "./compile/attempts.js";
import { engineTablesOf } from "./compile/engine-tables.js";
import { problemsOf } from "./compile/refusals.js";
import { bytesIn } from "./compile/tables.js";
import { analysisOf, type PrecedenceAnalysis } from "./inspect/analysis.js";
import { createEngine } from "./run/engine.js";

/** A parser that decides every shift and every handle by two precedence functions. */
export interface PrecedenceParser extends Parser {
  /** The size of all that the parser looks up: f and g, the right-hand sides, the contexts and the filters. */
  readonly tableBytes: number;
  /** The matrix, the functions and the rewriting, as `analyze` gives them. */
  tables(): PrecedenceAnalysis;
}

/** Makes a parser. Throws a `GrammarError` if the grammar is wrong or the method cannot run it. */
export function createParser(grammar: string | Grammar, options?: ParserOptions): PrecedenceParser {
  return orStrictly(grammar, options, (one) => withStartRules(one, options, buildParser));
}

/** The parser for one start rule. */
function buildParser(grammar: string | Grammar, options?: ParserOptions): PrecedenceParser {
  const attempt = bestAttempt(grammar, options);
  const { rules } = attempt;
  if (!succeeds(attempt)) throw grammarError(rules.grammar.sources, problemsOf(attempt));
  const program = engineTablesOf(attempt);
  return {
    ...parserOf(rules, createEngine(program)),
    tableBytes: bytesIn(program.tables),
    tables: () => analysisOf(attempt),
  };
}
