import type { GeneratedModule, GenerateOptions, Grammar } from "@cfg/core";
import {
  itemTableOf,
  orStrictly,
  preferringConflicts,
  type Rules,
  TopDownItems,
  topDownSyntax,
} from "@cfg/core/internal/compile";
import { rulesToGenerate, standaloneModule } from "@cfg/core/internal/emit";
import { refuseConflicts } from "./compile/conflicts.js";
import { buildDirectTable } from "./compile/direct-table.js";
import { collectEntries } from "./compile/entries.js";
import { LIBRARY } from "./library.js";
import type { SemiLl2EngineTables } from "./run/tables.js";

/**
 * Writes a typed parser module that imports nothing, the same on every run. Throws a `GrammarError` if the grammar is
 * wrong or is not semi-LL(2).
 */
export function generate(grammar: string | Grammar, options?: GenerateOptions): GeneratedModule {
  return orStrictly(grammar, options, (one) => writeModule(one, options));
}

function writeModule(grammar: Grammar, options?: GenerateOptions): GeneratedModule {
  const rules = rulesToGenerate(grammar, options, { lists: "right" });
  const entriesOf = (some: Rules) => collectEntries(new TopDownItems(topDownSyntax(some)));
  const tablesOf = (own: Rules) =>
    preferringConflicts(
      own,
      (): SemiLl2EngineTables => {
        const entries = entriesOf(own);
        refuseConflicts(entries, "whole");
        return { table: buildDirectTable(entries), items: itemTableOf(entries.items) };
      },
      (excerpt) => refuseConflicts(entriesOf(excerpt), "excerpt"),
    );
  return standaloneModule(rules, (own) => ({ library: LIBRARY, tables: tablesOf(own) }), options, "right");
}
