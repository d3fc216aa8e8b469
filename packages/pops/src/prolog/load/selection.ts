import type { Place } from "@cfg/core";
import { type Store, variable } from "../terms/store.js";
import { type Clause, type Goal, OPAQUE, Op } from "./database.js";
import { traceLiveness } from "./liveness.js";

/*
 * The board cannot cut, since its clauses run side by side. Yet a tabled predicate may have cuts and conditions, and
 * the goals after them may call it again. So each alternative is split after its last cut. The first parts run
 * depth-first and only select; the second parts run on the board:
 *
 *     p(a, Y) :- q(Z), !, p(Z, Y).          p(A, B) :- search(A, B, K), choose(K).
 *     p(X, X).                     becomes  search(a, Y, k(0, Z, Y)) :- q(Z), !.    choose(k(0, Z, Y)) :- p(Z, Y).
 *                                           search(X, X, k(1)).                     choose(k(1)).
 */

/** Whether a goal is a cut, or has one that reaches beyond it. */
export const cuts = (goal: Goal): boolean =>
  goal.op === Op.cut ||
  (goal.op === Op.choose && goal.target !== OPAQUE && goal.branches.some(({ body }) => body.some(cuts)));

const prunes = (goal: Goal) => goal.op === Op.commit || cuts(goal);

/** Whether any of the clauses has a cut or a condition, however deep in its disjunctions. */
export const haveControl = (clauses: readonly Clause[]): boolean =>
  clauses.some(({ body }) => body.some((goal) => prunes(goal) || haveControl(goal.branches)));

/** Rewrites clauses for the board. */
class Selector {
  constructor(
    readonly store: Store,
    /** Above those of all the clauses. */
    public variables: number,
  ) {}

  /** A clause with no cut of its own, with its disjunctions rewritten. */
  clause(head: readonly number[], goals: readonly Goal[]): Clause {
    const body = goals.flatMap((goal): Goal[] => {
      if (goal.branches.some((branch) => branch.body.some(prunes)))
        return this.select(goal.args, goal.branches, goal.place);
      return [{ ...goal, branches: goal.branches.map((branch) => this.clause(branch.head, branch.body)) }];
    });
    return { head, body: traceLiveness(this.store, head, body), variables: this.variables };
  }

  /** The two goals that stand for alternatives of which some cut. */
  select(args: readonly number[], alternatives: readonly Clause[], place: Place): Goal[] {
    const { store } = this;
    const selected = variable(this.variables++);
    const firsts: Clause[] = [];
    const seconds: Clause[] = [];
    for (const [index, { head, body, variables }] of alternatives.entries()) {
      const split = body.findLastIndex(prunes) + 1;
      const rest = body.slice(split);
      const needed = store.variablesOf(rest.flatMap((goal) => goal.args)).map(variable);
      const key = store.compound(store.atom("k"), [store.integer(index), ...needed]);
      firsts.push({ head: [...head, key], body: body.slice(0, split), variables });
      seconds.push(this.clause([key], rest));
    }
    const common = { target: 0, live: [], merges: false, place };
    return [
      { ...common, op: Op.search, args: [...args, selected], branches: firsts },
      { ...common, op: Op.choose, args: [selected], branches: seconds },
    ];
  }
}

/** The clauses that the board runs for some that have cuts or conditions. */
export function selectionOf(store: Store, clauses: readonly Clause[]): Clause[] {
  const cut = clauses.find(({ body }) => body.some(cuts));
  if (!cut) return clauses.map(({ head, body, variables }) => new Selector(store, variables).clause(head, body));
  const head = cut.head.map((_, at) => variable(at));
  const selector = new Selector(
    store,
    clauses.reduce((most, { variables }) => Math.max(most, variables), head.length),
  );
  const body = traceLiveness(store, head, selector.select(head, clauses, cut.body[0].place));
  return [{ head, body, variables: selector.variables }];
}
