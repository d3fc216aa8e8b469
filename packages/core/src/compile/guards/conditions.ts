import type { Production } from "../../program/bnf.js";
import type { Clause, Condition } from "../../program/end-guards.js";
import { QUESTIONS } from "../../program/guards.js";
import { INVALID } from "../../program/tokens.js";
import type { Desugared } from "../lowering/desugar.js";
import type { Origin } from "../rules.js";

/** By question: the answer that it has, or must have. */
export type Answers = ReadonlyMap<number, boolean>;

/** A production, and what must hold where it ends. */
export interface Conditional extends Production {
  readonly condition: Condition;
}

const BUILT_IN = new Map<string, number>([
  ["newline", QUESTIONS.NEWLINE],
  ["adjacent", QUESTIONS.ADJACENT],
  ["linestart", QUESTIONS.LINE_START],
]);

/**
 * Gives each production its condition. Alternatives that hold nothing but guards and make the same node, as in
 * `(";" | &%newline | &"}")`, become one production: where two of them hold, there is still only one tree.
 */
export function withConditions(draft: Desugared): { productions: Conditional[]; origins: Origin[] } {
  const questions = new Map(draft.grammar.guards?.map(({ name }, index) => [name, QUESTIONS.CALLER + index]));
  const clausesOf = ({ notBefore, origin }: Production): Clause[] => {
    const answers = new Map<number, boolean>();
    const forbidden = new Set(notBefore);
    for (const { condition, negated } of draft.guards.get(origin) ?? []) {
      const question = condition.kind === "name" ? questions.get(condition.name) : BUILT_IN.get(condition.kind);
      if (question === undefined && !negated) forbidden.add(INVALID);
      if (question === undefined) continue;
      if (answers.get(question) === negated) return [];
      answers.set(question, !negated);
    }
    return [{ forbidden, answers }];
  };

  const guardedEmpties = draft.productions.filter(({ rhs, origin }) => rhs.length === 0 && draft.guards.has(origin));
  // A choice of nothing but trailing `!` stays as it is written, with a derivation for each alternative.
  const merging = new Set(guardedEmpties.map(({ lhs }) => lhs));
  const origins = [...draft.origins];
  const productions: Conditional[] = [];
  /** By nonterminal and type of node: the production that later ones join. */
  const leaders = new Map<string, number>();
  for (const production of draft.productions) {
    const { lhs, rhs, notBefore, origin } = production;
    const condition = clausesOf(production);
    const onlyGuards = rhs.length === 0 && merging.has(lhs) && (notBefore.length > 0 || draft.guards.has(origin));
    const key = `${lhs} ${origins[origin].node?.type}`;
    const leader = onlyGuards ? leaders.get(key) : undefined;
    // Under `%ordered`, joining over another alternative would change which comes first.
    if (leader === undefined || (draft.grammar.ordered && leader !== productions.length - 1)) {
      if (onlyGuards) leaders.set(key, productions.length);
      productions.push({ ...production, condition });
      continue;
    }
    const first = productions[leader];
    productions[leader] = { ...first, condition: [...first.condition, ...condition] };
    origins[first.origin] = {
      ...origins[first.origin],
      text: `${origins[first.origin].text} | ${origins[origin].text}`,
    };
  }
  return { productions, origins };
}

/** Whether a condition holds before a token, given some answers; if that is still open, the lowest question to ask. */
export function verdict(condition: Condition, token: number, known: Answers): boolean | number {
  let lowest = Infinity;
  for (const { forbidden, answers } of condition) {
    const wanted = [...answers];
    if (forbidden.has(token) || wanted.some(([question, answer]) => known.get(question) === !answer)) continue;
    const open = wanted.filter(([question]) => !known.has(question));
    if (open.length === 0) return true;
    for (const [question] of open) lowest = Math.min(lowest, question);
  }
  return lowest < Infinity && lowest;
}
