import { components } from "../../base/components.js";
import { listOf } from "../../base/printable.js";
import type { Alternative, Expression, Rule } from "./grammar.js";
import { printRuleName } from "./print.js";
import type { Scope } from "./scope.js";

/** A rule or a group, which needs one of its parts to derive some text, or an alternative, which needs them all. */
interface Goal {
  /** How many more of its parts must derive text before it does; it does at 0 or below. */
  missing: number;
  readonly parts: Goal[];
  readonly users: Goal[];
  readonly rule?: Rule;
}

/** The goal of each rule. A name that is no rule derives text if `isToken` holds for it. */
function goalsOf(written: readonly Rule[], isToken: (name: string) => boolean): Map<string, Goal> {
  const rules = new Map<string, Goal>();
  for (const rule of written) {
    if (!rules.has(rule.name)) rules.set(rule.name, { missing: 1, parts: [], users: [], rule });
  }
  const free: Goal[] = [];
  const link = (user: Goal, part: Goal): void => {
    user.parts.push(part);
    part.users.push(user);
  };
  /** What must derive text for the expression to; nothing if it is optional or a token. */
  const goalOf = (expression: Expression): Goal | undefined => {
    if (expression.kind === "name") {
      return rules.get(expression.name) ?? (isToken(expression.name) ? undefined : newChoice());
    }
    if (expression.kind === "group") return choose(newChoice(), expression.alternatives);
    const needed = expression.kind === "field" || (expression.kind === "repetition" && expression.min === 1);
    return needed ? goalOf(expression.body) : undefined;
  };
  const choose = (choice: Goal, alternatives: readonly Alternative[]): Goal => {
    for (const { items } of alternatives) {
      const sequence: Goal = { missing: 0, parts: [], users: [] };
      for (const item of items) {
        const part = goalOf(item);
        if (part && isOpen(part)) link(sequence, part);
      }
      sequence.missing = sequence.parts.length;
      if (sequence.missing === 0) {
        choice.missing = 0;
        free.push(choice);
        break;
      }
      link(choice, sequence);
    }
    return choice;
  };
  // Rules mostly use later rules, so going backwards settles most of them on sight, without links.
  for (const { name, alternatives } of written.toReversed()) {
    const goal = rules.get(name);
    if (goal && isOpen(goal)) choose(goal, alternatives);
  }
  settle(free);
  return rules;
}

/** The names of the rules that derive some text. A name that is neither a rule nor a token derives none. @beta */
export function productiveRules(rules: readonly Rule[], isToken: (name: string) => boolean): Set<string> {
  return new Set([...goalsOf(rules, isToken)].flatMap(([name, goal]) => (isOpen(goal) ? [] : name)));
}

/**
 * Reports the rules that derive no text. Cycles are taken innermost first, and each one reported is then taken as
 * mended, so that a rule that only depends on a faulty one is not blamed. Nor is one that uses an undefined name.
 */
export function checkProductive(scope: Scope): void {
  const rules = goalsOf(scope.grammar.rules, () => true);

  const blame = (goals: Goal[]): void => {
    const [first, ...others] = goals.flatMap(({ rule }) => rule ?? []).sort((a, b) => a.place.start - b.place.start);
    if (!first) return;
    const name = printRuleName(first);
    const names = listOf(
      [first, ...others].map((rule) => printRuleName(rule)),
      "and",
      6,
    );
    const [message, remedy] =
      others.length > 0
        ? [
            `${names} can never match: each needs one of them again`,
            "give one of them an alternative that needs none of them",
          ]
        : goals[0].parts.length > 0
          ? [
              `${name} can never match: each of its alternatives needs ${name} again`,
              `add an alternative that ends the recursion, one without ${name}`,
            ]
          : [`${name} can never match: it has no alternatives`, "give it one"];
    scope.error("unproductive-rule", first.place, message, remedy);
    for (const goal of goals) goal.missing = 0;
    settle(goals);
  };
  for (const component of openComponents([...rules.values()].filter(isOpen))) {
    for (const goal of component) {
      if (isOpen(goal) && goal.rule && goal.parts.every(({ parts }) => parts.includes(goal))) blame([goal]);
    }
    blame(component.filter((goal) => goal.rule && isOpen(goal)));
  }
}

const newChoice = (): Goal => ({ missing: 1, parts: [], users: [] });
const isOpen = (goal: Goal): boolean => goal.missing > 0;

/** Passes on the news that these goals derive text. */
function settle(goals: Goal[]): void {
  for (const { users } of goals) for (const user of users) if (--user.missing === 0) goals.push(user);
}

/** The strongly connected components of the open goals, each after those it needs. */
function openComponents(roots: readonly Goal[]): Goal[][] {
  const numbers = new Map(roots.map((goal, number) => [goal, number]));
  const numberOf = (goal: Goal): number => numbers.get(goal) ?? numbers.set(goal, numbers.size).size - 1;
  const edges = Array.from(numbers.keys(), ({ parts }) => parts.filter(isOpen).map(numberOf));
  const goals = [...numbers.keys()];
  return components(edges).map((members) => members.map((number) => goals[number]));
}
