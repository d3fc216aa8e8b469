import type { Grammar, Parser } from "@cfg/core";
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
import type { SteppingEngine } from "@cfg/core/internal/runtime";
import { TableBudget, type TableRun, topDownSteppers, withStartRules } from "@cfg/core/internal/runtime";
import { minimize } from "./compile/classic/minimize.js";
import { bytesIn, packTable } from "./compile/classic/pack.js";
import { buildClassicTable, type ClassicTable } from "./compile/classic/table.js";
import { notLlError, notStrongError, predictAll } from "./compile/conflicts.js";
import { buildPushdown } from "./compile/pushdown.js";
import { buildTable } from "./compile/table.js";
import { derive } from "./inspect/derivation.js";
import { describeClassicTable, describeTable, type LlTableKind, type LlTables } from "./inspect/tables.js";
import { checkCombination, DEFAULT_K, DEFAULT_MINIMIZE_STEPS, type LlOptions, OPTION_TYPES } from "./options.js";
import { runClassic } from "./run/classic-driver.js";
import { createEngine } from "./run/engine.js";

/** A `Parser` that also tells about its table. */
export interface LlParser extends Parser {
  /** The option `k`, or without it the least that works. */
  readonly k: number;
  readonly table: LlTableKind;
  /** The number of rows in the table. */
  readonly rows: number;
  /** The size of the arrays that the parser runs on, the lexer's aside. */
  readonly tableBytes: number;
  /** For the minimized table, whether it is proved that no merge has fewer rows. */
  readonly minimal?: boolean;
  /** The table as plain data. */
  tables(): LlTables;
  /** What the table itself does with a text, right or wrong. */
  trace(text: string): TopDownTrace;
}

/** A table, ready to run. */
interface Machine {
  readonly facts: Pick<LlParser, "k" | "minimal">;
  readonly rows: number;
  readonly bytes: number;
  readonly engine: SteppingEngine;
  readonly derive: (types: Int32Array, derivation: number[]) => TableRun;
  describe(): Pick<LlTables, "productions" | "rows">;
}

/**
 * Builds an LL(k) parser from a grammar or its text. Throws a `GrammarError` that explains the conflicts if, with its
 * left recursion and common prefixes rewritten, the grammar is not LL(k).
 */
export function createParser(grammar: string | Grammar, options?: LlOptions): LlParser {
  return orStrictly(grammar, options, (one) => withStartRules(one, options, buildParser));
}

/** The parser for one start rule. */
function buildParser(grammar: string | Grammar, options?: LlOptions): LlParser {
  const rules = rulesFor(grammar, options, { optionTypes: OPTION_TYPES, lists: "right" });
  const given = options ?? {};
  checkCombination(given);
  const { table = "fast", rewrite } = given;
  const itemsOf = (some: Rules) => new TopDownItems(topDownSyntax(some, { rewrite }));
  const machine = preferringConflicts(
    rules,
    () => {
      const items = itemsOf(rules);
      return table === "fast" ? fastMachine(items, given) : classicMachine(items, table, given);
    },
    (excerpt) => buildTable(itemsOf(excerpt), given.k ?? DEFAULT_K),
  );
  const { facts, rows, bytes, engine } = machine;
  return {
    ...parserOf(rules, engine),
    ...facts,
    table,
    rows,
    tableBytes: bytes,
    tables: () => ({ table, ...facts, bytes, ...machine.describe() }),
    trace: (text) => traceTable(rules, text, machine.derive),
  };
}

function fastMachine(items: TopDownItems, { k }: LlOptions): Machine {
  const table = buildTable(items, k ?? DEFAULT_K);
  const pushdown = buildPushdown(table, items.syntax.limits);
  return {
    facts: { k: k ?? table.k },
    rows: table.rows.length,
    bytes: pushdown.cells.byteLength + pushdown.actions.byteLength,
    engine: createEngine({ pushdown, items: itemTableOf(items) }),
    derive: (types, derivation) => derive(table, types, derivation),
    describe: () => describeTable(items.syntax, table),
  };
}

function classicMachine(items: TopDownItems, kind: Exclude<LlTableKind, "fast">, options: LlOptions): Machine {
  const { syntax } = items;
  const { minimize: method = "greedy", minimizeSteps = DEFAULT_MINIMIZE_STEPS } = options;
  const most = options.k ?? DEFAULT_K;
  // This finds the conflicts and the least k at a fraction of what one of these tables costs.
  const predictions = predictAll(items, most, new TableBudget("the LL(k) table", syntax.limits));
  const least = options.k ?? predictions.reduce((deepest, { depth }) => Math.max(deepest, depth), 1);

  const construction = kind === "minimized" ? "complete" : kind;
  let built = buildClassicTable(items, least, construction);
  while (built.conflicts.length > 0 && built.k < most) built = buildClassicTable(items, built.k + 1, construction);
  const { k, conflicts } = built;
  if (conflicts.length > 0) throw (kind === "wood" ? notStrongError : notLlError)(items, k, conflicts);

  const minimized = kind === "minimized" ? minimize(built, syntax.tokens.length, method, minimizeSteps) : undefined;
  const table: ClassicTable = minimized ?? built;
  const packed = packTable(syntax, table);
  return {
    facts: { k, ...(minimized && { minimal: minimized.minimal }) },
    rows: table.rows.length,
    bytes: bytesIn(packed),
    engine: {
      run: (types, _count, out) => runClassic(packed, types, out).accepted,
      stepper: topDownSteppers(itemTableOf(items)),
    },
    derive: (types, derivation) => runClassic(packed, types, undefined, derivation),
    describe: () => describeClassicTable(syntax, table),
  };
}
