import type { Production } from "../../program/bnf.js";
import type { Rules } from "../rules.js";

/**
 * The first `count` fields of a production in the order of the text, with each group and hidden rule read where it
 * first stands. It must not depend on how lists were lowered, since that differs between engines.
 *
 * @param productionsOf - The productions of a spliced symbol; none if it holds no field.
 */
export function fieldsInOrder(
  { nonterminals, origins, tokens }: Rules,
  production: Production,
  count: number,
  productionsOf: (symbol: number) => readonly Production[],
): string[] {
  const names = new Set<string>();
  const seen = new Set<number>();
  /** The symbols still to read, the next on top, each as its production and position. */
  const pending: [Production, number][] = [[production, 0]];
  for (let next = pending.pop(); next && names.size < count; next = pending.pop()) {
    const [current, at] = next;
    if (at === current.rhs.length) continue;
    pending.push([current, at + 1]);
    const symbol = current.rhs[at];
    const { fields, spliced } = origins[current.origin].slots[at];
    for (const name of fields) names.add(name);
    if (!spliced || seen.has(symbol)) continue;
    seen.add(symbol);
    const inner = productionsOf(symbol).filter(({ origin }) => !origins[origin].node);
    // A list's first item is written before its separator, which only the production that recurses holds.
    const isList = nonterminals[symbol - tokens.length].kind === "repetition";
    const late = ({ rhs }: Production) => Number(isList && rhs.includes(symbol));
    for (const one of inner.sort((a, b) => late(a) - late(b)).reverse()) pending.push([one, 0]);
  }
  return [...names];
}
