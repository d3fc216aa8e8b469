import type { GrammarError } from "../compile/diagnostics/grammar-error.js";
import { Advisor, remedyOf } from "../compile/remedies/advice.js";
import type { FilterSite } from "../compile/remedies/guard-edits.js";
import type { Rules } from "../compile/rules.js";
import { type ConflictReport, conflictError as errorFor } from "../compile/top-down/conflicts.js";
import type { TopDownItems } from "../compile/top-down/items.js";

/**
 * The error for some conflicts. Each names the user's two alternatives, a shortest input that leads to them and a
 * remedy. Those between the same two alternatives are reported once.
 * @beta
 */
export function conflictError(items: TopDownItems, reports: readonly ConflictReport[]): GrammarError {
  return errorFor(items, reports);
}

/**
 * Advises a `!` filter only after trying it. The filter is put into a copy of the grammar, which must still accept
 * sentences that were derived against it, and so have a second reading. Whether two grammars have one language cannot
 * be decided, so this is a search among short sentences and no proof.
 * @beta
 */
export class FilterTrials {
  readonly #rules: Rules;
  readonly #advisor: Advisor;

  constructor(rules: Rules) {
    this.#rules = rules;
    this.#advisor = new Advisor(rules);
  }

  /** The first filter against `token` that keeps the language; or else `otherwise`, and what a filter would lose. */
  remedy(sites: readonly FilterSite[], token: number, otherwise: string): string {
    const { name, place } = this.#rules.tokens[token];
    return remedyOf(this.#advisor.advise({ place, before: [], ahead: [name], rules: [], endings: sites }), otherwise);
  }
}
