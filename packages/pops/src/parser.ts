import type { Grammar, Parser, ParserOptions } from "@cfg/core";
import {
  checkOptions,
  compileGeneral,
  compileOrdered,
  parserOf,
  type Rules,
  rulesFor,
  tokenize,
} from "@cfg/core/internal/compile";
import { once, Reductions, withStartRules } from "@cfg/core/internal/runtime";
import { type Decision, type ExplainOptions, findDecisions, orderedRules } from "./forest/decisions.js";
import { createForest, type Forest } from "./forest/forest.js";
import { type Graph, graphOf } from "./forest/graph.js";
import { Input } from "./forest/input.js";
import { createEngine, type PopsEngine } from "./run/engine.js";

/** A parser that can also give every parse of a text. */
export interface PopsParser extends Parser {
  /** Every parse of the text. Throws a `ParseError` if there is none. */
  forest(text: string): Forest;
  /**
   * The places in the text's tree where `%ordered` chose between readings, inner ones first and from left to right.
   * Throws as `parse` does, and a `TypeError` if the grammar lacks the directive.
   */
  explain(text: string, options?: ExplainOptions): Decision[];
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
  const tables = compileOrdered(rules);
  const engine = createEngine(tables);
  const parser = parserOf(rules, engine);
  // A forest holds every tree, also those with empty rounds that the productions for `%ordered` leave out.
  const unordered = once(() => (tables.order ? createEngine(compileGeneral(rules)) : engine));
  const ordered = once(() => orderedRules(rules));

  /** Every derivation of a text, by an engine that runs `ownRules`. */
  const readAll = (text: string, { charts }: PopsEngine, ownRules: Rules): { graph: Graph; input: Input } => {
    const tokens = tokenize(rules, text);
    const graph =
      tokens.firstInvalid < 0 &&
      charts.use((chart) => chart.run(tokens.types, tokens.count, "forest") && graphOf(ownRules, chart));
    if (graph) return { graph, input: new Input(text, tokens) };
    parser.parse(text);
    throw new Error("a text that has no forest was parsed; please report this as a bug in @cfg/pops");
  };

  return {
    ...parser,
    tableBytes: engine.tableBytes,
    forest(text) {
      const { graph, input } = readAll(text, unordered(), rules);
      const least = () => {
        const out = new Reductions();
        engine.run(input.tokens.types, input.tokens.count, out);
        return out;
      };
      return createForest(graph, unordered().reports, input, tables.order && least);
    },
    explain(text, given) {
      const settings = typeof given === "number" ? undefined : given;
      checkOptions(settings, { limit: "count", start: "string" });
      if (!tables.order) throw new TypeError("explain needs a grammar with %ordered; use forest(text).ambiguities()");
      const { graph, input } = readAll(text, engine, ordered());
      return findDecisions(graph, tables.order, input, settings?.limit);
    },
  };
}
