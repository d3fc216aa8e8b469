import { GrammarError } from "@cfg/core";
import { compileOrdered, type Rules, walkExpressions } from "@cfg/core/internal/compile";

/** What `%ordered` has to say about an ambiguous grammar. */
export interface OrderAdvice {
  /** The grammar has the directive, so the first of the two trees is the one that a parser gives. */
  readonly ordered?: true;
  /** How to get that, if the grammar lacks the directive and can take it. */
  readonly remedy?: string;
}

/** @param starts - The grammar's rules from each of its start rules. */
export function orderAdvice(starts: readonly Rules[]): OrderAdvice {
  const { grammar } = starts[0];
  if (grammar.ordered) return { ordered: true };
  try {
    for (const rules of starts) compileOrdered({ ...rules, grammar: { ...grammar, ordered: true } });
  } catch (error) {
    // A rule derives itself, so no tree is the first.
    if (error instanceof GrammarError) return {};
    throw error;
  }
  let wouldTurnLazy = false;
  walkExpressions(
    grammar.rules.flatMap(({ alternatives }) => alternatives),
    (one) => {
      wouldTurnLazy ||= one.kind === "option" && (one.body.kind === "option" || one.body.kind === "repetition");
    },
  );
  const file = grammar.sources[0].file?.endsWith(".cfg") ? "" : " to its .cfg form, which cfg convert prints,";
  const lazy = wouldTurnLazy ? "; first write any x+? as (x+)?, since there it means as few as possible" : "";
  return { remedy: `add %ordered ;${file} to always get the first tree by the order of alternatives${lazy}` };
}
