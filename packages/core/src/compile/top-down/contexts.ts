import { EMPTY_YIELD, joinAll, joinYields, keepYield, type Yield } from "../../analysis/filtered-yields.js";
import type { TableBudget } from "../../base/budget.js";
import type { TopDownItems } from "./items.js";
import { yieldsOf } from "./yields.js";

/** Two productions of one nonterminal that a parser cannot tell apart by some tokens. @beta */
export interface TopDownConflict {
  readonly productions: readonly [number, number];
  /** The tokens ahead. `END`, if it is there, is the last. */
  readonly lookahead: readonly number[];
}

/**
 * A stage in the search for an input on which a conflict arises. The search goes outward from the conflict's nonterminal
 * through its uses, until what follows has supplied the whole lookahead for both productions.
 */
interface Climb {
  /** The nonterminal that has ended, or -1 if the input has. */
  readonly symbol: number;
  /** For each of the two: how many tokens of the lookahead have been read by then. */
  readonly places: readonly [number, number];
}

const keyOf = ({ symbol, places }: Climb): string => `${symbol} ${places[0]} ${places[1]}`;

function pairs(symbol: number, left: readonly number[], right: readonly number[]): Climb[] {
  return left.flatMap((a) => right.map((b): Climb => ({ symbol, places: [a, b] })));
}

function firstClimbs(items: TopDownItems, { productions, lookahead }: TopDownConflict, budget: TableBudget): Climb[] {
  const [left, right] = productions.map((production) => items.ends(items.starts[production], lookahead, 0, budget));
  return pairs(items.owner(items.starts[productions[0]]), left, right);
}

/** Where both productions can be once the rest of the production around `site` is read too. */
function climbThrough(items: TopDownItems, from: Climb, site: number, word: readonly number[], budget: TableBudget) {
  const [left, right] = from.places.map((place) => items.ends(site, word, place, budget));
  return pairs(items.owner(site), left, right);
}

/**
 * Whether one and the same input can lead to both productions with that lookahead. If not, the conflict comes only from
 * mixing up the places where their nonterminal is used, and a full LL(k) parser does not have it.
 * @beta
 */
export function conflictInContext(items: TopDownItems, conflict: TopDownConflict, budget: TableBudget): boolean {
  const { lookahead } = conflict;
  const done = ({ places }: Climb) => places[0] === lookahead.length && places[1] === lookahead.length;
  const first = firstClimbs(items, conflict, budget);
  if (first.some(done)) return true;
  const climbs = new Map(first.map((climb) => [keyOf(climb), climb]));
  for (const climb of climbs.values()) {
    for (const site of items.sites[climb.symbol] ?? []) {
      for (const next of climbThrough(items, climb, site, lookahead, budget)) {
        if (done(next)) return true;
        if (!climbs.has(keyOf(next))) climbs.set(keyOf(next), next);
      }
    }
  }
  return false;
}

/** How a parser gets to a conflict. */
export interface Approach {
  /** The input before it. */
  readonly input: Yield;
  /** If one of the productions is empty there, the item further out that takes the next token; else -1. */
  readonly taker: number;
}

/** The shortest input after which both productions fit the lookahead, if there is one. */
export function shortestApproach(
  items: TopDownItems,
  conflict: TopDownConflict,
  budget: TableBudget,
): Approach | undefined {
  const { lookahead } = conflict;
  const yields = yieldsOf(items);
  const [next] = yields.of(lookahead[0]);
  const kept = new Map<string, Yield[]>();
  const pending = firstClimbs(items, conflict, budget).map((climb) => ({ climb, input: EMPTY_YIELD, taker: -1 }));
  let best: Approach | undefined;
  for (const { climb, input, taker } of pending) {
    if (best && input.length >= best.input.length) continue;
    if (climb.places.every((place) => place === lookahead.length)) {
      for (const whole of climb.symbol < 0 ? [input] : joinAll(yields.leadingTo(climb.symbol), [input])) {
        if (joinYields(whole, next) && (!best || whole.length < best.input.length)) best = { input: whole, taker };
      }
      continue;
    }
    for (const site of items.sites[climb.symbol] ?? []) {
      for (const outer of climbThrough(items, climb, site, lookahead, budget)) {
        const takes = taker < 0 && climb.places.some((place, side) => place === 0 && outer.places[side] > 0);
        const known = kept.get(keyOf(outer)) ?? [];
        kept.set(keyOf(outer), known);
        for (const longer of joinAll(yields.before(site), [input])) {
          if (keepYield(known, longer)) pending.push({ climb: outer, input: longer, taker: takes ? site : taker });
        }
      }
    }
  }
  return best;
}
