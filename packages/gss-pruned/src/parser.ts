import type { Grammar, Parser, ParserOptions } from "@cfg/core";
import { compileGeneral, compileOrdered, parserOf, rulesFor, tokenize } from "@cfg/core/internal/compile";
import { once, Reductions, withStartRules } from "@cfg/core/internal/runtime";
import { ItemNames } from "./inspect/item-names.js";
import { type GssPrunedStack, snapshot } from "./inspect/snapshot.js";
import { describeTables, type GssPrunedTables } from "./inspect/tables.js";
import { Driver } from "./run/driver.js";
import { createEngine } from "./run/engine.js";
import { Projections } from "./run/projections.js";

/** The options of `createParser`. Neither switch changes which texts are accepted, or any error. */
export interface GssPrunedOptions extends ParserOptions {
  /** `false` keeps every edge of the stack, which takes cubic time on very ambiguous input. */
  readonly prune?: boolean;
  /** `false` makes every node that the paper's method makes, whatever token comes next. */
  readonly lookahead?: boolean;
}

/** What one parse did to the stack. */
export interface GssPrunedStats {
  /** Skipped tokens are not counted. */
  readonly tokens: number;
  /** All that were made, though most are soon of no further use. */
  readonly nodes: number;
  /** Those that were pruned included. */
  readonly edges: number;
  /** How often an edge was dropped because another edge of its node leads to all the same stacks. */
  readonly pruned: number;
  /** The most parents that any node was left with. */
  readonly largestParentSet: number;
  /** No node was left with two parents for the same item: the paper's prunability, on this input. */
  readonly separate: boolean;
  /** The work that `limits.work` bounds. It is the same on every run and every machine. */
  readonly steps: number;
}

/** A parser for any context-free grammar, with a view of its stack. */
export interface GssPrunedParser extends Parser {
  /** The size of the tables so far. They are filled in as input needs them. */
  readonly tableBytes: number;
  /** All the projections, as plain data. */
  tables(): GssPrunedTables;
  /** Parses a text and says what that took. Throws as `parse` does. */
  stats(text: string): GssPrunedStats;
  /** The stack after the start of a sentence, built without look-ahead. Throws a `ParseError` for any other text. */
  stack(prefix: string): GssPrunedStack;
}

/** Makes a parser for a grammar. No grammar is refused, however recursive or ambiguous. */
export function createParser(grammar: string | Grammar, options?: GssPrunedOptions): GssPrunedParser {
  return withStartRules(grammar, options, buildParser);
}

/** The parser for one start rule. */
function buildParser(grammar: string | Grammar, options?: GssPrunedOptions): GssPrunedParser {
  const rules = rulesFor(grammar, options, { optionTypes: { prune: "boolean", lookahead: "boolean" } });
  const { prune = true, lookahead = true } = options ?? {};
  const engine = createEngine(compileOrdered(rules), { prune, lookahead });
  const { projections, drivers } = engine;
  const parser = parserOf(rules, engine);
  // The views show the rules as they are, without what look-ahead and `%ordered` make of them.
  const general = once(() => compileGeneral(rules));
  const withoutLookahead = () => new Projections(general().bnf, general().silent, false);
  const plain = once(withoutLookahead);
  const naming = once(() => new ItemNames(rules, plain().items));
  const reject = (text: string): never => {
    parser.parse(text);
    throw new Error("a text was both rejected and accepted; please report this as a bug in @cfg/gss-pruned");
  };

  return {
    ...parser,
    get tableBytes() {
      return projections.bytes;
    },
    tables: () => describeTables(withoutLookahead(), naming()),
    stats(text) {
      const { types, count, firstInvalid } = tokenize(rules, text);
      return drivers.use((driver) => {
        if (firstInvalid >= 0 || !driver.run(types, count, new Reductions())) return reject(text);
        return { tokens: count, ...driver.graph.tally, steps: driver.graph.steps };
      });
    },
    stack(prefix) {
      const { types, count, firstInvalid } = tokenize(rules, prefix);
      if (firstInvalid >= 0 || engine.diagnose(types, count).index < count) return reject(prefix);
      return snapshot(new Driver(plain(), prune), naming(), types, count);
    },
  };
}
