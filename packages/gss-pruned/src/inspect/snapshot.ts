import { dotString } from "@cfg/core/internal/compile";
import { END } from "@cfg/core/internal/runtime";
import type { Driver } from "../run/driver.js";
import { BOTTOM, NODE, START_NODE } from "../run/graph.js";
import { COMPLETE } from "../run/items.js";
import { NO_SECOND } from "../run/projections.js";
import type { ItemNames } from "./item-names.js";

const { STATE, POSITION, COUNT, PARENT } = NODE;

/** The steps that a node counts for once it is an object: the numbers that would fit in its memory. */
const OBJECT_COST = 100;

/** A rule that is partly read, at one position of the input. */
export interface GssPrunedNode {
  /** The rule with a dot after what has been read, such as `sum = sum • "+" term`. */
  readonly item: string;
  /** The number of tokens read. */
  readonly position: number;
  /** The dot is at the end. */
  readonly complete: boolean;
  /** The nodes that wait for this rule, as indexes into `nodes`, in rising order. */
  readonly parents: readonly number[];
}

/** The graph-structured stack after a prefix of the input. */
export interface GssPrunedStack {
  /** The number of tokens read. */
  readonly position: number;
  /** The nodes at `position` and all the nodes below them, parents first. */
  readonly nodes: readonly GssPrunedNode[];
}

/** The stack after `types[0..count)`, whatever may follow. The driver must be one without shortcuts. */
export function snapshot(driver: Driver, naming: ItemNames, types: Int32Array, count: number): GssPrunedStack {
  const { graph, frontier, projections } = driver;
  driver.read(types, count, false);
  frontier.aim(count, projections.anyOf(0), NO_SECOND);
  frontier.step(frontier.from, frontier.to, count === 0 ? END : types[count - 1], 0, true);
  const parentsOf = (node: number) =>
    Array.from({ length: graph.nodes[node + COUNT] }, (_, edge) => graph.nodes[node + PARENT + 2 * edge]).filter(
      (parent) => parent !== BOTTOM && parent !== START_NODE,
    );
  const alive = new Set<number>();
  for (let node = frontier.from; node < frontier.to; node = graph.after(node)) alive.add(node);
  for (const node of alive) {
    graph.spend(OBJECT_COST + graph.after(node) - node);
    for (const parent of parentsOf(node)) alive.add(parent);
  }
  const order = [...Int32Array.from(alive).sort()];
  const indexes = new Map(order.map((node, index) => [node, index]));
  const nodes = order.map((node) => {
    const item = projections.itemOf(graph.nodes[node + STATE]);
    return {
      item: naming.describe(item),
      position: graph.nodes[node + POSITION],
      complete: projections.items.next[item] === COMPLETE,
      parents: parentsOf(node)
        .flatMap((parent) => indexes.get(parent) ?? [])
        .sort((a, b) => a - b),
    };
  });
  return { position: count, nodes };
}

/** Draws a stack in Graphviz's DOT: a column for each position, and an arrow from each node to its parents. */
export function stackToDot(stack: GssPrunedStack): string {
  const { position, nodes } = stack;
  const lines = ["digraph stack {", "  rankdir=RL;", '  node [shape=box, style=rounded, fontname="Courier"];'];
  const columns = new Map<number, string>();
  for (const [index, node] of nodes.entries()) {
    const top = node.complete ? ', style="rounded,dashed"' : ', style="rounded,bold"';
    const label = dotString(`${node.item}\n@${node.position}`);
    lines.push(`  n${index} [label=${label}${node.position === position ? top : ""}];`);
    for (const parent of node.parents) lines.push(`  n${index} -> n${parent};`);
    columns.set(node.position, `${columns.get(node.position) ?? ""}n${index}; `);
  }
  for (const column of columns.values()) lines.push(`  { rank=same; ${column}}`);
  return `${lines.join("\n")}\n}\n`;
}
