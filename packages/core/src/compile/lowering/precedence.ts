import { nullableSymbols, productionsByUse } from "../../analysis/symbols.js";
import { firstSets } from "../../analysis/token-sets.js";
import { limitError } from "../../base/limits.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import type { Atom } from "../notation/grammar.js";
import { printExpression } from "../notation/print.js";
import { type CopyOf, specialize } from "../rewriting/copies.js";
import type { Rules } from "../rules.js";
import { type Ancestry, ancestry, unitAncestry } from "./ancestry.js";
import type { Desugared } from "./desugar.js";
import { findOperators, type Level, type OperatorRules } from "./operators.js";

/*
 * In `a + b * c`, two operators compete for `b`: an earlier one that ends with it, and a later one that starts with it.
 * The loser may not stand at the near edge of the winner's operand, however deep.
 *
 * A later loser is kept out by copying the operand's rule without it. An earlier loser is kept out by a filter: it may
 * not end just before the winner's token. That leaves a grammar which deterministic engines can run. But a filter sees
 * only the token, so where that token has another use after an operand, copies keep out the earlier losers too.
 */

/** Two productions that compete for an operand. With `%nonassoc` both lose. */
interface Contest {
  readonly earlier: number;
  readonly later: number;
  readonly earlierLoses: boolean;
  readonly laterLoses: boolean;
}

/** What an operand's place rules out. */
interface Bans {
  /** Productions that may not stand on its left edge, and on its right edge. */
  readonly left: readonly number[];
  readonly right: readonly number[];
  /** The symbol written there, if that cannot be every operator: no contest is then lost to one that it cannot be. */
  readonly host?: number;
}

