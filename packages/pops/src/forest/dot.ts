import { checkOptions, dotString } from "@cfg/core/internal/compile";
import { type Graph, NONE, symbolOf } from "./graph.js";
import type { Input } from "./input.js";

/** Bounds on a picture of a forest. */
export interface DotOptions {
  /** The most derivation steps to draw, from the root down; `…` marks where there are more. 2,000 by default. */
  readonly limit?: number;
}

/**
 * Rules are ellipses, groups and repetitions dashed ones, and tokens boxes. A node with several derivations is red, and
 * has a point for each. Where the first symbols of an alternative have several derivations of their own, they get a node.
 */
export function forestDot(graph: Graph, input: Input, options: DotOptions | undefined): string {
  checkOptions(options, { limit: "count" });
  const { rules, items, packings, item, lefts, rights, starts, ends } = graph;
  const lines = ["digraph forest {", "  ordering=out;", '  node [fontname="Courier"];'];
  const nodes = new Set([0]);
  const tokens = new Set<number>();
  const width = (node: number): number => packings[node + 1] - packings[node];

  const childrenOf = (node: number, packing: number): string[] => {
    const children: string[] = [];
    const addTokens = (from: number, to: number): void => {
      for (let index = to - 1; index >= from; index--) {
        tokens.add(index);
        children.push(`t${index}`);
      }
    };
    const addNode = (child: number): void => {
      nodes.add(child);
      children.push(`n${child}`);
    };
    for (let [at, step] = [node, packing]; ; step = packings[at]) {
      const right = rights[step];
      addTokens(ends[at] - items.trailing[item[step]], ends[at]);
      if (right === NONE) break;
      addNode(right);
      at = lefts[step];
      if (at === NONE) addTokens(starts[node], starts[right]);
      else if (width(at) > 1) addNode(at);
      else continue;
      break;
    }
    return children.reverse();
  };

  const attributesOf = (node: number): string => {
    const symbol = symbolOf(graph, node);
    const excerpt = input.excerpt(starts[node], ends[node]);
    const color = width(node) > 1 ? ", color=red" : "";
    if (symbol === NONE) {
      const { rule } = rules.origins[rules.productions[items.production[item[packings[node]]]].origin];
      return `label=${dotString(`start of ${rule}\n${excerpt}`)}, style=dotted${color}`;
    }
    const { kind, text } = rules.nonterminals[symbol - rules.tokens.length];
    return `label=${dotString(`${text}\n${excerpt}`)}${kind === "rule" ? "" : ", style=dashed"}${color}`;
  };

  let left = options?.limit ?? 2000;
  for (const node of nodes) {
    lines.push(`  n${node} [${attributesOf(node)}];`);
    for (let packing = packings[node]; packing < packings[node + 1]; packing++) {
      if (left-- <= 0) {
        lines.push(`  m${node} [label="…", shape=plain];`, `  n${node} -> m${node};`);
        break;
      }
      const parent = width(node) > 1 ? `p${packing}` : `n${node}`;
      if (width(node) > 1) lines.push(`  ${parent} [shape=point, color=red];`, `  n${node} -> ${parent} [color=red];`);
      for (const child of childrenOf(node, packing)) lines.push(`  ${parent} -> ${child};`);
    }
  }
  for (const index of tokens) {
    const { named, name } = rules.tokens[input.tokens.types[index]];
    lines.push(
      `  t${index} [label=${dotString((named ? `${name}\n` : "") + input.excerpt(index, index + 1))}, shape=box];`,
    );
  }
  return `${lines.join("\n")}\n}\n`;
}
