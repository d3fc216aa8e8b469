import { END } from "@cfg/core/internal/runtime";
import type { Budget } from "./budget.js";
import { type Choice, type Clash, choicesOf, clashesOf } from "./contexts.js";
import { monotoneCycle } from "./cycle.js";
import { type Entry, solve } from "./functions.js";
import {
  byRightHandSide,
  firstTokens,
  leftCorners,
  type ProperGrammar,
  withoutUselessSymbols,
} from "./proper-grammar.js";
import { entriesOf, hasConflict, type Relations, relationsOf, totalSigns, wirthWeberSigns } from "./relations.js";
import { type Change, type Site, WrappedGrammar, type Wrapping } from "./wrappers.js";

/** An equivalent grammar that has precedence functions. It can be parsed if there are no clashes. */
export interface Rewriting {
  readonly grammar: ProperGrammar;
  /** Whether the functions rest on free pairs, so that a phrase may be reduced before the one to its left. */
  readonly total: boolean;
  readonly choices: readonly Choice[];
  readonly clashes: readonly Clash[];
  readonly history: History;
}

/** How a rewriting came about. */
export interface History {
  /** The result, but still with every wrapper that was ever made. The steps use its numbers. */
  readonly grammar: ProperGrammar;
  readonly steps: readonly Step[];
  /** For each symbol of the result, its number here. */
  readonly survivors: readonly number[];
}

/** One wrapping, of all the sites that give a pair of symbols an unwanted sign or context. */
export interface Step {
  readonly reason: "conflict" | "cycle" | "clash";
  readonly left: number;
  readonly right: number;
  readonly wrapping: Wrapping;
  readonly changes: readonly Change[];
}

/** Wrappings beyond the basic two. They remove some clashes and can make others. */
export interface Tactics {
  /** Wrap a list, or any symbol, together with the rest of its rule, so that nothing is decided before the rule ends. */
  readonly tails?: "lists" | "all";
  /** Give each rule its own copy of a prefix that does not tell two productions apart. */
  readonly ownPrefixes?: boolean;
}

/** What a site and an entry of the matrix cost in each round, in table entries. */
const SITE_COST = 16;
const ENTRY_COST = 1;

/**
 * Theorem 2: an equivalent grammar that has precedence functions. Each round puts new nonterminals, *wrappers*, around
 * parts of productions. A site is wrapped at most once in each way, so the rounds end.
 */
export function rewrite(original: ProperGrammar, tactics: Tactics, budget: Budget): Rewriting {
  const wrapped = new WrappedGrammar(original);
  const size = original.productions.reduce((sum, { rhs }) => sum + rhs.length, 0);
  const steps: Step[] = [];
  for (;;) {
    const grammar = wrapped.current();
    budget.checkSymbols(grammar.symbols.length);
    budget.spend(SITE_COST * (size + grammar.symbols.length));
    const relations = relationsOf(grammar);
    const round = new Round(wrapped, grammar, relations, tactics, budget);
    if (steps.length === 0 && needsOnlyFreePairs(grammar, relations)) return finish(grammar, [], true, budget);
    round.run();
    if (round.steps.length === 0) return finish(grammar, steps, false, budget);
    for (const step of round.steps) steps.push(step);
  }
}

/** Free pairs are of use only where no two productions share a right-hand side: contexts need the left side reduced. */
function needsOnlyFreePairs(grammar: ProperGrammar, relations: Relations): boolean {
  if (byRightHandSide(grammar).length < grammar.productions.length) return false;
  const [strict, total] = [wirthWeberSigns(relations), totalSigns(relations)];
  if (hasConflict(total) || solve(grammar.symbols.length, entriesOf(total)).cycle) return false;
  return hasConflict(strict) || monotoneCycle(strict) !== undefined;
}

function finish(last: ProperGrammar, steps: readonly Step[], total: boolean, budget: Budget): Rewriting {
  const { grammar, survivors } = withoutUselessSymbols(last);
  const first = firstTokens(grammar.tokenCount, leftCorners(grammar.symbols.length, grammar.productions));
  const choices = choicesOf(grammar, first, budget);
  return { grammar, total, choices, clashes: clashesOf(choices), history: { grammar: last, steps, survivors } };
}

/** The precedence functions of a rewritten grammar. */
export function functionsOf({ grammar, total }: Rewriting): { f: Int32Array; g: Int32Array } {
  const signs = (total ? totalSigns : wirthWeberSigns)(relationsOf(grammar));
  const solution = solve(grammar.symbols.length, entriesOf(signs));
  if (solution.cycle) throw new Error("rewriting left a monotone cycle, which is a fault in @cfg/precedence");
  solution.f[END] = solution.g[END] = 0;
  return solution;
}

