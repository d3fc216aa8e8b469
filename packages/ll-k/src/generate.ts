import type { Diagnostic, Grammar, ParserOptions, ParserPart } from "@cfg/core";
import {
  itemTableOf,
  type OptionType,
  orStrictly,
  preferringConflicts,
  type Rules,
  TopDownItems,
  topDownSyntax,
} from "@cfg/core/internal/compile";
import { importingModule, rulesToGenerate, standaloneModule } from "@cfg/core/internal/emit";
import type { Program } from "@cfg/core/internal/runtime";
import { buildPushdown } from "./compile/pushdown.js";
import { buildTable } from "./compile/table.js";
import { descentFor } from "./generate/descent.js";
import { LIBRARY } from "./library.js";
import { checkCombination, DEFAULT_K } from "./options.js";
import type { LlEngineTables } from "./run/tables.js";

/** How to write a parser module. */
export interface GenerateOptions extends ParserOptions {
  /** `"ts"` by default. */
  readonly language?: "ts" | "js";
  /** The kind of module that JavaScript is written as; `"esm"` by default. TypeScript always uses `export`. */
  readonly module?: "esm" | "commonjs";
  /** The parts to leave out. */
  readonly without?: readonly ParserPart[];
  /**
   * With `"ll-k"`, the default, the module imports nothing. With another, it imports that engine and builds its parser
   * when it is loaded; whether that engine can run the grammar is not checked here. For a module that imports nothing,
   * use that engine's own `generate`.
   */
  readonly engine?: "ll-k" | "semi-ll2" | "precedence" | "gss-pruned" | "pops";
  /** The most tokens that `"ll-k"` may look ahead. 3 by default. */
  readonly k?: number;
}

/** The text of a module that exports `parser`. */
export interface GeneratedModule {
  /** In the `language` that was asked for. */
  readonly code: string;
  /** Its types, as a declaration file. TypeScript `code` has them already. */
  readonly declarations: string;
  /** The engine's own warnings, if it has any; those of the grammar are in the grammar. */
  readonly warnings?: readonly Diagnostic[];
}

const OPTION_TYPES: Readonly<Record<string, OptionType>> = {
  engine: ["ll-k", "semi-ll2", "precedence", "gss-pruned", "pops"],
  k: "count",
};

/**
 * Writes a typed parser module for a grammar or its text, the same on every run. Throws a `GrammarError` if the grammar
 * is wrong, or if it is not LL(k) and no other engine is named.
 */
export function generate(grammar: string | Grammar, options?: GenerateOptions): GeneratedModule {
  return orStrictly(grammar, options, (one) => writeModule(one, options));
}

function writeModule(grammar: Grammar, options?: GenerateOptions): GeneratedModule {
  const rules = rulesToGenerate(grammar, options, { optionTypes: OPTION_TYPES, lists: "right" });
  const { engine = "ll-k", k } = options ?? {};
  checkCombination({ k });
  if (engine !== "ll-k") {
    if (k !== undefined) throw new TypeError(`the option k has no effect with the engine ${engine}`);
    return importingModule(rules, engine, options);
  }
  const tableOf = (some: Rules) => {
    const syntax = topDownSyntax(some);
    const items = new TopDownItems(syntax);
    return { syntax, items, table: buildTable(items, k ?? DEFAULT_K) };
  };
  const engineFor = (own: Rules) => {
    const { syntax, items, table } = preferringConflicts(own, () => tableOf(own), tableOf);
    const tables: LlEngineTables = { pushdown: buildPushdown(table, own.limits), items: itemTableOf(items) };
    const fastPath = (program: Program) => descentFor(syntax, table, program, options?.without ?? []);
    return { library: LIBRARY, tables, fastPath };
  };
  return standaloneModule(rules, engineFor, options, "right");
}
