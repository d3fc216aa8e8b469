import type { Chart, State, Thread } from "../../analysis/chart.js";
import type { LeftCorners, Target } from "../../analysis/left-corners.js";
import { OPERATIONS, type TreeTables } from "../../program/tree.js";
import { operationOf, roleOf } from "../recovery/chart-of.js";

const { INLINE, NODE, TEXT } = OPERATIONS;

/**
 * Where the children go that a thread has read so far, whatever the rest of the text is: into a `node`, into one that
 * `%inline` may drop, or `up` to whatever waits for the goal. It is `undecided` if later tokens can still choose between
 * these, or choose which fields cover the children, or make them vanish into a `%text` leaf.
 */
type Destination = "node" | "inline" | "up" | "undecided";

/** By target and nonterminal. */
const known = new WeakMap<Target, Map<number, Destination>>();

/**
 * Whether a state is a clean place to cut a tree: down to the goal at depth `floor` it is a single stack, and later
 * tokens cannot change what has been built on that. Then the tree before the cut and the tree after it are independent,
 * and under `%ordered` the first of each makes the first of the whole.
 */
export function isSettled({ corners }: Chart, tree: TreeTables, state: State, floor: number): boolean {
  for (let level: Thread | undefined = state; level; level = level.goal.waiters) {
    // Under `%ordered`, tokens far ahead can decide where a contested goal began.
    if (level.next || level.goal.contested) return false;
    const destination = destinationOf(corners, tree, level);
    // A node that reaches over two levels has two children. On the top level, the state does not tell how many it has.
    if (destination === "undecided" || (destination === "inline" && level === state)) return false;
    if (destination !== "up" && level.goal.depth <= floor) break;
  }
  return true;
}

function destinationOf(corners: LeftCorners, tree: TreeTables, { item, goal: { target } }: Thread): Destination {
  const production = corners.productions[item];
  const own = destinationIn(operationOf(tree, production));
  if (own) return own;
  const bySymbol = known.get(target) ?? new Map<number, Destination>();
  const destination = bySymbol.get(production.lhs) ?? climb(corners, tree, target, production.lhs);
  known.set(target, bySymbol.set(production.lhs, destination));
  return destination;
}

/** Nothing for a reduction that leaves its children to its parent. */
const destinationIn = (operation: number): Destination | undefined =>
  operation === NODE ? "node" : operation === INLINE ? "inline" : operation === TEXT ? "undecided" : undefined;

/** Follows every way up from a left corner that makes no node, as far as the first node or the target. */
function climb(corners: LeftCorners, tree: TreeTables, target: Target, corner: number): Destination {
  /** By nonterminal on the way: the roles that the children have been given up to there. */
  const ways = new Map([[corner, ""]]);
  const destinations = new Set<Destination>();
  const finalRoles = new Set<string>();
  const arrive = (destination: Destination, roles: string) => {
    destinations.add(destination);
    finalRoles.add(roles);
  };
  for (const [symbol, roles] of ways) {
    if (symbol === target.symbol) arrive("up", roles);
    for (const item of corners.climbs(target, symbol)) {
      const production = corners.productions[item];
      // The corner stands just before the item's dot, after any symbols that are empty.
      let position = 0;
      while (corners.productions[item - position - 2] === production) position++;
      const role = roleOf(tree, production, position);
      const given = role === 0 ? roles : `${roles} ${role}`;
      const destination = destinationIn(operationOf(tree, production));
      if (destination) arrive(destination, given);
      else if ((ways.get(production.lhs) ?? given) !== given) return "undecided";
      else ways.set(production.lhs, given);
    }
  }
  if (destinations.has("inline")) destinations.delete("node");
  return destinations.size === 1 && finalRoles.size === 1 ? [...destinations][0] : "undecided";
}
