import { followSets } from "../../analysis/token-sets.js";
import { cached } from "../../base/cached.js";
import { unionOf } from "../guards/extension.js";
import { type Contest, type Dangling, longerForms, placesOf } from "./contests.js";
import { copyFinder } from "./firm-contests.js";
import { Followers, type Use } from "./followers.js";
import type { OperatorRules } from "./operators.js";
import type { Spines } from "./spines.js";

/** Whether filters against the tokens of its winners may stand for the contests that one earlier operator loses. */
export type FilterTest = (loser: number, lost: readonly Contest[], tokens: ReadonlySet<number>) => boolean;

/** A filter on a loser's right operand. It holds only for an operand that fits `place`, so that a winner can take it. */
export interface OperandFilter {
  readonly place: number;
  readonly tokens: readonly number[];
  /** An operand that is one of these hands the filter on to its own right operand. */
  readonly donors: readonly number[];
}

/**
 * An earlier operator that loses can often be kept out by a filter: it may not end just before the winner's token. That
 * needs no copies, and leaves a grammar which deterministic engines can run. But a filter sees only the token, so it
 * is used only where it rules out no more than the ban would.
 */
export class OperatorFilters {
  /** By loser: the filters for its contests that are not firm. */
  readonly onOperands = new Map<number, OperandFilter[]>();
  readonly #rules: OperatorRules;
  readonly #spines: Spines;
  readonly #following: Followers;
  /** By production: the tokens that it has been given as a filter. */
  readonly #given = new Map<number, Set<number>>();
  readonly #followers = cached((nonterminal: number) => this.#following.of(nonterminal));

  constructor(rules: OperatorRules, spines: Spines) {
    this.#rules = rules;
    this.#spines = spines;
    this.#following = new Followers(rules, spines.nullable);
  }

  /** The rules with the filters so far, other than those on operands. */
  get rules(): OperatorRules {
    const productions = this.#rules.productions.map((production, index) => {
      const given = this.#given.get(index);
      return given ? { ...production, notBefore: unionOf(production.notBefore, [...given]) } : production;
    });
    return { ...this.#rules, productions };
  }

  /** Settles by filters the contests that pass the test, and gives back the others, with any for an operand in `unfiltered`. */
  settleContests(contests: readonly Contest[], isSafe: FilterTest, unfiltered: readonly number[] = []): Contest[] {
    const byLoser = new Map<number, Contest[]>();
    for (const contest of contests) {
      if (contest.side === "left" && !byLoser.get(contest.loser)?.push(contest)) byLoser.set(contest.loser, [contest]);
    }
    const tokensOf = cached((winner: number) => this.#tokensAfterOperand(winner));
    const operandOf = ({ winner }: Contest) => this.#spines.edge(this.#rules.productions[winner].rhs, "left");

    // Deterministic engines cannot run filters mixed with copies, so all the contests for one operand go the same way.
    const unsafe = new Set(unfiltered);
    for (const [loser, lost] of byLoser) {
      // Winners that share a token share a filter, so they must ask the same of the loser's operand.
      const demands = new Map<number, string>();
      const agree = lost.every((contest) => {
        const demand = contest.firm ? "" : `${operandOf(contest)} ${contest.donors}`;
        return tokensOf(contest.winner)?.every(
          (token) => (demands.get(token) ?? demands.set(token, demand).get(token)) === demand,
        );
      });
      if (agree && isSafe(loser, lost, new Set(demands.keys()))) continue;
      for (const contest of lost) unsafe.add(operandOf(contest));
    }
    const settled = new Set(
      [...byLoser.values()].filter((lost) => !lost.some((one) => unsafe.has(operandOf(one)))).flat(),
    );
    for (const contest of settled) {
      const { loser, winner, firm, donors } = contest;
      const filter = { place: operandOf(contest), tokens: tokensOf(winner) ?? [], donors };
      if (firm) this.#give(loser, filter.tokens);
      else if (!this.onOperands.get(loser)?.push(filter)) this.onOperands.set(loser, [filter]);
    }
    return contests.filter((contest) => !settled.has(contest));
  }

  /** The test that the tokens follow the loser only as its winners, and that each of its contests is `simple`. */
  onlyAsWinners(simple: (contest: Contest) => boolean): FilterTest {
    const { productions } = this.#rules;
    return (loser, lost, tokens) => {
      const winners = new Set(lost.map(({ winner }) => winner));
      const followers = this.#followers(productions[loser].lhs);
      const isWinner = ({ user, at }: Use) =>
        winners.has(user) && at === this.#spines.edgeAt(productions[user].rhs, "left");
      return lost.every(simple) && [...tokens].every((token) => followers.get(token)?.every(isWinner) ?? true);
    };
  }

  /** The test that none of the tokens ever follows the loser in `banned`, the rules with the bans worked in. */
  neverFollowing(banned: OperatorRules): FilterTest {
    const follow = followSets(banned);
    const copiesOf = copyFinder(this.#rules, banned);
    return (loser, lost, tokens) =>
      lost.every(({ firm }) => firm) &&
      copiesOf(loser).every(({ lhs }) => [...tokens].every((token) => !follow.has(lhs, token)));
  }

  /**
   * Settles by filters the dangling tails whose token follows the short form only in long ones, where the two forms can
   * always change places; or, `"strictly"`, whether they can or not. Gives back the others.
   */
  settleDanglings(danglings: readonly Dangling[], how?: "strictly"): Dangling[] {
    if (danglings.length === 0) return [];
    const { productions } = this.#rules;
    const spines = this.#spines;
    const longerThan = longerForms(this.#rules);
    const places = [...placesOf(this.#rules, spines)];
    const lastPlaces = productions.flatMap(({ rhs }) => (spines.isUnit(rhs) ? [] : spines.lastSymbols(rhs)));
    const canReplace = (symbol: number, other: number, among: readonly number[]) =>
      how === "strictly" || among.every((place) => !spines.fits(other, place) || spines.fits(symbol, place));
    return danglings.filter(({ short, token }) => {
      const { lhs, rhs } = productions[short];
      const longs = longerThan(short);
      const safe = (this.#followers(lhs).get(token) ?? []).every(
        ({ user, at }) =>
          at === rhs.length - 1 &&
          longs.includes(user) &&
          canReplace(lhs, productions[user].lhs, places) &&
          canReplace(productions[user].lhs, lhs, lastPlaces),
      );
      if (safe) this.#give(short, [token]);
      return !safe;
    });
  }

  #give(production: number, tokens: readonly number[]): void {
    const given = this.#given.get(production) ?? new Set<number>();
    for (const token of tokens) given.add(token);
    this.#given.set(production, given);
  }

  /** The tokens with which an operator goes on after its left operand; nothing if it can end there. */
  #tokensAfterOperand(index: number): number[] | undefined {
    const { rhs } = this.#rules.productions[index];
    const at = this.#spines.edgeAt(rhs, "left");
    return rhs.slice(at + 1).every((symbol) => this.#spines.nullable[symbol])
      ? undefined
      : this.#following.within({ user: index, at });
  }
}
