/*
 * ANTLR parses a rule that begins with itself by precedence climbing: the earlier alternatives bind tighter. Only an
 * operand that is the rule's own name, last in its alternative, is held to that alternative's level. Anywhere else the
 * rule takes as much as it can, which is what `%ordered` does too.
 */

import type { Place } from "@cfg/core";
import type { Alternative, Expression, PrecedenceLevel, Rule } from "@cfg/core/internal/compile";
import { freshName, NOWHERE, name, sequence } from "../draft.js";
import { Edges } from "../edges.js";

/**
 * Gives each operator a level of its own, by `%prec`, since one token may serve several.
 *
 * @param rightAssociative - The places of the alternatives with `<assoc=right>`.
 * @param taken - The names in use, to which it adds those that it makes up.
 */
export function rankOperators(rules: readonly Rule[], rightAssociative: ReadonlySet<Place>, taken: Set<string>) {
  const ranking = new Ranking(rules, rightAssociative, taken);
  const ranked = rules.map((rule) => ranking.rank(rule));
  return {
    rules: [...ranked.map((rule) => ranking.withGreedyEnds(rule)), ...ranking.tails],
    precedence: ranking.levels(),
  };
}

class Ranking {
  /** The hidden rules that `#withoutRightOperand` has made. */
  readonly tails: Rule[] = [];
  readonly #edges: Edges;
  /** The rules that begin with themselves. */
  readonly #recursive: readonly Rule[];
  readonly #rightAssociative: ReadonlySet<Place>;
  readonly #taken: Set<string>;
  /** Loosest first. */
  readonly #levels: PrecedenceLevel[] = [];
  /** The alternatives that are no operators, yet can be an operand that ends with an operand, as a lambda can. */
  readonly #greedy = new Set<Alternative>();
  readonly #greedyLevel: string;

  constructor(rules: readonly Rule[], rightAssociative: ReadonlySet<Place>, taken: Set<string>) {
    this.#edges = new Edges(rules);
    this.#recursive = rules.filter((rule) =>
      rule.alternatives.some(({ items }) => this.#edges.ruleOf(items[0]) === rule),
    );
    this.#rightAssociative = rightAssociative;
    this.#taken = taken;
    this.#greedyLevel = freshName("GREEDY", taken);
  }

  levels(): PrecedenceLevel[] {
    if (this.#greedy.size === 0) return this.#levels;
    return [{ associativity: "right", operators: [name(this.#greedyLevel, { ...NOWHERE })] }, ...this.#levels];
  }

  /** The rule with levels on its operators, and those in the order in which ANTLR tries them. */
  rank(rule: Rule): Rule {
    const isOperand = (at: number, { items }: Alternative) =>
      items.length > 1 && this.#edges.ruleOf(items.at(at)) === rule;
    const grows = (alternative: Alternative) => isOperand(0, alternative);
    const isClosed = (alternative: Alternative) => isOperand(-1, alternative);
    if (!rule.alternatives.some(grows)) return rule;

    const ranked = new Map<Alternative, Alternative>();
    for (const [index, alternative] of [...rule.alternatives.entries()].reverse()) {
      if (!grows(alternative) && !isClosed(alternative)) continue;
      const { items, label, place } = alternative;
      const open = !isClosed(alternative) && this.#edges.canEnd(items.slice(1), rule);
      const level = freshName(label ?? `${rule.name}_${index + 1}`, this.#taken);
      const associativity = open || this.#rightAssociative.has(place) ? "right" : "left";
      this.#levels.push({ associativity, operators: [name(level, { ...place })] });
      // On the loosest level, being held to the level is the same as taking all that there is.
      const held =
        (open && [...ranked.keys()].some(grows)) || (!isClosed(alternative) && this.#meetsOthers(rule, items));
      const written = held ? this.#withoutRightOperand(rule, alternative, level) : alternative;
      ranked.set(alternative, { ...written, prec: name(level, place) });
    }
    this.#findGreedyEnds(rule, new Set(ranked.keys()));

    // Of the alternatives that begin with their rule, ANTLR tries those that also end with it first.
    const growing = rule.alternatives.filter(grows).sort((a, b) => Number(isClosed(b)) - Number(isClosed(a)));
    const tried = rule.alternatives.map((one) => (grows(one) ? (growing.shift() as Alternative) : one));
    return { ...rule, alternatives: tried.map((one) => ranked.get(one) ?? one) };
  }

  /** The order alone makes these take as much as they can. A level that says the same serves deterministic engines. */
  withGreedyEnds(rule: Rule): Rule {
    const marked = (one: Alternative) =>
      this.#greedy.has(one) ? { ...one, prec: name(this.#greedyLevel, one.place) } : one;
    return { ...rule, alternatives: rule.alternatives.map(marked) };
  }

  #findGreedyEnds(rule: Rule, operators: ReadonlySet<Alternative>): void {
    const primaries = new Set([rule]);
    for (const { alternatives } of primaries) {
      for (const alternative of alternatives) {
        const { items } = alternative;
        const inner = items.length === 1 ? this.#edges.ruleOf(items[0]) : undefined;
        if (inner) primaries.add(inner);
        else if (!operators.has(alternative) && this.#edges.canEnd(items, rule)) this.#greedy.add(alternative);
      }
    }
  }

  /** Whether an operator can end with an operand of another rule's operators. Their levels have nothing to do with its. */
  #meetsOthers(rule: Rule, items: readonly Expression[]): boolean {
    const edges = this.#edges;
    return this.#recursive.some(
      (other) =>
        other !== rule &&
        edges.canEnd(items.slice(1), other) &&
        other.alternatives.some((alternative) => edges.canBegin(alternative.items, rule)),
    );
  }

  /** Moves all but the left operand to a hidden rule, so that precedence sees a postfix operator, as ANTLR does. */
  #withoutRightOperand(rule: Rule, alternative: Alternative, level: string): Alternative {
    const { items, guards, place } = alternative;
    const inner = guards?.filter(({ at }) => at > 0).map((guard) => ({ ...guard, at: guard.at - 1 }));
    const tail = freshName(`_${/^\w+$/.test(level) ? level : "tail"}`, this.#taken);
    const rest = items.slice(1);
    // Precedence sees through a rule that can be nothing but an operand, unless something empty stands beside that.
    if (this.#edges.canBegin(rest, rule)) {
      const padding = freshName("_empty", this.#taken);
      this.tails.push({ name: padding, hidden: true, partOf: rule.name, alternatives: [sequence([], place)], place });
      rest.push(name(padding, place));
    }
    const body = { ...sequence(rest, place), ...(inner?.length && { guards: inner }) };
    this.tails.push({ name: tail, hidden: true, partOf: rule.name, alternatives: [body], place });
    return { ...alternative, items: [items[0], name(tail, place)], guards: guards?.filter(({ at }) => at === 0) };
  }
}
