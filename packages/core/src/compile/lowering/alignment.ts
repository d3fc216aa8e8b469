import type { Production } from "../../program/bnf.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { Rules } from "../rules.js";
import { Tallies } from "./tallies.js";

/**
 * Warns of fields that repeat together but not in step. In `(k:ID ("=" v:N)?)*`, an action gets one array of keys and
 * one of values, and cannot tell which key a value belongs to.
 */
export function checkAlignment(rules: Rules): Problem[] {
  const { productions, origins, nonterminals, tokens } = rules;
  if (!origins.some(({ node }) => node && node.fields.filter(({ many }) => many).length > 1)) return [];
  const tallies = new Tallies(rules);
  const problems = new Map<unknown, Problem>();
  for (const production of productions) {
    const { kind, text, place } = nonterminals[production.lhs - tokens.length];
    const round = roundOf(rules, production);
    const uneven = round && tallies.ofSlots(production, round)?.uneven;
    if (!uneven) continue;
    const [a, b] = uneven;
    const remedy =
      kind === "rule"
        ? `give each round a node of its own: move the part with ${a} and ${b} into a rule whose name has no leading _`
        : `give each round a node of its own: move what is repeated into a rule, like entry = … ; and repeat that`;
    const message = `${a} and ${b} do not always come once each in ${text}, so their arrays do not tell which ${b} belongs to which ${a}`;
    problems.set(
      place,
      problems.get(place) ?? { severity: "warning", code: "misaligned-fields", message, remedy, place },
    );
  }
  return [...problems.values()];
}

/** If a production makes no node and repeats, as a list or a hidden rule may: the indices of the slots of one round. */
function roundOf({ origins, nonterminals, tokens }: Rules, { lhs, rhs, origin }: Production): number[] | undefined {
  if (origins[origin].node) return undefined;
  const list = nonterminals[lhs - tokens.length];
  // The steps of a count, such as `x{0,3}`, are nonterminals of their own that share its place.
  const own = [...rhs.keys()].filter(
    (at) =>
      nonterminals[rhs[at] - tokens.length]?.place !== list.place || (rhs[at] !== lhs && list.kind !== "repetition"),
  );
  return own.length < rhs.length ? own : undefined;
}
