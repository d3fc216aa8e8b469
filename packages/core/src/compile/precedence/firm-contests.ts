import { productionsByUse } from "../../analysis/symbols.js";
import { cached } from "../../base/cached.js";
import { once } from "../../base/once.js";
import type { Contest } from "./contests.js";
import { Followers } from "./followers.js";
import type { Operator, OperatorRules } from "./operators.js";
import { Spines } from "./spines.js";

/**
 * The contests, with those made firm whose loser never stands where it loses in `banned`, the rules with the bans
 * worked in. What spares such a loser in one way rules it out in another, so the simpler ban keeps the same trees.
 */
export function withFirmContests(rules: OperatorRules, banned: OperatorRules, contests: readonly Contest[]): Contest[] {
  const spines = new Spines(banned);
  const copiesOf = copyFinder(rules, banned);
  const holdingLeft = leftHolders(banned, spines);
  return contests.map((contest) => {
    const { winner, loser, side, firm } = contest;
    if (firm) return contest;
    const operands = new Set(copiesOf(winner).map(({ rhs }) => spines.edge(rhs, side)));
    const inOperand = (holders: ReadonlySet<number>) => [...holders].some((holder) => operands.has(holder));
    const spared = copiesOf(loser).some((copy) =>
      side === "left"
        ? inOperand(spines.endingWith(copy.lhs))
        : inOperand(spines.having.left(copy.lhs)) && inOperand(holdingLeft(copy)),
    );
    return spared ? contest : { ...contest, firm: true, narrow: [], donors: [], takers: [] };
  });
}

/** A function from the index of an operator to its copies, which share its list of declarations. */
export function copyFinder({ productions }: OperatorRules, banned: OperatorRules): (index: number) => Operator[] {
  const copies = new Map<Operator["levels"], Operator[]>();
  for (const copy of banned.productions) if (!copies.get(copy.levels)?.push(copy)) copies.set(copy.levels, [copy]);
  return (index) => copies.get(productions[index].levels) ?? [];
}

/**
 * Like `spines.having.left`, but for a production, and minding filters: one that may not end before "*" is never the left
 * operand of "*".
 */
function leftHolders(rules: OperatorRules, spines: Spines): (production: Operator) => ReadonlySet<number> {
  const uses = once(() => productionsByUse(rules));
  const followers = once(() => new Followers(rules, spines.nullable));
  return cached((production: Operator) => {
    const holders = new Set<number>();
    const cores = new Set([production]);
    for (const { lhs, notBefore } of cores) {
      for (const place of spines.being(lhs)) {
        holders.add(place);
        for (const user of uses()[place]) {
          const { rhs } = rules.productions[user];
          const at = spines.edgeAt(rhs, "left");
          if (rhs[at] !== place || spines.isUnit(rhs)) continue;
          const canEnd = rhs.slice(at + 1).every((symbol) => spines.nullable[symbol]);
          const isFree = (token: number) => !notBefore.includes(token);
          if (canEnd || notBefore.length === 0 || followers().within({ user, at }).some(isFree))
            cores.add(rules.productions[user]);
        }
      }
    }
    return holders;
  });
}
