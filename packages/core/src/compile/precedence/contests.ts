import { productionsByLhs, productionsByUse } from "../../analysis/symbols.js";
import { cached } from "../../base/cached.js";
import { limitError } from "../../base/limits.js";
import { once } from "../../base/once.js";
import { type Level, takesOperand } from "./levels.js";
import type { OperatorRules } from "./operators.js";
import { type Ancestry, opposite, type Side, type Spines } from "./spines.js";

/**
 * Two productions that compete for an operand, as `+` and `*` do for `b` in `a + b * c`. The loser is kept off the near
 * edge of the winner's operand. With `%nonassoc` there are two contests, and each of the pair loses one.
 */
export interface Contest {
  readonly winner: number;
  readonly loser: number;
  /** The side of the winner on which the operand stands: `"left"` if the winner is the later of the two. */
  readonly side: Side;
  /** The loser is kept out whatever the parts of the tree are. Otherwise it is only where they fit their new places. */
  readonly firm: boolean;
  /**
   * The places that can hold the winner, but not every operand with the loser on its edge, which would replace it.
   * If there are any, those of the `takers` are among them.
   */
  readonly narrow: readonly number[];
  /**
   * Where the loser's operand does not fit the winner, a part on its edge still may: `(-[a, b]) * c` can turn into
   * `-[a, b * c]`. A donor is a production that gives up such a part. The winner fits the donor's operand, but the donor
   * does not fit the winner's, so no contest turns the tree back.
   */
  readonly donors: readonly number[];
  /**
   * Where the winner's place is narrow, the operator whose operand that is may take a part from the loser instead:
   * `f ((a + b) * c)` can turn into `((f a) + b) * c`, which can rotate. These have the loser as a donor.
   */
  readonly takers: readonly number[];
}

/** The dangling else: `"if" s` gives way to `"if" s "else" s` when `"else"` binds tighter. */
export interface Dangling {
  readonly short: number;
  readonly long: number;
  /** The token with which the long one goes on, and its level. */
  readonly token: number;
  readonly level: Level;
}

/** An operator, with the level and the operand that it has on the side of the contest. */
interface Contestant {
  readonly index: number;
  readonly lhs: number;
  readonly level: Level;
  readonly operand: number;
}

/** The pairs in which the loser can stand in the winner's operand, and the winner could stand in the loser's instead. */
export function findContests(rules: OperatorRules, spines: Spines): Contest[] {
  const { productions, limits } = rules;
  const operators = (side: Side): Contestant[] =>
    productions.flatMap(({ lhs, rhs, [side]: level }, index) =>
      level ? { index, lhs, level, operand: spines.edge(rhs, side) } : [],
    );
  const bySide = { left: operators("left"), right: operators("right") };
  const narrowPlaces = narrowPlacesOf(rules, spines);
  const donorsFor = donorsOf(rules, spines);
  const takersOf = (side: Side) =>
    cached((donor: number) => bySide[side].filter((taker) => donorsFor(taker, side).includes(donor)));
  const takersOn = { left: takersOf("left"), right: takersOf("right") };
  const contests: Contest[] = [];
  const isOnEdge = (index: number, symbol: number, edge: Side) =>
    spines.having[edge](productions[index].lhs).has(symbol);
  const add = (winner: Contestant, loser: Contestant, side: Side) => {
    const narrow = narrowPlaces(winner, loser, side);
    const fits = spines.alwaysFits(loser.operand, winner.operand);
    const takers = narrow.length > 0 ? takersOn[opposite(side)](loser.index) : [];
    const outer = takers.flatMap((taker) => narrowPlaces(taker, loser, opposite(side)));
    contests.push({
      winner: winner.index,
      loser: loser.index,
      side,
      firm: fits && narrow.length === 0,
      narrow: outer.length > 0 ? [...new Set([...narrow, ...outer])] : narrow,
      donors: fits ? [] : donorsFor(winner, side).filter((donor) => isOnEdge(donor, loser.operand, opposite(side))),
      takers: takers.map(({ index }) => index),
    });
  };
  for (const earlier of bySide.right) {
    for (const later of bySide.left) {
      const shifts = spines.fits(later.lhs, earlier.operand);
      const reduces = spines.fits(earlier.lhs, later.operand);
      const tied = later.level.rank === earlier.level.rank && later.level.associativity === "nonassoc";
      const taken = takesOperand(later.level, earlier.level);
      if (tied ? shifts && reduces : taken && shifts && spines.having.right(earlier.lhs).has(later.operand)) {
        add(later, earlier, "left");
      }
      if (tied ? shifts && reduces : !taken && reduces && spines.having.left(later.lhs).has(earlier.operand)) {
        add(earlier, later, "right");
      }
    }
    if (contests.length > limits.grammarSize) throw limitError("the pairs of operators", limits, "grammarSize");
  }
  return contests;
}

