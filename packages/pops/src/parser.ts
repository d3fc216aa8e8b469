import type { Grammar, Parser, ParserOptions } from "@cfg/core";
import { compileGeneral, compileOrdered, parserOf, rulesFor, tokenize } from "@cfg/core/internal/compile";
import { once, Reductions, withStartRules } from "@cfg/core/internal/runtime";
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
  return withStartRules(grammar, options, buildParser);
}

/** The parser for one start rule. */
function buildParser(grammar: string | Grammar, options?: ParserOptions): PopsParser {
  const rules = rulesFor(grammar, options);
  const engine = createEngine(compileOrdered(rules));
  // A forest holds every tree, so under `%ordered` it needs a chart that keeps those that the order rules out.
  const unordered = once(() => (rules.grammar.ordered ? createEngine(compileGeneral(rules)) : engine));
  const parser = parserOf(rules, engine);

  return {
    ...parser,
    tableBytes: engine.chart.items.bytes + engine.chart.lookahead.bytes + engine.reports.byteLength,
    forest(text) {
      const tokens = tokenize(rules, text);
      const { chart, reports } = unordered();
      const least = () => {
        const out = new Reductions();
        engine.run(tokens.types, tokens.count, out);
        return out;
      };
      try {
        if (tokens.firstInvalid < 0 && chart.run(tokens.types, tokens.count, true)) {
          return createForest(graphOf(rules, chart), reports, text, tokens, rules.grammar.ordered ? least : undefined);
        }
      } finally {
        chart.release();
      }
      parser.parse(text);
      throw new Error("a text that has no forest was parsed; please report this as a bug in @cfg/pops");
    },
  };
}
