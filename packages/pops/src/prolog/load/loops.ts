import { components } from "@cfg/core/internal/compile";
import { isCompound, isGround, isVariable } from "../terms/store.js";
import { isNegation } from "./call-graph.js";
import { type Clause, type Goal, Op, type Predicate } from "./database.js";
import { cuts } from "./selection.js";

/*
 * Finds the recursion that depth-first search could never finish and that a table does finish. Such a predicate is tabled
 * whoever calls it, without a declaration. Only the two plain cases are looked for, since a table changes the order of the
 * answers and drops the repeated ones.
 */

/** The calls that a body starts with. One that comes after a condition is not among them. */
function firstCalls([first]: readonly Goal[]): Goal[] {
  if (first?.op !== Op.choose) return first?.op === Op.call ? [first] : [];
  const guarded = first.branches.findIndex(({ body }) => body.some(({ op }) => op === Op.commit));
  const reached = guarded < 0 ? first.branches : first.branches.slice(0, guarded + 1);
  return reached.flatMap(({ body }) => firstCalls(body));
}

/**
 * The predicates that a clause calls first, with nothing consumed. A clause that counts or builds terms is left out
 * unless it is a grammar rule: it may be meant to give answers without end, which no table could hold.
 */
function leftCorners({ grammar }: Predicate, { head, body }: Clause): number[] {
  const builds = (goal: Goal): boolean =>
    goal.op === Op.evaluate ||
    goal.op === Op.builtin ||
    (goal.op !== Op.compare && goal.args.some((arg) => isCompound(arg) && !isGround(arg))) ||
    goal.branches.some((branch) => branch.body.some(builds));
  if (body.length === 0 || (!grammar && (!head.every(isVariable) || body.some(builds)))) return [];
  // `repeat :- repeat.` is meant to loop.
  if (head.length === 0 && body.length === 1 && !body[0].branches[0]?.body.some(isNegation)) return [];
  const unchanged = ({ args }: Goal) =>
    args.every((arg, at) => isVariable(arg) || arg === head[at]) && (!grammar || args.at(-2) === head.at(-2));
  return firstCalls(body)
    .filter(unchanged)
    .map(({ target }) => target);
}

/** The strongly connected components of a graph that have a cycle. */
export const cyclesOf = (edges: readonly (readonly number[])[]) =>
  components(edges).filter((members) => members.length > 1 || edges[members[0]].includes(members[0]));

/** Tables the predicates that can call themselves before they have consumed anything. */
export function tableLeftRecursion(predicates: readonly Predicate[]): void {
  const mayTable = ({ boardless, dynamic, ordered, clauses }: Predicate) =>
    !boardless && !dynamic && !ordered && !clauses.some(({ body }) => body.some(cuts));
  const edges = predicates.map((one) =>
    mayTable(one) ? one.clauses.flatMap((clause) => leftCorners(one, clause)) : [],
  );
  for (const number of cyclesOf(edges).flat()) predicates[number].tabled ??= "is left-recursive";
}

/** Whether the facts of a predicate form a cycle, as edges from one of their arguments to another. */
function hasCycle({ clauses }: Predicate, from: number, to: number): boolean {
  const nodes = new Map<number, number>();
  const edges: number[][] = [];
  function nodeOf(term: number): number {
    const node = nodes.get(term) ?? edges.push([]) - 1;
    nodes.set(term, node);
    return node;
  }
  for (const { head, body } of clauses) {
    if (body.length === 0 && isGround(head[from] | head[to])) edges[nodeOf(head[from])].push(nodeOf(head[to]));
  }
  return cyclesOf(edges).length > 0;
}

/** Tables the pure predicates like `reach(X, Y) :- edge(X, Z), reach(Z, Y)`, if the edges form a cycle. */
export function tableCyclicWalks(predicates: readonly Predicate[]): void {
  function walks(number: number, head: readonly number[], body: readonly Goal[]): boolean {
    if (body.length === 1) return body[0].branches.some((branch) => walks(number, head, branch.body));
    if (body.length !== 2 || body.some(({ op }) => op !== Op.call) || body[1].target !== number) return false;
    const [step, again] = body;
    const changed = [...head.keys()].filter((at) => head[at] !== again.args[at]);
    if (changed.length !== 1 || !head.every(isVariable) || !step.args.every(isVariable)) return false;
    const [from, to] = [head, again.args].map((args) => step.args.indexOf(args[changed[0]]));
    return from >= 0 && to >= 0 && hasCycle(predicates[step.target], from, to);
  }

  for (const [number, predicate] of predicates.entries()) {
    const { tabled, boardless, dynamic, ordered, clauses } = predicate;
    if (tabled || boardless || dynamic || ordered) continue;
    if (clauses.some(({ head, body }) => walks(number, head, body)))
      predicate.tabled = "follows facts that form a cycle";
  }
}
