import { dotString } from "@cfg/core/internal/compile";
import { equalityClasses, lowerEnd, solve, upperEnd } from "../compile/functions.js";
import { type PrecedenceMatrix, readMatrix } from "./matrix.js";

const MARKED = 'color="red", fontcolor="red", penwidth=2';

/**
 * The graph from which the functions are found, in Graphviz's DOT. A box holds values that must be equal, an arrow
 * leads from a lower value to a higher, and a dashed line joins a free pair. If there are functions, each box shows its
 * number; if not, the monotone cycle is red. A pair with a conflict is a dotted red line, and there are no numbers.
 */
export function matrixToDot(matrix: PrecedenceMatrix): string {
  const { entries, conflicts } = readMatrix(matrix);
  const { symbols } = matrix;
  const size = symbols.length;
  const classes = equalityClasses(size, entries);
  const solution = solve(size, entries);
  const cycle = new Set(solution.cycle);
  const onCycle = new Set([...cycle].map(({ left }) => classes[left]));

  const boxes = new Map<number, string[]>();
  for (const [node, root] of classes.entries()) {
    const lines = boxes.get(root) ?? [];
    lines.push(node < size ? `f(${symbols[node]})` : `g(${symbols[node - size]})`);
    boxes.set(root, lines);
  }

  const edges = new Map<string, string>();
  for (const entry of entries) {
    if (entry.sign === "=") continue;
    const ends = [classes[lowerEnd(size, entry)], classes[upperEnd(size, entry)]];
    const edge = `n${ends[0]} -> n${ends[1]}`;
    const style = entry.sign === "*" ? ['style="dashed", dir="none", constraint=false'] : [];
    const key = `${edge} ${style}`;
    if (cycle.has(entry)) {
      const label = `${symbols[entry.left]} ${entry.sign} ${symbols[entry.right]}`;
      style.push(MARKED, `label=${dotString(label)}`);
      for (const end of ends) onCycle.add(end);
    } else if (edges.has(key)) continue;
    edges.set(key, style.length > 0 ? `${edge} [${style.join(", ")}]` : edge);
  }
  for (const [left, right] of conflicts) {
    const edge = `n${classes[left]} -> n${classes[size + right]}`;
    edges.set(`${edge} !`, `${edge} [color="red", style="dotted", dir="none", constraint=false]`);
  }

  const nodes = [...boxes].map(([root, lines]) => {
    const known = !solution.cycle && conflicts.length === 0;
    const value = known ? [`= ${root < size ? solution.f[root] : solution.g[root - size]}`] : [];
    return `n${root} [label=${dotString([...lines, ...value].join("\n"))}${onCycle.has(root) ? `, ${MARKED}` : ""}]`;
  });
  const statements = ['rankdir="BT"', 'node [shape="box"]', ...nodes, ...edges.values()];
  return `digraph constraints {\n${statements.map((statement) => `  ${statement};\n`).join("")}}\n`;
}
