import { nullableSymbols, productionsByLhs } from "../../analysis/symbols.js";
import { components } from "../../base/components.js";
import type { Production } from "../../program/bnf.js";
import type { Place, Problem } from "../diagnostics/diagnostic.js";
import type { Rules } from "../rules.js";
import { describeOrigin } from "../symbols.js";

/** Reports each rule that derives itself over the same text: it has endlessly many derivations, and no first one. */
export function checkCycles(rules: Rules): Problem[] {
  const { tokens, nonterminals, productions, origins } = rules;
  const nullable = nullableSymbols(rules);
  const kindOf = (symbol: number) => nonterminals[symbol - tokens.length].kind;
  /** The symbols of a production that can be all of it. A repetition takes no empty round, so it is never its own. */
  const sole = ({ lhs, rhs }: Production): number[] => {
    const solid = rhs.filter((symbol) => !nullable[symbol]);
    if (solid.length > 1) return [];
    return (solid.length === 1 ? solid : rhs).filter((symbol) => symbol !== lhs || kindOf(lhs) !== "repetition");
  };
  const byLhs = productionsByLhs(rules).map((own) => own.map((index) => productions[index]));

  // Precedence may have copied a rule, and its cycle with it.
  const reported = new Set<Place>();
  return components(byLhs.map((own) => own.flatMap(sole))).flatMap((members): Problem[] => {
    const inside = new Set(members);
    const [first, ...others] = members
      .flatMap((symbol) => byLhs[symbol].find((one) => sole(one).some((child) => inside.has(child))) ?? [])
      .filter(({ lhs }) => kindOf(lhs) === "rule")
      .sort((a, b) => a.origin - b.origin)
      .map(({ origin }) => origins[origin]);
    if (!first || reported.has(first.place)) return [];
    reported.add(first.place);
    const through = [...new Set([first, ...others].map(describeOrigin))].slice(0, 4).join(" and ");
    return [
      {
        code: "ordered-cycle",
        message: `${first.rule} can derive itself without reading anything more, through ${through}, so %ordered has no first tree`,
        remedy: "make one of the parts around the recursion required, or remove the alternative",
        place: first.place,
      },
    ];
  });
}
