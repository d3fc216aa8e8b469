import type { Node, Tree } from "@cfg/core";
import { quote } from "@cfg/core/internal/compile";
import { clip, columns } from "../render/columns.js";

const MOST_ROWS = 16;
const HALF_WIDTH = 46;

/** Two different trees of one text, side by side: from the smallest node that holds their differences, what they share folded. */
export function sideBySide([first, second]: readonly [Tree, Tree]): string[] {
  const shapes = new Map<string, number>();
  const [left, right] = [first, second].map(({ root }) => numberShapes(root, shapes));
  let [a, b] = [first.root, second.root];
  while (a.type === b.type && a.children.length === b.children.length) {
    const others = b.children;
    const differing = a.children.flatMap((child, at) => (left.get(child) === right.get(others[at]) ? [] : at));
    if (differing.length !== 1 || a.children[differing[0]].type !== others[differing[0]].type) break;
    [a, b] = [a.children[differing[0]], others[differing[0]]];
  }
  const sides = [linesOf(a, left, new Set(right.values())), linesOf(b, right, new Set(left.values()))];
  const height = Math.max(...sides.map(({ length }) => length));
  return columns(
    Array.from({ length: height }, (_, row) => sides.map((side) => side[row] ?? "")),
    "  │  ",
  );
}

/** Numbers the nodes of a tree so that equal subtrees at equal places have equal numbers. */
function numberShapes(root: Node, shapes: Map<string, number>): Map<Node, number> {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  const numbers = new Map<Node, number>();
  for (const node of nodes.reverse()) {
    const key = `${node.start} ${node.end} ${node.children.map((child) => numbers.get(child))} ${node.type}`;
    numbers.set(node, shapes.get(key) ?? shapes.set(key, shapes.size).size - 1);
  }
  return numbers;
}

function linesOf(top: Node, numbers: ReadonlyMap<Node, number>, shared: ReadonlySet<number | undefined>): string[] {
  const lines: string[] = [];
  const pending: [Node, number][] = [[top, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (lines.length === MOST_ROWS - 1 && pending.length > 0) return [...lines, "…"];
    const [node, depth] = next;
    const folded = node.children.length === 0 || (node !== top && shared.has(numbers.get(node)));
    const label = !folded || node.text === "" ? node.type : `${node.named ? `${node.type} ` : ""}${quote(node.text)}`;
    lines.push(clip("  ".repeat(depth) + label, HALF_WIDTH));
    if (!folded) for (const child of node.children.toReversed()) pending.push([child, depth + 1]);
  }
  return lines;
}