/** The productions that go on from the whole of another. */
export function longerForms(rules: OperatorRules): (short: number) => number[] {
  const { productions } = rules;
  const uses = productionsByUse(rules);
  return (short) => {
    const { rhs } = productions[short];
    return [...new Set(uses[rhs[rhs.length - 1]])].filter((long) => {
      const longer = productions[long].rhs;
      return longer.length > rhs.length && rhs.every((symbol, at) => longer[at] === symbol);
    });
  };
}

/** The pairs in which the long form could stand in the operand of the short one. */
export function findDanglings(rules: OperatorRules, spines: Spines): Dangling[] {
  const { tokens, nonterminals, productions, levels } = rules;
  const longerThan = longerForms(rules);
  return productions.flatMap(({ rhs, right }, short) =>
    (right ? longerThan(short) : []).flatMap((long) => {
      if (!spines.endingWith(productions[long].lhs).has(rhs[rhs.length - 1])) return [];
      const next = productions[long].rhs[rhs.length];
      const isToken = next < tokens.length || nonterminals[next - tokens.length].kind === "soft";
      return (isToken ? spines.cores(next) : []).flatMap((token) => {
        const level = levels.get(token);
        return level && right && takesOperand(level, right) ? { short, long, token, level } : [];
      });
    }),
  );
}

/** The start symbol, and the symbols written in productions that are no units: the places where a whole tree stands. */
export function placesOf({ productions, tokens, start }: OperatorRules, spines: Spines): Set<number> {
  const written = productions.flatMap(({ rhs }) => (spines.isUnit(rhs) ? [] : rhs));
  return new Set([start, ...written.filter((symbol) => symbol >= tokens.length)]);
}

/** What can have a loser on the near edge of the winner's operand. A filter sees it there through empty symbols too. */
const nearEdge = (spines: Spines, side: Side): Ancestry => (side === "left" ? spines.endingWith : spines.having.left);

/** A function that gives `Contest.narrow`. */
function narrowPlacesOf(rules: OperatorRules, spines: Spines) {
  const places = placesOf(rules, spines);
  const byLhs = productionsByLhs(rules);
  const known = new Map<string, number[]>();
  return (winner: Contestant, loser: Contestant, side: Side): number[] => {
    const key = `${side} ${winner.lhs} ${winner.operand} ${loser.lhs}`;
    let narrow = known.get(key);
    if (!narrow) {
      const holders = nearEdge(spines, side)(loser.lhs);
      const nearSymbols = (rhs: readonly number[]) =>
        side === "left" ? spines.lastSymbols(rhs) : [spines.edge(rhs, "left")];
      const leadsToLoser = (index: number) => {
        const { rhs } = rules.productions[index];
        return !spines.isUnit(rhs) && nearSymbols(rhs).some((symbol) => holders.has(symbol));
      };
      const tops = spines.cores(winner.operand).filter((core) => core === loser.lhs || byLhs[core].some(leadsToLoser));
      narrow = [...spines.being(winner.lhs)].filter(
        (one) => places.has(one) && !tops.every((top) => spines.fits(top, one)),
      );
      known.set(key, narrow);
    }
    return narrow;
  };
}

/** A function that gives the donors of an operator's operand on one side: see `Contest.donors`. */
function donorsOf(rules: OperatorRules, spines: Spines) {
  const uses = once(() => productionsByUse(rules));
  const known = new Map<string, number[]>();
  return (taker: Contestant, side: Side): number[] => {
    const key = `${side} ${taker.lhs} ${taker.operand}`;
    let donors = known.get(key);
    if (!donors) {
      const edge = opposite(side);
      const givesAt = (place: number, index: number) => {
        const { lhs, rhs } = rules.productions[index];
        if (spines.edge(rhs, edge) !== place || spines.isUnit(rhs) || spines.fits(lhs, taker.operand)) return false;
        return spines.having[edge](lhs).has(taker.operand);
      };
      donors = [...spines.being(taker.lhs)].flatMap((place) =>
        [...new Set(uses()[place])].filter((index) => givesAt(place, index)),
      );
      known.set(key, donors);
    }
    return donors;
  };
}
