import { END, type TableRun } from "@cfg/core/internal/runtime";
import { NONE } from "../compile/decision.js";
import type { Table } from "../compile/table.js";

/** Runs the default table one expansion at a time, and adds the index of each production to `derivation`. */
export function derive({ tokenCount, rows }: Table, types: Int32Array, derivation: number[]): TableRun {
  const stack: (number | readonly number[])[] = [tokenCount];
  let position = 0;
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    if (typeof top !== "number") {
      if (top.includes(types[position])) return { accepted: false, position };
    } else if (top < tokenCount) {
      if (top !== types[position]) return { accepted: false, position };
      position++;
    } else {
      const { decision, alternatives } = rows[top - tokenCount];
      let outcome = decision.cases.get(types[position]) ?? decision.otherwise;
      for (let ahead = position + 1; typeof outcome !== "number"; ahead++) {
        outcome = outcome.cases.get(types[ahead]) ?? outcome.otherwise;
      }
      if (outcome === NONE) return { accepted: false, position };
      const { production, steps, notBefore } = alternatives[outcome];
      derivation.push(production);
      if (notBefore.length > 0) stack.push(notBefore);
      for (let at = steps.length - 1; at >= 0; at--) if (steps[at] >= 0) stack.push(steps[at]);
    }
  }
  return { accepted: types[position] === END, position };
}
