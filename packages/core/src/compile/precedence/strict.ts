import { type Copying, type CopyOf, specialize } from "../rewriting/copies.js";
import type { Contest, Dangling } from "./contests.js";
import { OperatorFilters } from "./operator-filters.js";
import type { OperatorRules } from "./operators.js";
import { opposite, type Side, type Spines } from "./spines.js";

/*
 * Strict precedence is what a deterministic engine falls back on. Where two operators can each be the other's operand,
 * the loser is ruled out whether or not the parts of the tree would fit their new places, much as yacc does. That can
 * lose a sentence, but it spares none of the trees that such an engine cannot tell apart.
 *
 * Stored grammars depend on exactly which trees this keeps.
 */

/** What a copy of a nonterminal knows about where it stands. */
interface Context extends Partial<Record<Side, readonly number[]>> {
  /** The symbol written there, if that is a narrow place. A loser that does not fit it is not ruled out at its top. */
  readonly place?: number;
}

/** Rules out every loser of a contest between two operators that fit each other's operands. */
export function settleStrictly(
  rules: OperatorRules,
  spines: Spines,
  contests: readonly Contest[],
  danglings: readonly Dangling[],
): OperatorRules {
  const { productions } = rules;
  const operand = (index: number, side: Side) => spines.edge(productions[index].rhs, side);
  const fits = (index: number, place: number) => spines.fits(productions[index].lhs, place);
  const places = placesOutsideOperands(rules, spines);
  const mutual = contests
    .filter(
      ({ winner, loser, side }) => fits(loser, operand(winner, side)) && fits(winner, operand(loser, opposite(side))),
    )
    .map((contest) => {
      const narrow = places.filter((place) => fits(contest.winner, place) !== fits(contest.loser, place));
      return { ...contest, firm: true, narrow };
    });

  // A filter cannot see the place, so no contest for an operand gets one if any of them has a narrow place.
  const contested = ({ winner, loser, side }: Contest) => operand(side === "left" ? winner : loser, "left");
  const unfiltered = mutual.filter(({ narrow }) => narrow.length > 0).map(contested);
  const filters = new OperatorFilters(rules, spines);
  filters.settleDanglings(danglings, "strictly");
  const open = filters.settleContests(
    mutual,
    filters.onlyAsWinners(() => true),
    unfiltered,
  );
  const narrow = new Set(mutual.flatMap((contest) => contest.narrow));
  return specialize(filters.rules, new StrictCopier(rules, spines, open, narrow));
}

/** The start symbol, and the nonterminals that are written anywhere but in a unit production or as an operand. */
function placesOutsideOperands(rules: OperatorRules, spines: Spines): number[] {
  const written = rules.productions.flatMap(({ rhs }, index) =>
    spines.isUnit(rhs) ? [] : rhs.filter((_, at) => !isOperand(rules, spines, index, at)),
  );
  return [...new Set([rules.start, ...written])].filter((symbol) => symbol >= rules.tokens.length);
}

function isOperand({ productions }: OperatorRules, spines: Spines, index: number, at: number): boolean {
  const operator = productions[index];
  return (["left", "right"] as const).some((side) => operator[side] && at === spines.edgeAt(operator.rhs, side));
}

/** Copies rules without the productions that are kept off their `left` and `right` edges. */
class StrictCopier implements Copying<Context> {
  readonly what = "the grammar with its precedence worked in";
  readonly #rules: OperatorRules;
  readonly #spines: Spines;
  /** By side and winner: the losers that are kept off the near edge of that operand. */
  readonly #losers: Record<Side, number[][]> = { left: [], right: [] };
  readonly #narrow: ReadonlySet<number>;

  constructor(rules: OperatorRules, spines: Spines, contests: readonly Contest[], narrow: ReadonlySet<number>) {
    this.#rules = rules;
    this.#spines = spines;
    this.#narrow = narrow;
    for (const { winner, loser, side } of contests) {
      this.#losers[side][winner] ??= [];
      this.#losers[side][winner].push(loser);
    }
  }

  start(copyOf: CopyOf<Context>): number {
    return this.#copy(copyOf, this.#rules.start, { place: this.#placeOf(this.#rules.start) });
  }

  narrow(index: number, context: Context, copyOf: CopyOf<Context>): number[] | undefined {
    const { left, right, place } = context;
    if (left?.includes(index) || right?.includes(index)) return undefined;
    const spines = this.#spines;
    const { productions } = this.#rules;
    const { rhs } = productions[index];
    if (spines.isUnit(rhs)) return rhs.map((symbol) => this.#copy(copyOf, symbol, context));

    const [first, last] = [spines.edgeAt(rhs, "left"), spines.edgeAt(rhs, "right")];
    const beaten = (side: Side) =>
      this.#losers[side][index]?.filter((loser) => place === undefined || spines.fits(productions[loser].lhs, place));
    return rhs.map((symbol, at) =>
      this.#copy(copyOf, symbol, {
        ...(at === first && { left, right: beaten("left") }),
        ...(at === last && { left: beaten("right"), right }),
        place: isOperand(this.#rules, spines, index, at) ? undefined : this.#placeOf(symbol),
      }),
    );
  }

  #copy(copyOf: CopyOf<Context>, symbol: number, context: Context): number {
    const [left, right] = (["left", "right"] as const).map((edge) =>
      context[edge]?.filter((loser) => this.#spines.having[edge](this.#rules.productions[loser].lhs).has(symbol)),
    );
    return copyOf(symbol, `${left ?? ""};${right ?? ""};${context.place}`, { left, right, place: context.place });
  }

  #placeOf(symbol: number): number | undefined {
    return this.#narrow.has(symbol) ? symbol : undefined;
  }
}
