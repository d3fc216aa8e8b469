import type { Problem } from "../diagnostics/diagnostic.js";
import type { Rules } from "../rules.js";
import { roundOf, Tallies } from "./tallies.js";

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
    const round = roundOf(rules, production);
    const uneven = round && tallies.ofSlots(production, round)?.uneven;
    if (!round || !uneven) continue;
    const [a, b] = uneven;
    const { lhs, rhs } = production;
    const repeated = rhs[round[0]] === rhs[round[0] + 1] ? rhs[round[0]] : lhs;
    const { kind, place } = nonterminals[repeated - tokens.length] ?? nonterminals[lhs - tokens.length];
    // Of the nonterminals that a list takes, the first is the one as written.
    const text = nonterminals.find((one) => one.place === place && one.kind === kind)?.text;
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
