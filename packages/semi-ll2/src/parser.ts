import type { Grammar, Parser, ParserOptions } from "@cfg/core";
import type { TopDownTrace } from "@cfg/core/engine";
import {
  itemTableOf,
  orStrictly,
  parserOf,
  preferringConflicts,
  type Rules,
  rulesFor,
  TopDownItems,
  topDownSyntax,
  traceTable,
} from "@cfg/core/internal/compile";
import type { Engine, SteppingEngine } from "@cfg/core/internal/runtime";
import { once, topDownSteppers, withStartRules } from "@cfg/core/internal/runtime";
import { buildCompactTable } from "./compile/compact-table.js";
import { refuseConflicts } from "./compile/conflicts.js";
import { buildDirectTable } from "./compile/direct-table.js";
import { chooseDirectly, collectEntries, type Entries } from "./compile/entries.js";
import { describeTables, type SemiLl2Layout, type SemiLl2Tables } from "./inspect/tables.js";
import { chooseCompactly } from "./run/compact-choice.js";
import { createEngine } from "./run/engine.js";
import { type Chooser, StepwiseDriver } from "./run/stepwise-driver.js";

/** How to build a semi-LL(2) parser. */
export interface SemiLl2Options extends ParserOptions {
  /** `"direct"` by default, which is the faster. */
  readonly layout?: SemiLl2Layout;
  /** `false` keeps the productions as they are written: no left recursion is removed and no prefix factored. */
  readonly rewrite?: boolean;
}

/** A `Parser` that also tells about its table. */
export interface SemiLl2Parser extends Parser {
  readonly layout: SemiLl2Layout;
  /** The size of the arrays that the parser runs on, the lexer's aside. */
  readonly tableBytes: number;
  /** The table as plain data. */
  tables(): SemiLl2Tables;
  /** What the paper's parser does with a text, right or wrong, on the table that `tables()` gives. */
  trace(text: string): TopDownTrace;
}

/** A table, ready to run. */
interface Machine {
  readonly items: TopDownItems;
  readonly stepwise: StepwiseDriver;
  readonly bytes: number;
  readonly engine: SteppingEngine;
  readonly compact?: Chooser;
}

/**
 * Builds a semi-LL(2) parser from a grammar or its text. Throws a `GrammarError` that explains the conflicts if, with
 * its left recursion and common prefixes rewritten, the grammar is not semi-LL(2).
 */
export function createParser(grammar: string | Grammar, options?: SemiLl2Options): SemiLl2Parser {
  return orStrictly(grammar, options, (one) => withStartRules(one, options, buildParser));
}

/** The parser for one start rule. */
function buildParser(grammar: string | Grammar, options?: SemiLl2Options): SemiLl2Parser {
  const optionTypes = { layout: ["direct", "compact"], rewrite: "boolean" } as const;
  const rules = rulesFor(grammar, options, { optionTypes, lists: "right" });
  const { layout = "direct", rewrite } = options ?? {};
  const entriesOf = (some: Rules) => collectEntries(new TopDownItems(topDownSyntax(some, { rewrite })));
  const { items, stepwise, bytes, engine, compact } = preferringConflicts(
    rules,
    () => buildMachine(entriesOf(rules), layout),
    (excerpt) => refuseConflicts(entriesOf(excerpt), "excerpt"),
  );

  // Loose entries take many times the room of either layout, so they are made again only for those who ask.
  const entries = once(() => collectEntries(items));
  const chooser: Chooser = compact ?? { choose: (top, a, b, below) => chooseDirectly(entries(), top, a, b, below) };
  return {
    ...parserOf(rules, engine),
    layout,
    tableBytes: bytes,
    tables: () => describeTables(entries(), layout, bytes),
    trace: (text) =>
      traceTable(rules, text, (types, derivation) => stepwise.run(chooser, types, undefined, derivation)),
  };
}

function buildMachine(entries: Entries, layout: SemiLl2Layout): Machine {
  refuseConflicts(entries, "whole");
  const { items } = entries;
  const stepwise = new StepwiseDriver(items.syntax);
  if (layout === "direct") {
    const table = buildDirectTable(entries);
    const bytes = table.places.byteLength + table.cells.byteLength + table.moves.byteLength;
    return { items, stepwise, bytes, engine: createEngine({ table, items: itemTableOf(items) }) };
  }
  const table = buildCompactTable(entries);
  const compact: Chooser = { choose: (top, a, b, below) => chooseCompactly(table, top, a, b, below) };
  const run: Engine["run"] = (types, _count, out) => stepwise.run(compact, types, out).accepted;
  const bytes = table.places.byteLength + table.cells.byteLength + table.lists.byteLength + stepwise.bytes;
  return { items, stepwise, bytes, engine: { run, stepper: topDownSteppers(itemTableOf(items)) }, compact };
}
