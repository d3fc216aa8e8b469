import type { OrderedTables } from "../../program/order.js";
import { grammarError } from "../diagnostics/grammar-error.js";
import { compileGeneral } from "../program.js";
import type { Rules } from "../rules.js";
import { bnfOf } from "../symbols.js";
import { compileOrder } from "./choices.js";
import { checkCycles } from "./cycles.js";

/** As `compileGeneral`, for an engine that chooses between trees: under `%ordered` it gets what it needs to do so. */
export function compileOrdered(rules: Rules): OrderedTables {
  const plain = compileGeneral(rules);
  if (!rules.grammar.ordered) return plain;
  // Loading has checked the grammar's own start rule, but another may reach further rules.
  const cycles = checkCycles(rules);
  if (cycles.length > 0) throw grammarError(rules.grammar.sources, cycles);
  const { syntax, order } = compileOrder(rules);
  const bnf = bnfOf(syntax);
  return {
    bnf,
    get exact() {
      // The two forms have the same sentences, and this one allows no start that the other does not.
      return plain.exact === plain.bnf ? bnf : plain.exact;
    },
    // Every reduction is a choice that a comparison may need.
    silent: new Uint8Array(order.origins.length),
    order,
  };
}
