import type { Rules } from "../compile/rules.js";
import type { TableRun } from "../runtime/top-down/table-run.js";
import { tokenize } from "./tokens.js";

/** One run of a top-down engine's table. */
export interface TopDownTrace {
  readonly accepted: boolean;
  /** How many tokens it had passed when it stopped. On wrong input that can be up to k - 1 before the error. */
  readonly stoppedAt: number;
  /** The UTF-16 offset of the token at which it stopped. */
  readonly offset: number;
  /** The leftmost derivation as far as it got, as numbers of `tables().productions`. */
  readonly derivation: readonly number[];
}

/** Traces a text. `derive` runs the table, and adds the index of each production that it expands. @beta */
export function traceTable(
  rules: Rules,
  text: string,
  derive: (types: Int32Array, derivation: number[]) => TableRun,
): TopDownTrace {
  const { types, starts } = tokenize(rules, text);
  const derivation: number[] = [];
  const { accepted, position } = derive(types, derivation);
  return { accepted, stoppedAt: position, offset: starts[position], derivation: derivation.map((one) => one + 1) };
}
