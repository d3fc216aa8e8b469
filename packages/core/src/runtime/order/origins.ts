import type { OrderTables } from "../../program/order.js";
import type { Reductions } from "../engine.js";

/** Turns a derivation that names choices into one that names their origins, as a tree needs it. */
export function restoreOrigins({ origins }: OrderTables, { data, length }: Reductions): void {
  // The choices that do not have the number of their origin come last, and most grammars have none.
  if (origins[origins.length - 1] === origins.length - 1) return;
  for (let at = 0; at < length; at += 2) data[at] = origins[data[at]];
}
