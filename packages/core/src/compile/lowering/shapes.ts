import { productionsByLhs } from "../../analysis/symbols.js";
import type { NodeShape, Rules } from "../rules.js";
import { fieldsInOrder } from "./field-order.js";
import { Tallies } from "./tallies.js";

/** Works out, for each node, what its action gets. That depends on the groups and hidden rules spliced into it. */
export function withShapes<R extends Rules>(rules: R): R {
  const tallies = new Tallies(rules);
  const byLhs = productionsByLhs(rules);
  const productionsOf = (symbol: number) =>
    tallies.holdsFields(symbol) ? byLhs[symbol].map((index) => rules.productions[index]) : [];
  const shaped = [...rules.origins];
  for (const production of rules.productions) {
    const origin = rules.origins[production.origin];
    const tally = origin.node && origin.node.value !== "text" && tallies.ofSlots(production);
    if (!origin.node || !tally) continue;
    const { values, fields } = tally;
    const order = fieldsInOrder(rules, production, fields.size, productionsOf);
    const ordered = [...fields].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
    const node: NodeShape = {
      ...origin.node,
      value: fields.size > 0 ? "object" : values.min === 1 && values.max === 1 ? "single" : "array",
      fields: ordered.map(([name, { min, max }]) => ({ name, many: max > 1, optional: min === 0 })),
    };
    shaped[production.origin] = { ...origin, node };
  }
  return { ...rules, origins: shaped };
}
