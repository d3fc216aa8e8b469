import { type Alternative, type Atom, type Expression, printExpression, type Rule } from "@cfg/core/internal/compile";
import { sequence } from "./draft.js";
import { bare, Edges, type TokenSet } from "./edges.js";

/** A construct with an optional tail, which can end with that construct again: `if … statement [else statement]`. */
export interface Dangling {
  /** The alternative that ends where the tail is absent. */
  readonly short: Alternative;
  /** A token that begins the tail. */
  readonly token: Atom;
  /** The forms with and without the tail belong to one rule, so wherever one can stand the other can. */
  readonly together: boolean;
  /** A parser that tries the choices in their order, as ANTLR does, gives the tail to the nearest construct. */
  readonly nearestFirst: boolean;
  /** Whether the token can also follow the construct for another reason, so that always taking it loses sentences. */
  isContested(): boolean;
}

interface Site extends Pick<Dangling, "short" | "together" | "nearestFirst"> {
  /** The rule that `short` belongs to. */
  readonly holder: Rule;
  /** What gets the filter: `short`, or the option or the empty alternative at its end. */
  readonly gap: Alternative | Expression;
  /** The use of a rule that the tail comes after. */
  readonly before: Expression;
  readonly tail: readonly Expression[];
}

/** Gives each tail that `takes` accepts to the nearest construct, with a `!` filter on the form without it. */
export function settleDangling(rules: readonly Rule[], takes: (dangling: Dangling) => boolean): Rule[] {
  const edges = new Edges(rules);
  const sites = [...optionalTails(edges), ...longerTwins(edges)].filter(({ tail }) => !edges.isNullable(tail));
  const filters = new Map<Site["gap"], TokenSet>();
  for (const site of sites) {
    const { short, together, nearestFirst, gap } = site;
    let others: TokenSet | undefined;
    for (const [key, token] of edges.first([site.tail])) {
      const isContested = () => {
        others ??= otherFollowers(edges, site, sites);
        return others.has(key);
      };
      if (takes({ short, token, together, nearestFirst, isContested }))
        filters.set(gap, (filters.get(gap) ?? new Map()).set(key, token));
    }
  }

  const tokensAt = (gap: Site["gap"]) => [...(filters.get(gap)?.values() ?? [])];
  const filteredEnd = (last: Expression): Expression => {
    if (last.kind === "group") return { ...last, alternatives: last.alternatives.map(filtered) };
    if (last.kind !== "option" || !filters.has(last)) return last;
    const { body, place } = last;
    const present = body.kind === "group" ? body.alternatives : [sequence([body], place)];
    return { kind: "group", alternatives: [...present, { items: [], notBefore: tokensAt(last), place }], place };
  };
  const filtered = (alternative: Alternative): Alternative => ({
    ...alternative,
    items: alternative.items.map((item, index, { length }) => (index === length - 1 ? filteredEnd(item) : item)),
    notBefore: [...alternative.notBefore, ...tokensAt(alternative)],
  });
  return rules.map((rule) => ({ ...rule, alternatives: rule.alternatives.map(filtered) }));
}

/** `… statement (else statement)?`, where the option may be an empty alternative, and may be in a rule of its own. */
function* optionalTails(edges: Edges): Generator<Site> {
  for (const rule of edges.rules.values()) {
    for (const alternative of rule.alternatives) {
      const [before, last] = alternative.items.slice(-2);
      const inner = edges.ruleOf(before);
      if (!last || !inner || !edges.isNullable([last]) || !edges.enders(rule).has(inner)) continue;
      const own = edges.ruleOf(last);
      const choices = own?.alternatives ?? (last.kind === "group" ? last.alternatives : [sequence([last], last.place)]);
      for (const choice of choices) {
        const [only, ...more] = choice.items;
        const site = { holder: own ?? rule, short: own ? choice : alternative, together: true, before };
        const nearestFirst = choice === choices.at(-1);
        if (!only) for (const { items } of choices) yield { ...site, nearestFirst, gap: choice, tail: items };
        else if (only.kind === "option" && more.length === 0) {
          yield { ...site, nearestFirst: nearestFirst && !only.lazy, gap: only, tail: [only.body] };
        }
      }
    }
  }
}

/** `if … statement | if … statement else statement`, in one rule or two. */
function* longerTwins(edges: Edges): Generator<Site> {
  const shorts = new Map<string, { holder: Rule; short: Alternative }[]>();
  for (const holder of edges.rules.values()) {
    for (const short of holder.alternatives) {
      if (short.items.length < 2 || !edges.ruleOf(short.items.at(-1))) continue;
      const key = spell(short.items);
      if (!shorts.get(key)?.push({ holder, short })) shorts.set(key, [{ holder, short }]);
    }
  }
  const lengths = new Set([...shorts.values()].map(([{ short }]) => short.items.length));
  for (const rule of edges.rules.values()) {
    for (const [index, { items }] of rule.alternatives.entries()) {
      for (const length of lengths) {
        const before = items[length - 1];
        const inner = length < items.length && edges.ruleOf(before);
        if (!inner) continue;
        for (const { holder, short } of shorts.get(spell(items.slice(0, length))) ?? []) {
          if (!edges.enders(holder).has(inner) || !edges.enders(rule).has(inner)) continue;
          // The outer construct chooses first. If it chooses the short form, the tail is left to the inner one.
          const nearestFirst = holder === rule && rule.alternatives.indexOf(short) < index;
          yield {
            holder,
            short,
            gap: short,
            together: holder === rule,
            nearestFirst,
            before,
            tail: items.slice(length),
          };
        }
      }
    }
  }
}

/** The same for sequences that differ only in their fields and needless brackets. */
function spell(items: readonly Expression[]): string {
  const words = items
    .map(bare)
    .map((item) =>
      item.kind === "group" && item.alternatives.length === 1
        ? spell(item.alternatives[0].items)
        : printExpression(item),
    );
  return words.join(" ");
}

/** The tokens that can follow the site's construct other than as the start of the same tail. */
function otherFollowers(edges: Edges, { holder, tail }: Site, sites: readonly Site[]): TokenSet {
  const spelling = spell(tail);
  const own = new Set(sites.filter((site) => spell(site.tail) === spelling).map(({ before }) => before));
  const enders = edges.enders(holder);
  return edges.first(edges.uses().flatMap(({ use, rule, next }) => (enders.has(rule) && !own.has(use) ? next : [])));
}
