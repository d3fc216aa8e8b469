import type { TableBudget } from "../../base/budget.js";
import { quoteGrammar } from "../diagnostics/conflict-words.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { describeOwners } from "../remedies/owners.js";
import { endingWith } from "../remedies/second-uses.js";
import type { Nonterminal, Origin } from "../rules.js";
import { describeOrigin } from "../symbols.js";
import type { TopDownConflict } from "./contexts.js";
import { LOOP_EXIT } from "./draft.js";
import type { TopDownItems } from "./items.js";

/** One side of a conflict in the user's terms. */
export interface Branch {
  readonly text: string;
  readonly place: Place;
  /** The alternative that it takes; none if it ends a left-recursive rule. */
  readonly origin?: Origin;
  /** The group, option or repetition that `origin` is part of, if the text names that. */
  readonly part?: Nonterminal;
  /** If it ends a left-recursive rule, the alternative that then goes on. */
  readonly around?: Origin;
  /** Another rule that it takes to have ended just before the conflict. */
  readonly finished?: Origin;
  /** It can take the next token itself. */
  readonly takes: boolean;
  /** It can end here, and leave the next token to what is around it. */
  readonly passes: boolean;
}

/** The two sides of a conflict. `taker` is the item further out that takes the next token, or -1. */
export function branchesOf(
  items: TopDownItems,
  conflict: TopDownConflict,
  taker: number,
  budget: TableBudget,
): Branch[] {
  const { rules, nonterminals, tokens, productions } = items.syntax;
  const chosen = conflict.productions.map((production) => originsOf(items, production, conflict.lookahead, budget));
  // Two lists that begin alike came from one alternative, and part in a rule that was inlined into it.
  const parting = chosen[0].findIndex((origin, at) => origin !== chosen[1][at]);
  const owner = nonterminals[productions[conflict.productions[0]].lhs - tokens.length];
  return conflict.productions.map((production, side): Branch => {
    const { pushes, passes } = items.move(items.starts[production], conflict.lookahead[0], budget);
    const moves = { takes: pushes.length > 0, passes };
    const origin: Origin | undefined = rules.origins[chosen[side][parting] ?? chosen[side].at(-1) ?? LOOP_EXIT];
    if (!origin) {
      const around = alternativeAround(items, taker, conflict.lookahead[0], owner.rule, budget);
      const next = around ? ` to go on with the ${quoteGrammar(describeOrigin(around))} around it` : "";
      return { ...moves, around, text: `ending ${quoteGrammar(owner.rule)}${next}`, place: owner.place };
    }
    const [marker = 0] = productions[production].rhs;
    const ended: Origin | undefined = rules.origins[~marker];
    const facts = {
      ...moves,
      origin,
      place: origin.place,
      finished: ended?.node && ended !== origin ? ended : undefined,
    };
    const part = origin.node ? undefined : partAround(items, origin);
    if (!part) return { ...facts, text: quoteGrammar(describeOrigin(origin)) };
    return { ...facts, part, text: `${describePart(part, origin)} in ${describeOwners(rules, part)}` };
  });
}

/** The user's alternative that holds the use of a left-recursive `rule` which ends just before the item `taker`. */
function alternativeAround(items: TopDownItems, taker: number, token: number, rule: string, budget: TableBudget) {
  const { rules, productions, choices } = items.syntax;
  const production = taker < 0 ? -1 : items.productions[taker];
  if (production < 0) return undefined;
  // Rules inlined before the item have ended already, so the markers from there on are those of what is still open.
  let { rhs } = productions[production];
  const symbols = rhs.flatMap((symbol, at) => (symbol < 0 ? [] : at));
  rhs = rhs.slice(symbols[taker - items.starts[production] - 1] + 1);
  const markers = rhs.flatMap((symbol) => (symbol < 0 ? ~symbol : []));
  const last = rhs.findLast((symbol) => symbol >= 0) ?? 0;
  const rests = choices[productions[production].origin].factored ? items.byLhs[last] : [];
  const fitting = rests.filter((rest) => items.move(items.starts[rest], token, budget).pushes.length > 0);
  const chosen = [...fitting, production].flatMap((one) => originsOf(items, one, [], budget).toReversed());

  const enders = endingWith(rules, rule);
  const holders = new Set<number>();
  for (const { lhs, rhs, origin } of rules.productions) {
    const recursive = rhs.length === 1 || enders.has(lhs);
    if (rhs.some((symbol, at) => enders.has(symbol) && (at > 0 || !recursive))) holders.add(origin);
  }
  const open = [...markers, ...chosen].filter((origin) => origin !== LOOP_EXIT);
  return rules.origins.at(open.find((origin) => holders.has(origin)) ?? open[0] ?? rules.origins.length);
}

function partAround({ syntax: { rules } }: TopDownItems, origin: Origin): Nonterminal | undefined {
  const lhs = rules.productions.find((production) => rules.origins[production.origin] === origin)?.lhs ?? rules.start;
  const part = rules.nonterminals[lhs - rules.tokens.length];
  return part.kind === "rule" ? undefined : part;
}

function describePart({ kind, text: whole }: Nonterminal, { slots, text }: Origin): string {
  const isEmpty = slots.length === 0;
  if (kind === "repetition") return `${isEmpty ? "ending" : "going on with"} ${quoteGrammar(whole)}`;
  if (kind === "option") return `${isEmpty ? "leaving out" : "taking"} ${quoteGrammar(whole)}`;
  return isEmpty ? `the empty alternative of ${quoteGrammar(whole)}` : quoteGrammar(text);
}

/** Of the alternatives that a production stands for, one that fits the lookahead. */
function originsOf(items: TopDownItems, production: number, word: readonly number[], budget: TableBudget) {
  const { productions, choices } = items.syntax;
  let current = production;
  let from: readonly number[] = [0];
  for (const seen = new Set<number>(); !seen.has(current) && choices[productions[current].origin].factored; ) {
    seen.add(current);
    const symbols = productions[current].rhs.filter((symbol) => symbol >= 0);
    const places = readThrough(items, symbols.slice(0, -1), word, from, budget);
    const fits = (one: number) => places.some((place) => items.ends(items.starts[one], word, place, budget).length > 0);
    current = items.byLhs[symbols[symbols.length - 1]]?.find(fits) ?? current;
    from = places;
  }
  return choices[productions[current].origin].origins;
}

/** The places in `word` where some symbols can end, if they start at one of `from`. */
function readThrough(
  items: TopDownItems,
  symbols: readonly number[],
  word: readonly number[],
  from: readonly number[],
  budget: TableBudget,
): readonly number[] {
  let places = from;
  for (const symbol of symbols) {
    const ends = places.flatMap((place) => {
      if (place === word.length) return place;
      if (symbol < items.syntax.tokens.length) return word[place] === symbol ? place + 1 : [];
      return items.byLhs[symbol].flatMap((production) => items.ends(items.starts[production], word, place, budget));
    });
    places = [...new Set(ends)];
  }
  return places;
}
