import type { ParserOptions } from "@cfg/core";
import type { OptionType } from "@cfg/core/internal/compile";
import type { LlTableKind } from "./inspect/tables.js";

/** How to build an LL(k) parser. */
export interface LlOptions extends ParserOptions {
  /** How many tokens to look ahead. By default the least that works, up to 3. */
  readonly k?: number;
  /** `"fast"` by default. The others are the tables of Tokuda and Inoue's paper, for study and comparison. */
  readonly table?: LlTableKind;
  /**
   * How the `"minimized"` table merges rows: only those of `"tokens"`, all that a `"greedy"` pass can (the default), or
   * as many as an `"exact"` search finds.
   */
  readonly minimize?: "tokens" | "greedy" | "exact";
  /** Steps that the exact search may take before it settles for the best so far. 1,000,000 by default. */
  readonly minimizeSteps?: number;
  /** `false` keeps the productions as they are written: no left recursion is removed and no prefix factored. */
  readonly rewrite?: boolean;
}

/** The most tokens that a parser looks ahead without the option `k`. */
export const DEFAULT_K = 3;
export const DEFAULT_MINIMIZE_STEPS = 1_000_000;

export const OPTION_TYPES: Readonly<Record<string, OptionType>> = {
  k: "count",
  table: ["fast", "complete", "lewis-stearns", "wood", "minimized"],
  minimize: ["tokens", "greedy", "exact"],
  minimizeSteps: "count",
  rewrite: "boolean",
};

/** Throws a `TypeError` for options of the right types that still make no sense. */
export function checkCombination({ k, table, minimize, minimizeSteps }: LlOptions): void {
  if (k === Number.POSITIVE_INFINITY) throw new TypeError("the option k must be a whole number from 1, not Infinity");
  if (minimize !== undefined && table !== "minimized") {
    throw new TypeError('the option minimize has no effect without table: "minimized"');
  }
  if (minimizeSteps !== undefined && minimize !== "exact") {
    throw new TypeError('the option minimizeSteps has no effect without minimize: "exact"');
  }
}
