import { productionsByLhs } from "../../analysis/symbols.js";
import { listOf } from "../../base/printable.js";
import type { Production } from "../../program/bnf.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { Origin, Rules } from "../rules.js";
import { Inclusion } from "./inclusion.js";
import { findSpines } from "./spines.js";

/**
 * Warns of the alternatives that `%ordered` can never choose, because earlier ones match all that they do. That cannot
 * be decided in general, so it reports only what a bounded search proves.
 */
export function checkNeverChosen(rules: Rules): Problem[] {
  const { origins } = rules;
  /**
   * By the place of an alternative, which its copies for precedence and for each use of a template share: the earlier
   * ones that shadow it, or nothing once one of those copies may be chosen.
   */
  const verdicts = new Map<string, { alternative: Origin; earlier: Set<number> } | undefined>();
  for (const [production, shadows] of shadowsOf(rules)) {
    const alternative = origins[alternativeOf(rules, production)];
    const { source, start, end } = alternative.place;
    const key = `${source} ${start} ${end}`;
    const verdict = verdicts.has(key) ? verdicts.get(key) : { alternative, earlier: new Set<number>() };
    for (const shadow of shadows ?? []) verdict?.earlier.add(alternativeOf(rules, shadow));
    verdicts.set(key, shadows && verdict);
  }

  const show = ({ text }: Origin) => text || "(nothing)";
  return [...verdicts.values()].flatMap((verdict): Problem[] => {
    if (!verdict) return [];
    const { alternative } = verdict;
    const earlier = [...new Set([...verdict.earlier].sort((a, b) => a - b).map((origin) => show(origins[origin])))];
    const cause = `${listOf(earlier, "and")} ${earlier.length === 1 ? "comes first and matches" : "come first and match"}`;
    return [
      {
        severity: "warning",
        code: "never-chosen",
        message: `the alternative ${show(alternative)} of ${alternative.rule} is never chosen: ${cause} all that it does`,
        remedy: "move it forward if it is the special case, or else remove it",
        place: alternative.place,
      },
    ];
  });
}

/** The origin of the alternative that a production comes from. Origins are numbered in the order of the text. */
function alternativeOf({ origins }: Rules, { origin }: Production): number {
  return origins[origin].combines?.[0].origin ?? origin;
}

/** Each production of an alternative, with the earlier ones that match all that it does if that is proved. */
function* shadowsOf(rules: Rules): Generator<[Production, readonly Production[] | undefined]> {
  const { tokens, nonterminals, productions, origins } = rules;
  const inclusion = new Inclusion(rules);
  const spineOf = findSpines(rules);

  /** Lowering also makes productions for options and lists, and some that only lead to a rule. */
  const isAlternative = ({ lhs, origin }: Production) => {
    const { kind, place } = nonterminals[lhs - tokens.length];
    return (kind === "rule" || kind === "group") && origins[origin].place !== place;
  };
  const prove = (production: Production, siblings: readonly Production[]) => {
    if (inclusion.exhausted) return undefined;
    const { rule } = nonterminals[production.lhs - tokens.length];
    // On a spine, the order of two alternatives counts only if both are seeds, or both grow the same rule.
    const spine = spineOf(production, rule);
    if (spine > 0 || (spine === 0 && nonterminals[production.rhs[0] - tokens.length].kind !== "rule")) return undefined;
    const [corner] = production.rhs;
    const rivals = siblings.filter(
      (other) =>
        (other.rhs[0] === corner || (spine < 0 && !(other.rhs[0] < tokens.length && corner < tokens.length))) &&
        alternativeOf(rules, other) < alternativeOf(rules, production) &&
        other.notBefore.every((token) => production.notBefore.includes(token)) &&
        spineOf(other, rule) === spine,
    );
    return inclusion.prove(rivals, production, spine + 1);
  };

  for (const indexes of productionsByLhs(rules)) {
    const own = indexes.map((index) => productions[index]).filter(isAlternative);
    own.sort((a, b) => alternativeOf(rules, a) - alternativeOf(rules, b));
    // Most alternatives can start with a token that no earlier one can, which spares the search.
    let seen = inclusion.firstOf([]);
    for (const [at, production] of own.entries()) {
      const first = inclusion.firstOf(production.rhs);
      const startsAnew = at === 0 || first.some((bits, word) => (bits & ~seen[word]) !== 0);
      seen = seen.map((bits, word) => bits | first[word]);
      yield [production, startsAnew ? undefined : prove(production, own)];
    }
  }
}
