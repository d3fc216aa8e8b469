import { nullableSymbols } from "../../analysis/symbols.js";
import { firstSets } from "../../analysis/token-sets.js";
import { components } from "../../base/components.js";
import type { Production } from "../../program/bnf.js";
import type { Rules, Slot } from "../rules.js";
import { reduceSyntax } from "../symbols.js";
import { Extension, type GuardFilter, unionOf } from "./extension.js";

/*
 * A guard is passed over in deciding what is an operand or left recursion, but as an empty nonterminal the guard in
 * `e = &g e "+" t` would hide both. So such a guard waits in the slot of the symbol after it while precedence is worked
 * in, and is then moved to where the recursion begins, which is the same place in the input.
 */

interface GuardedSlot extends Slot {
  readonly guard?: GuardFilter;
}

/** By symbol: the number of its strongly connected component, where each production leads to its `corner`. */
function cyclesOf(rules: Rules, corner: (production: Production) => number | undefined): Int32Array {
  const edges = [...rules.tokens, ...rules.nonterminals].map((): number[] => []);
  for (const production of rules.productions) edges[production.lhs].push(corner(production) ?? production.lhs);
  const cycles = new Int32Array(edges.length);
  for (const [number, members] of components(edges).entries()) for (const member of members) cycles[member] = number;
  return cycles;
}

/** Takes out each guard that begins a production and would hide left recursion, or that one rule can be another. */
export function hideLeadingGuards<R extends Rules>(rules: R): R {
  const sourceOf = (symbol: number) => rules.nonterminals[symbol - rules.tokens.length];
  const isGuard = (symbol: number) => sourceOf(symbol)?.guard;
  const cycles = cyclesOf(rules, ({ rhs }) => rhs[isGuard(rhs[0]) ? 1 : 0]);
  const filters = new Map(rules.productions.map(({ lhs, notBefore }) => [lhs, notBefore]));
  const origins = [...rules.origins];
  const productions = rules.productions.map((production) => {
    const { lhs, rhs, origin } = production;
    const hidesUnit = rhs.length === 2 && rules.grammar.precedence.length > 0;
    if (!isGuard(rhs[0]) || !(hidesUnit || cycles[lhs] === cycles[rhs[1]])) return production;
    const [, next, ...rest] = origins[origin].slots;
    const slot: GuardedSlot = { ...next, guard: { forbidden: filters.get(rhs[0]) ?? [], source: sourceOf(rhs[0]) } };
    origins[origin] = { ...origins[origin], slots: [slot, ...rest] };
    return { ...production, rhs: rhs.slice(1) };
  });
  return reduceSyntax({ ...rules, productions, origins });
}

/**
 * Puts back the guards that were taken out. All the nonterminals on one left edge begin at the same token. So a cycle
 * of left recursion that has guards is copied for each class of tokens that they tell apart: a copy keeps the guarded
 * productions that its class allows, and its ways out of the recursion check that the token is of its class.
 */
export function restoreLeadingGuards<R extends Rules>(rules: R): R {
  const guardAt = ({ origin }: Production, at: number) => (rules.origins[origin].slots[at] as GuardedSlot)?.guard;
  if (!rules.origins.some(({ slots }) => slots.some((slot) => "guard" in slot))) return rules;
  const cycles = cyclesOf(rules, ({ rhs }) => rhs[0]);
  const recurses = ({ lhs, rhs }: Production) => cycles[lhs] === cycles[rhs[0]];
  const extended = new Extension(rules);
  const nonterminalOf = (symbol: number) => extended.nonterminals[symbol - rules.tokens.length];
  const behind = (guard: GuardFilter | undefined, symbol: number): number => {
    if (!guard) return symbol;
    const { rule, text, place } = nonterminalOf(symbol) ?? { ...guard.source, text: rules.tokens[symbol].name };
    const both = extended.declare({ kind: "group", rule, text, place });
    extended.define(both, [extended.guard(guard), symbol]);
    return both;
  };

  const byCycle = new Map<number, Production[]>();
  for (const production of rules.productions) {
    const rhs = production.rhs.map((one, at) =>
      at === 0 && recurses(production) ? one : behind(guardAt(production, at), one),
    );
    const own = byCycle.get(cycles[production.lhs]) ?? [];
    byCycle.set(cycles[production.lhs], own);
    own.push({ ...production, rhs });
  }

  const [first, nullable] = [firstSets(rules), nullableSymbols(rules)];
  for (const productions of byCycle.values()) {
    const guards = productions.filter(recurses).flatMap((production) => guardAt(production, 0) ?? []);
    if (guards.length === 0) {
      for (const production of productions) extended.add(production);
      continue;
    }
    const members = [...new Set(productions.map(({ lhs }) => lhs))];
    const all = [...rules.tokens.keys()];
    const starts = members.some((member) => nullable[member]) ? all : first.list(members[0]);
    for (const tokens of classesOf(starts, guards)) {
      const check = { forbidden: all.filter((token) => !tokens.includes(token)), source: guards[0].source };
      const copies = new Map(members.map((member) => [member, extended.declare(nonterminalOf(member))]));
      for (const [member, copy] of copies) extended.define(member, [copy]);
      for (const production of productions) {
        const [corner, ...rest] = production.rhs;
        const copy = { ...production, lhs: copies.get(production.lhs) as number };
        if (corner === undefined) extended.add({ ...copy, notBefore: unionOf(copy.notBefore, check.forbidden) });
        else if (!recurses(production)) extended.add({ ...copy, rhs: [behind(check, corner), ...rest] });
        else if (!guardAt(production, 0)?.forbidden.includes(tokens[0])) {
          extended.add({ ...copy, rhs: [copies.get(corner) as number, ...rest] });
        }
      }
    }
  }
  const { nonterminals, productions, origins } = extended;
  const forbidden = new Set(productions.flatMap(({ lhs, notBefore }) => (nonterminalOf(lhs).guard ? notBefore : [])));
  const tokens = rules.tokens.map((token, number) => ({ ...token, filtered: token.filtered || forbidden.has(number) }));
  return reduceSyntax({ ...rules, tokens, nonterminals, productions, origins });
}

/** The tokens, grouped by which of the guards rule them out. */
function classesOf(tokens: readonly number[], guards: readonly GuardFilter[]): number[][] {
  const classes = new Map<string, number[]>();
  for (const token of tokens) {
    const key = guards.map(({ forbidden }) => forbidden.includes(token)).join();
    classes.set(key, [...(classes.get(key) ?? []), token]);
  }
  return [...classes.values()];
}
