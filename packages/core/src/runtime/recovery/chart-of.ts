import { Chart } from "../../analysis/chart.js";
import type { Production } from "../../program/bnf.js";
import type { Program } from "../../program/program.js";
import { OPERATIONS, REDUCTION, type TreeTables } from "../../program/tree.js";

/** What a production's reduction does to the tree: one of `OPERATIONS`. That of the whole input counts as a node. */
export const operationOf = ({ reductions }: TreeTables, { origin }: Production): number =>
  origin < 0 ? OPERATIONS.NODE : reductions[origin * REDUCTION.SIZE + REDUCTION.OPERATION];

/** The bits that a production's reduction gives to the children that its symbol at `position` stands for. */
export function roleOf({ reductions, roles }: TreeTables, { origin }: Production, position: number): number {
  const record = origin * REDUCTION.SIZE;
  for (let at = reductions[record + REDUCTION.ROLES_FROM]; at < reductions[record + REDUCTION.ROLES_TO]; at += 2) {
    if (roles[at] === position || roles[at] === ~position) return roles[at + 1];
  }
  return 0;
}

const charts = new WeakMap<Program, Chart>();

/**
 * The chart on which recovery, completion and documents run, ready for a new input. It follows the productions as the
 * user's grammar has them, so repairs are the same on every engine.
 */
export function chartOf(program: Program): Chart {
  const { tree, syntax } = program;
  // A state forgets only what neither a tree nor the name of a rule in a completion depends on.
  const dispensable = (production: Production) => {
    const { lhs, rhs } = production;
    return (
      operationOf(tree, production) === OPERATIONS.SPLICE &&
      roleOf(tree, production, rhs.length - 1) === 0 &&
      (syntax.rules[lhs - program.tokens.length] === "" || rhs[rhs.length - 1] === lhs)
    );
  };
  const chart = charts.get(program) ?? new Chart(syntax.bnf, dispensable, syntax.ordered);
  charts.set(program, chart);
  chart.work = 0;
  return chart;
}
