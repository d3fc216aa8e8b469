import { productionsByLhs } from "../../analysis/symbols.js";
import type { Production } from "../../program/bnf.js";
import type { OrderTables, Rank } from "../../program/order.js";
import type { Rules, Syntax } from "../rules.js";
import { reduceSyntax, sizeMeter } from "../symbols.js";
import { isRound, withoutEmptyRounds } from "./rounds.js";
import { findSpines } from "./spines.js";

/**
 * The productions that a general engine runs under `%ordered`, each with its choice in place of its origin, and the
 * tables for those choices. Repetitions must have been lowered to left recursion.
 *
 * In `a = (a "x" | b) "y"` the group lies on the spine of `a`, and is ranked as part of the alternative around it.
 * Elsewhere the same group may be an ordinary one, so each such use gets a copy.
 */
export function compileOrder(rules: Rules): { syntax: Syntax; order: OrderTables } {
  const tokenCount = rules.tokens.length;
  const byLhs = productionsByLhs(rules);
  const spineOf = findSpines(rules);
  const grow = sizeMeter(rules, "the grammar with its left-recursive groups copied");
  const choices = new Choices(rules.origins.length);
  const nonterminals = [...rules.nonterminals];
  const productions: Production[] = [];
  const childrenBefore = (rhs: readonly number[], at: number) =>
    rhs.slice(0, at).filter((symbol) => symbol >= tokenCount).length;

  /** For a group on a spine, `rule` is the rule that begins with it, and `outer` the choices that lead down to it. */
  const add = (production: Production, lhs: number, rule: string, outer: readonly Rank[]): void => {
    const { origin, rhs } = production;
    const { kind, lazy } = nonterminals[lhs - tokenCount];
    const own = rules.origins[origin].combines ?? [{ origin, at: 0 }];
    const ranks = [...outer, ...own.map((one) => ({ rank: one.origin, after: childrenBefore(rhs, one.at) }))];
    const round = isRound(rules, production);
    const at = round ? 0 : kind === "rule" || outer.length > 0 ? spineOf(production, rule) : -1;
    const choice = choices.numberOf(
      origin,
      childrenBefore(rhs, rhs.length),
      at < 0 ? -1 : childrenBefore(rhs, at),
      ranks,
    );
    if (round && lazy) choices.lazy.add(choice);
    if (round || at < 0 || nonterminals[rhs[at] - tokenCount].kind === "rule") {
      productions.push({ ...production, lhs, origin: choice });
      return;
    }

    const copy = tokenCount + nonterminals.push(nonterminals[rhs[at] - tokenCount]) - 1;
    productions.push({ ...production, lhs, rhs: rhs.with(at, copy), origin: choice });
    const leading = [...outer, ...own.filter((one) => one.at <= at).map((one) => ({ rank: one.origin, after: 0 }))];
    for (const index of byLhs[rhs[at]]) {
      grow(rules.productions[index].rhs);
      add(rules.productions[index], copy, rule, leading);
    }
  };
  for (const one of rules.productions) add(one, one.lhs, nonterminals[one.lhs - tokenCount].rule, []);

  const syntax = reduceSyntax(withoutEmptyRounds({ ...rules, nonterminals, productions }));
  return { syntax, order: choices.tables() };
}

/** Numbers the distinct choices. The first for each origin takes the origin's own number. */
class Choices {
  readonly lazy = new Set<number>();
  readonly #origins: number[];
  readonly #arities: number[];
  readonly #spines: number[];
  readonly #ranks = new Map<number, readonly Rank[]>();
  readonly #numbers = new Map<string, number>();
  readonly #taken = new Set<number>();

  constructor(originCount: number) {
    this.#origins = Array.from({ length: originCount }, (_, origin) => origin);
    this.#arities = this.#origins.map(() => 0);
    this.#spines = this.#origins.map(() => -1);
  }

  numberOf(origin: number, arity: number, spine: number, ranks: readonly Rank[]): number {
    const key = `${origin} ${arity} ${spine} ${ranks.map(({ rank }) => rank)}`;
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    const choice = this.#taken.has(origin) ? this.#origins.push(origin) - 1 : origin;
    this.#taken.add(origin);
    this.#numbers.set(key, choice);
    this.#arities[choice] = arity;
    this.#spines[choice] = spine;
    if (ranks.length > 1 || ranks[0].rank !== origin) this.#ranks.set(choice, ranks);
    return choice;
  }

  tables(): OrderTables {
    return {
      origins: Int32Array.from(this.#origins),
      arities: Int32Array.from(this.#arities),
      spines: Int32Array.from(this.#spines),
      lazy: this.lazy,
      ranks: this.#ranks,
    };
  }
}
