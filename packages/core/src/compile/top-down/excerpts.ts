import { productionsByLhs } from "../../analysis/symbols.js";
import { shortestYields } from "../../analysis/yields.js";
import { LimitError } from "../../base/errors.js";
import type { Rules } from "../rules.js";
import { reduceSyntax } from "../symbols.js";

/** Productions in each excerpt that is tried, beside those that complete it, and the entries that one may take. */
const EXCERPT_SIZES = [8, 16, 32, 64, 128, 256, 512];
const EXCERPT_ENTRIES = 150_000;
/** An excerpt that takes more than this to complete is too slow to try. */
const MOST_PRODUCTIONS = 2000;

/**
 * Runs `build`. A large grammar that is far from deterministic passes a limit before its first conflict shows, and no
 * higher limit would help. So in that case `check` gets some small excerpts of the rules, and a `GrammarError` that it
 * throws takes the place of the `LimitError`.
 * @beta
 */
export function preferringConflicts<T>(rules: Rules, build: () => T, check: (excerpt: Rules) => void): T {
  try {
    return build();
  } catch (error) {
    if (error instanceof LimitError) checkExcerpts(rules, check);
    throw error;
  }
}

function checkExcerpts(rules: Rules, check: (excerpt: Rules) => void): void {
  const { tokens, productions } = rules;
  const byLhs = productionsByLhs(rules);
  const yields = shortestYields(rules);
  const nearest: number[] = [];
  const reached = new Set([rules.start]);
  for (const symbol of reached) {
    for (const index of byLhs[symbol]) {
      nearest.push(index);
      for (const next of productions[index].rhs) if (next >= tokens.length) reached.add(next);
    }
  }

  const limits = { ...rules.limits, tableSize: EXCERPT_ENTRIES };
  for (const size of EXCERPT_SIZES.filter((one) => one < productions.length)) {
    const kept = new Set(nearest.slice(0, size));
    for (const index of kept) {
      for (const next of productions[index].rhs) if (next >= tokens.length) kept.add(yields.production(next));
      if (kept.size > MOST_PRODUCTIONS) return;
    }
    try {
      check(reduceSyntax({ ...rules, limits, productions: productions.filter((_, index) => kept.has(index)) }));
    } catch (error) {
      if (error instanceof LimitError) return;
      throw error;
    }
  }
}
