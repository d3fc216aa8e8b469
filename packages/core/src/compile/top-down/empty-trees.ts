import { deriving, symbolCount } from "../../analysis/symbols.js";
import { limitError } from "../../base/limits.js";
import type { Syntax } from "../rules.js";

/**
 * A top-down parser goes through every node of a rule that matches no text, and a few rules can make these
 * exponentially many. Throws a `LimitError` for such a rule, since no input would bound the work.
 */
export function limitEmptyTrees(syntax: Syntax): void {
  const { limits } = syntax;
  const sizes = new Float64Array(symbolCount(syntax));
  deriving(syntax, false, ({ lhs, rhs }) => {
    sizes[lhs] = rhs.reduce((size, symbol) => size + sizes[symbol], 1);
    if (sizes[lhs] > limits.tableSize) throw limitError("the tree of a rule that matches no text", limits, "tableSize");
  });
}