/** Keeps, of the trees of each sentence, the one that the precedence declarations choose. */
export function applyPrecedence(draft: Desugared): { rules: Rules; problems: Problem[] } {
  const found = findOperators(draft);
  const unitAncestors = unitAncestry(found);
  const contests = findContests(found, unitAncestors);
  const hosts = narrowHosts(found, contests, unitAncestors);
  const { filters, unfiltered, effective } = chooseFilters(found, contests, hosts);
  const productions = found.productions.map(({ lhs, rhs, notBefore, origin }, index) => ({
    lhs,
    rhs,
    notBefore: [...new Set([...notBefore, ...(filters.get(index) ?? [])])].sort((a, b) => a - b),
    origin,
  }));

  const bannedFromLast = new Map<number, number[]>();
  const bannedFromFirst = new Map<number, number[]>();
  for (const contest of contests) {
    const { earlier, later } = contest;
    if (contest.laterLoses) append(bannedFromLast, earlier, later);
    if (unfiltered.has(contest)) append(bannedFromFirst, later, earlier);
  }

  const leftAncestors = ancestry(found, ({ rhs }) => rhs.slice(0, 1));
  const rightAncestors = ancestry(found, ({ rhs }) => rhs.slice(-1));
  const copy = (copyOf: CopyOf<Bans>, symbol: number, bans: Bans): number => {
    const relevant = (banned: readonly number[], ancestors: Ancestry) =>
      [...new Set(banned)].filter((index) => ancestors(productions[index].lhs).has(symbol)).sort((a, b) => a - b);
    const left = relevant(bans.left, leftAncestors);
    const right = relevant(bans.right, rightAncestors);
    return copyOf(symbol, `${left};${right};${bans.host}`, { left, right, host: bans.host });
  };
  const hostOf = (symbol: number) => (hosts.has(symbol) ? symbol : undefined);

  const rules = specialize<Rules, Bans>(
    { ...found, productions },
    "the grammar with its precedence worked in",
    (copyOf) => copy(copyOf, found.start, { left: [], right: [], host: hostOf(found.start) }),
    (index, bans, copyOf) => {
      if (bans.left.includes(index) || bans.right.includes(index)) return undefined;
      const { rhs } = productions[index];
      if (rhs.length === 1) return [copy(copyOf, rhs[0], bans)];
      const { host } = bans;
      const hosted = (losers: readonly number[] = []) =>
        losers.filter((loser) => host === undefined || unitAncestors(productions[loser].lhs).has(host));
      const last = rhs.length - 1;
      return rhs.map((symbol, at) =>
        copy(copyOf, symbol, {
          left: at === 0 ? bans.left : at === last ? hosted(bannedFromLast.get(index)) : [],
          right: at === last ? bans.right : at === 0 ? hosted(bannedFromFirst.get(index)) : [],
          host: isOperand(found, index, at) ? undefined : hostOf(symbol),
        }),
      );
    },
  );
  return { rules, problems: idleDeclarations(draft, effective) };
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function isOperand({ productions }: OperatorRules, index: number, at: number): boolean {
  const { rhs, left, right } = productions[index];
  return (at === 0 && left !== undefined) || (at === rhs.length - 1 && right !== undefined);
}

const takesOperand = (later: Level, earlier: Level): boolean =>
  later.rank > earlier.rank || (later.rank === earlier.rank && later.associativity === "right");

function findContests({ productions, limits }: OperatorRules, unitAncestors: Ancestry): Contest[] {
  const operators = [...productions.entries()].filter(([, { left, right }]) => left ?? right);
  const contests: Contest[] = [];
  for (const [earlier, { right, lhs, rhs }] of operators) {
    for (const [later, rival] of operators) {
      const { left } = rival;
      if (!left || !right) continue;
      if (!unitAncestors(lhs).has(rival.rhs[0]) || !unitAncestors(rival.lhs).has(rhs[rhs.length - 1])) continue;
      const taken = takesOperand(left, right);
      const neither = left.rank === right.rank && left.associativity === "nonassoc";
      contests.push({ earlier, later, earlierLoses: taken || neither, laterLoses: !taken });
    }
    if (contests.length > limits.grammarSize) throw limitError("the pairs of operators", limits, "grammarSize");
  }
  return contests;
}

/** The symbols written outside expressions that can be one side of a contest but not the other, with those contests. */
function narrowHosts(
  rules: OperatorRules,
  contests: readonly Contest[],
  unitAncestors: Ancestry,
): Map<number, Contest[]> {
  const { productions } = rules;
  const written = new Set([rules.start]);
  for (const [index, { rhs }] of productions.entries()) {
    for (const [at, symbol] of rhs.entries()) if (rhs.length > 1 && !isOperand(rules, index, at)) written.add(symbol);
  }
  const hosts = new Map<number, Contest[]>();
  for (const contest of contests) {
    const a = unitAncestors(productions[contest.earlier].lhs);
    const b = unitAncestors(productions[contest.later].lhs);
    if (a === b) continue;
    for (const symbol of [...a, ...b])
      if (written.has(symbol) && a.has(symbol) !== b.has(symbol)) append(hosts, symbol, contest);
  }
  return hosts;
}

/** Gives filters to the earlier losers where that loses no sentence, and lists the contests that need copies. */
function chooseFilters(rules: OperatorRules, contests: readonly Contest[], hosts: ReadonlyMap<number, Contest[]>) {
  const { productions } = rules;
  const nullable = nullableSymbols(rules);
  const first = firstSets(rules);
  const uses = productionsByUse(rules);
  const endingWith = ancestry(rules, ({ rhs }) =>
    rhs.slice(
      Math.max(
        0,
        rhs.findLastIndex((symbol) => !nullable[symbol]),
      ),
    ),
  );
  const tokensAfter = (rhs: readonly number[], at: number): number[] => {
    const solid = rhs.findIndex((symbol, index) => index > at && !nullable[symbol]);
    return rhs.slice(at + 1, solid < 0 ? undefined : solid + 1).flatMap((symbol) => first.list(symbol));
  };
  /** Whether the tokens can follow the production only at the places that `expected` admits. */
  const onlyAt = (index: number, tokens: ReadonlySet<number>, expected: (user: number, at: number) => boolean) =>
    [...endingWith(productions[index].lhs)].every((symbol) =>
      uses[symbol].every((user) =>
        productions[user].rhs.every(
          (one, at, rhs) =>
            one !== symbol || expected(user, at) || !tokensAfter(rhs, at).some((token) => tokens.has(token)),
        ),
      ),
    );

  const winners = new Map<number, number[]>();
  for (const { earlier, later, earlierLoses } of contests) if (earlierLoses) append(winners, earlier, later);
  const filters = new Map<number, Set<number>>();
  // Filters and copies do not mix well, so one unsafe filter turns all operators on the same operand to copies.
  const operandOf = (later: number) => productions[later].rhs[0];
  const unsafe = new Set([...hosts.values()].flat().map(({ later }) => operandOf(later)));
  for (const [earlier, laters] of winners) {
    const tokens = new Set(laters.flatMap((later) => tokensAfter(productions[later].rhs, 0)));
    const solid = laters.every((later) => productions[later].rhs.slice(1).some((symbol) => !nullable[symbol]));
    const among = new Set(laters);
    if (solid && onlyAt(earlier, tokens, (user, at) => at === 0 && among.has(user))) continue;
    for (const later of laters) unsafe.add(operandOf(later));
  }
  const unfiltered = new Set<Contest>();
  const effective = new Set<Atom | undefined>();
  const filter = (index: number, token: number) =>
    filters.set(index, (filters.get(index) ?? new Set<number>()).add(token));
  const credit = (index: number) => {
    effective.add(productions[index].prec);
    for (const { atom } of productions[index].levels ?? []) effective.add(atom);
  };
  for (const contest of contests) {
    const { earlier, later } = contest;
    credit(earlier);
    credit(later);
    if (!contest.earlierLoses) continue;
    if (winners.get(earlier)?.some((winner) => unsafe.has(operandOf(winner)))) unfiltered.add(contest);
    else for (const token of tokensAfter(productions[later].rhs, 0)) filter(earlier, token);
  }

  // The dangling else: `"if" S` gives way to `"if" S "else" S` when "else" binds tighter.
  for (const [index, { lhs, rhs, right }] of productions.entries()) {
    if (!right) continue;
    const goesOn = (user: number) =>
      productions[user].rhs.length > rhs.length && rhs.every((symbol, at) => productions[user].rhs[at] === symbol);
    const rivals = uses[rhs[rhs.length - 1]].filter(goesOn);
    for (const rival of rivals) {
      const token = productions[rival].rhs[rhs.length];
      const level = rules.levels.get(token);
      const sibling = productions[rival].lhs === lhs || endingWith(productions[rival].lhs).has(rhs[rhs.length - 1]);
      if (!level || !sibling || !takesOperand(level, right)) continue;
      if (!onlyAt(index, new Set([token]), (user, at) => at === rhs.length - 1 && goesOn(user))) continue;
      filter(index, token);
      credit(index);
      effective.add(level.atom);
    }
  }
  return { filters, unfiltered, effective };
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