/** Removes every obstacle of the most pressing kind that one set of relations shows. */
class Round {
  readonly steps: Step[] = [];
  readonly #wrapped: WrappedGrammar;
  readonly #grammar: ProperGrammar;
  readonly #relations: Relations;
  readonly #tactics: Tactics;
  readonly #budget: Budget;
  readonly #sites: Site[][];

  constructor(wrapped: WrappedGrammar, grammar: ProperGrammar, relations: Relations, tactics: Tactics, budget: Budget) {
    this.#wrapped = wrapped;
    this.#grammar = grammar;
    this.#relations = relations;
    this.#tactics = tactics;
    this.#budget = budget;
    this.#sites = wrapped.sitesByLeft();
  }

  run(): void {
    const { opening: less, adjacent: equal, afterEnding } = this.#relations;
    const shifts = less.or(equal);
    const greater = afterEnding(shifts);
    // 1. Pairs with ">" and another sign. Tokens come first: the user knows them, and a conflict with a nonterminal is
    // also one with a token that begins it.
    greater.forEach((x, y) => void this.#wrapLeft("conflict", x, y), shifts);
    if (this.steps.length > 0) return;

    // 2. Pairs with both "<" and "=".
    less.forEach((x, y) => void this.#wrapRight("conflict", x, y), equal);
    if (this.steps.length > 0) return;

    // 3. A monotone cycle, which by theorem 1 is all that can now stand in the way of functions.
    this.#budget.spend(ENTRY_COST * (shifts.count() + greater.count()));
    const cycle = monotoneCycle({ "<": less, "=": equal, ">": greater });
    if (cycle) {
      this.#breakCycle(cycle);
      return;
    }

    // 4. Productions that share a right side and a context. This step is ours, not the paper's.
    const first = firstTokens(this.#grammar.tokenCount, this.#relations.corners);
    this.#separate(clashesOf(choicesOf(this.#grammar, first, this.#budget)));
  }

  #breakCycle(cycle: readonly Entry[]): void {
    const greater = cycle.findIndex(({ sign }) => sign === ">");
    // A cycle starts with a strict entry, so without a ">" it starts with "<" and then "=".
    const { left, right } = cycle[(Math.max(greater, 0) + 1) % cycle.length];
    if (greater >= 0) this.#wrapLeft("cycle", left, right);
    else this.#wrapRight("cycle", left, right);
  }

  /** A prefix says more about the left context than its last symbol does. */
  #separate(clashes: readonly Clash[]): void {
    const isPrefix = ({ left }: Clash) => this.#grammar.symbols[left].kind === "prefix";
    for (const clash of clashes.filter((clash) => !isPrefix(clash))) {
      for (const { lhs } of clash.rivals) this.#wrapLeft("clash", clash.left, lhs);
    }
    if (this.steps.length > 0 || !this.#tactics.ownPrefixes) return;
    for (const { left, rivals } of clashes) {
      for (const { lhs } of rivals) this.#wrapLeft("clash", left, lhs, "own prefix");
    }
  }

  /** Like the paper's P2: ends a phrase with `x` wherever something that `y` can begin comes after it. */
  #wrapLeft(reason: Step["reason"], x: number, y: number, wrapping: Wrapping = "prefix"): void {
    this.#wrap({ reason, left: x, right: y, wrapping }, (next) => next === y || this.#relations.corners.has(next, y));
  }

  /** The paper's P3: starts a phrase with `y` wherever it comes just after `x`, which turns "=" into "<". */
  #wrapRight(reason: Step["reason"], x: number, y: number): void {
    const { tails } = this.#tactics;
    const wrapping = tails === "all" || (tails && this.#grammar.symbols[y].kind === "repetition") ? "tail" : "primed";
    this.#wrap({ reason, left: x, right: y, wrapping }, (next) => next === y);
  }

  #wrap(step: Omit<Step, "changes">, applies: (next: number) => boolean): void {
    const sites = this.#sites[step.left];
    this.#budget.spend(sites.length);
    const chosen = sites.filter(({ right }) => applies(right));
    if (chosen.length === 0) return;
    this.#sites[step.left] = sites.filter(({ right }) => !applies(right));
    const changes = this.#wrapped.wrap(chosen, step.wrapping);
    for (const { before } of changes) this.#budget.spend(SITE_COST * before.marks.length);
    if (changes.length > 0) this.steps.push({ ...step, changes });
  }
}
