import type { Grammar, Parser, ParserOptions } from "@cfg/core";
import { compileGeneral, parserOf, rulesFor, tokenize } from "@cfg/core/internal/compile";
import { createForest, type Forest } from "./forest/forest.js";
import { graphOf } from "./forest/graph.js";
import { createEngine } from "./run/engine.js";

/** A parser that can also give every parse of a text. */
export interface PopsParser extends Parser {
  /** Every parse of the text. Throws a `ParseError` if there is none. */
  forest(text: string): Forest;
  /** The size of the tables that were built from the grammar. */
  readonly tableBytes: number;
}

/** Makes a parser for any grammar: ambiguous, left-recursive, cyclic or all three. */
export function createParser(grammar: string | Grammar, options?: ParserOptions): PopsParser {
  const rules = rulesFor(grammar, options);
  const engine = createEngine(compileGeneral(rules));
  const { chart, reports } = engine;
  const parser = parserOf(rules, engine);

  return {
    ...parser,
    tableBytes: chart.items.bytes + chart.lookahead.bytes + reports.byteLength,
    forest(text) {
      const tokens = tokenize(rules, text);
      try {
        if (tokens.firstInvalid < 0 && chart.run(tokens.types, tokens.count, true)) {
          return createForest(graphOf(rules, chart), reports, text, tokens);
        }
      } finally {
        chart.release();
      }
      parser.parse(text);
      throw new Error("a text that has no forest was parsed; please report this as a bug in @cfg/pops");
    },
  };
}
