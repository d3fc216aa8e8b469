import type { Problem } from "../diagnostics/diagnostic.js";
import type { Desugared } from "../lowering/desugar.js";
import type { Atom } from "../notation/grammar.js";
import { printExpression } from "../notation/print.js";
import type { Origin, Rules } from "../rules.js";
import { withBans } from "./bans.js";
import { type Contest, type Dangling, findContests, findDanglings } from "./contests.js";
import { withFirmContests } from "./firm-contests.js";
import { OperatorFilters } from "./operator-filters.js";
import { findOperators, type OperatorRules } from "./operators.js";
import { Spines } from "./spines.js";
import { settleStrictly } from "./strict.js";

/*
 * In `a + b * c`, two operators compete for `b`. The tree `(a + b) * c` has the loser on the near edge of the winner's
 * operand, and a rotation turns it into `a + (b * c)`.
 *
 * The invariant: a tree is ruled out only if its rotation is a tree of the grammar too. Where operators reach their rule
 * through other rules it need not be, since each part that moves has to fit its new place. Where one does not, a deeper
 * rotation may still exist, which moves a smaller part: see the donors and takers of a contest.
 *
 * That is why no sentence is lost. Write a tree as the steps of a shift-reduce parser. A rotation leaves the steps alone
 * up to some point, and there takes the one that the declarations prefer. So rotations cannot go round in a circle, and
 * they end in a tree that nothing rules out. `%nonassoc` is the exception, as it prefers neither step. A deeper rotation
 * changes a step between two productions of which only one fits the other's operand, so no rotation changes it back.
 */

/** The rules with precedence worked in. */
export interface Ranked {
  readonly rules: Rules;
  readonly problems: Problem[];
  /** The winners and losers whose trees are sometimes kept against the declarations, so that no sentence is lost. */
  readonly spared: readonly (readonly [winner: Origin, loser: Origin])[];
}

/** Keeps, of the trees of each sentence, those that the precedence declarations choose. */
export function applyPrecedence(draft: Desugared): Ranked {
  const found = findOperators(draft);
  const spines = new Spines(found);
  const contests = findContests(found, spines);
  const danglings = findDanglings(found, spines);
  const { rules, spared } = draft.grammar.strictPrecedence
    ? { rules: settleStrictly(found, spines, contests, danglings), spared: [] }
    : settle(found, spines, contests, danglings);
  const originOf = (index: number) => found.origins[found.productions[index].origin];
  const productions = rules.productions.map(({ lhs, rhs, notBefore, origin }) => ({ lhs, rhs, notBefore, origin }));
  return {
    rules: { ...rules, productions },
    problems: idleDeclarations(draft, effectiveDeclarations(found, contests, danglings)),
    spared: spared.map(({ winner, loser }) => [originOf(winner), originOf(loser)]),
  };
}

/** Rules the losers out: by filters where that is safe, and elsewhere by bans, which take copies of rules. */
function settle(rules: OperatorRules, spines: Spines, contests: Contest[], danglings: Dangling[]) {
  const filters = new OperatorFilters(rules, spines);
  const rest = { danglings: filters.settleDanglings(danglings), operandFilters: filters.onOperands };
  let open = filters.settleContests(
    contests,
    filters.onlyAsWinners(({ firm }) => firm),
  );
  const banned = withBans(filters.rules, spines, { ...rest, contests: open });
  if (open.every(({ firm }) => firm)) return { rules: banned, spared: [] };

  // Some bans have conditions. The copies show which of those never spare a tree, and the rest may suit filters too.
  open = filters.settleContests(withFirmContests(rules, banned, open), filters.neverFollowing(banned));
  const spared = open.filter(({ firm }) => !firm);
  open = filters.settleContests(
    open,
    filters.onlyAsWinners(({ narrow }) => narrow.length === 0),
  );
  return { rules: withBans(filters.rules, spines, { ...rest, contests: open }), spared };
}

/** The entries of `%left` and its like, and the uses of `%prec`, that decide something. */
function effectiveDeclarations(
  { productions }: OperatorRules,
  contests: readonly Contest[],
  danglings: readonly Dangling[],
): Set<Atom | undefined> {
  const contestants = new Set([
    ...contests.flatMap(({ winner, loser }) => [winner, loser]),
    ...danglings.map(({ short }) => short),
  ]);
  const operators = [...contestants].map((index) => productions[index]);
  const levels = [...operators.flatMap((one) => one.levels ?? []), ...danglings.map(({ level }) => level)];
  return new Set([...operators.map(({ prec }) => prec), ...levels.map(({ atom }) => atom)]);
}

function idleDeclarations(draft: Desugared, effective: ReadonlySet<Atom | undefined>): Problem[] {
  const warn = (atom: Atom, what: string): Problem => ({
    severity: "warning",
    code: "idle-precedence",
    message: `${what} ${printExpression(atom)} has no effect: it never decides between two trees`,
    remedy: 'remove it; precedence applies to alternatives that begin or end with their own rule, as in E = E "+" E',
    place: atom.place,
  });
  const precs = draft.productions.flatMap(({ origin }) => draft.alternatives.get(origin)?.prec ?? []);
  const declared = draft.grammar.precedence.flatMap(({ operators }) => operators);
  return [
    ...declared.filter((atom) => !effective.has(atom)).map((atom) => warn(atom, "the precedence of")),
    ...precs.filter((atom) => !effective.has(atom)).map((atom) => warn(atom, "%prec")),
  ];
}
