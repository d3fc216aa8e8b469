import { END } from "../../program/tokens.js";
import { type Desugared, isSilent } from "../lowering/desugar.js";
import type { Slot } from "../rules.js";
import { reduceSyntax } from "../symbols.js";
import { type Conditional, withConditions } from "./conditions.js";
import { Extension, type GuardFilter, SPLICED, unionOf } from "./extension.js";
import { Variants } from "./variants.js";

/**
 * Turns guards into filters over the variants of tokens. A guard that ends a production joins that production's filter,
 * and one that stands before a token narrows the choice among that token's variants. Only a guard before a nonterminal
 * stays a symbol: an empty nonterminal with a filter.
 */
export function lowerGuards(draft: Desugared): Desugared {
  const { productions, origins } = withConditions(draft);
  const variants = new Variants(draft, productions);
  const filters = productions.map(({ condition }) => variants.filterOf(condition));
  const filtered = new Set(filters.flat());
  const tokens = variants.tokens.map((token, number) => ({ ...token, filtered: filtered.has(number) }));
  const guards = guardSymbols(draft, productions, filters);

  const rules = new Extension({ ...draft, tokens, origins });
  const renumber = (symbol: number) => symbol + tokens.length - draft.tokens.length;
  for (const [index, { lhs, rhs, origin, condition }] of productions.entries()) {
    const { rule, slots: written, node, becomes } = origins[origin];
    /** For each place in the new right side, the symbols that can stand there. */
    const places: (readonly number[])[] = [];
    const slots: Slot[] = [];
    let pending: GuardFilter | undefined;
    for (const [at, symbol] of rhs.entries()) {
      const guard = guards.get(symbol);
      if (guard) {
        pending = pending ? both(pending, guard) : guard;
        continue;
      }
      const isToken = symbol < draft.tokens.length;
      const all = isToken ? variants.of[symbol] : [renumber(symbol)];
      const allowed = all.filter((one) => !pending?.forbidden.includes(one));
      // A guard that rules its token out stays too, to be reported with the other filters that can never be met.
      if (pending && (!isToken || allowed.length === 0)) {
        places.push([rules.guard(pending)]);
        slots.push(SPLICED);
      }
      places.push(allowed.length > 0 ? allowed : all);
      slots.push(written[at]);
      pending = undefined;
    }
    rules.origins[origin] = { ...origins[origin], slots, silent: !node && becomes === undefined && isSilent(slots) };
    const notBefore = unionOf(filters[index], pending?.forbidden ?? []);
    rules.conditions.set(origin, [condition, ...(pending?.conditions ?? [])]);
    // A token that stands alone needs no nonterminal for the choice: its production is copied for each variant.
    const sides =
      places.length === 1 ? places[0].map((one) => [one]) : [places.map((some) => rules.choice(some, rule))];
    for (const side of sides) rules.add({ lhs: renumber(lhs), rhs: side, notBefore, origin });
  }

  const start = withEnd(rules, renumber(draft.start), variants.of[END], tokens.length);
  const { nonterminals } = rules;
  const lowered = { tokens, nonterminals, productions: rules.productions, origins: rules.origins, start };
  return reduceSyntax({ ...draft, ...lowered, guardTables: variants.tables, guardConditions: rules.conditions });
}

/** The nonterminals that are nothing but guards. A group of trailing `!` alone, such as `(!"-")`, stays an item. */
function guardSymbols(draft: Desugared, productions: readonly Conditional[], filters: readonly number[][]) {
  const counts = new Map<number, number>();
  for (const { lhs } of productions) counts.set(lhs, (counts.get(lhs) ?? 0) + 1);
  const guarded = new Set(draft.productions.flatMap(({ lhs, origin }) => (draft.guards.has(origin) ? lhs : [])));
  const guards = new Map<number, GuardFilter>();
  for (const [index, { lhs, rhs, condition }] of productions.entries()) {
    const { kind, rule, text, place } = draft.nonterminals[lhs - draft.tokens.length];
    if (kind !== "group" || rhs.length > 0 || counts.get(lhs) !== 1 || !guarded.has(lhs)) continue;
    guards.set(lhs, { forbidden: filters[index], conditions: [condition], source: { rule, text, place } });
  }
  return guards;
}

function both(a: GuardFilter, b: GuardFilter): GuardFilter {
  const source = { ...a.source, text: `${a.source.text} ${b.source.text}` };
  const conditions = [a, b].flatMap((one) => one.conditions ?? []);
  return { forbidden: unionOf(a.forbidden, b.forbidden), conditions, source };
}

/** The start symbol. If the end of the input is split, a sentence has one of its variants as its last token. */
function withEnd(rules: Extension, start: number, ends: readonly number[], tokenCount: number): number {
  if (ends[0] === END) return start;
  const nonterminal = rules.nonterminals[start - tokenCount];
  const whole = rules.declare({ ...nonterminal });
  rules.define(whole, [start, rules.choice(ends, nonterminal.rule)]);
  return whole;
}
