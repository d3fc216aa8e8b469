import type { Tree } from "@cfg/core";
import { buildTree } from "@cfg/core/internal/compile";
import { Reductions } from "@cfg/core/internal/runtime";
import { STEPS_PER_NODE, treeTooLarge } from "../run/derivation.js";
import { type Ambiguity, type AmbiguityOptions, findAmbiguities } from "./ambiguities.js";
import { bottomUp, countTrees } from "./count.js";
import { type DotOptions, forestDot } from "./dot.js";
import { type Graph, isAmbiguous, NONE } from "./graph.js";
import type { Input } from "./input.js";
import { everyWalk } from "./walks.js";

/** Every parse of one text, sharing what they have in common. It stays valid whatever its parser does later. */
export interface Forest {
  /** The exact number of derivations, or `Infinity` if a rule can derive itself without reading anything. */
  count(): bigint | number;
  /**
   * One tree for each derivation, each made when it is asked for. Even of infinitely many, each comes in the end. Under
   * `%ordered` the first is the one that `parse` gives.
   */
  trees(): IterableIterator<Tree>;
  /** Each stretch of the text that a rule can read in several ways, inner ones first and from left to right. */
  ambiguities(options?: AmbiguityOptions): Ambiguity[];
  /** The shared forest as a Graphviz graph. */
  toDot(options?: DotOptions): string;
}

/**
 * @param reports - By item, the origin to report, or -1.
 * @param least - Under `%ordered`, gives the derivation that must come first.
 */
export function createForest(graph: Graph, reports: Int32Array, input: Input, least?: () => Reductions): Forest {
  const { text, tokens } = input;
  let count: bigint | number | undefined = isAmbiguous(graph) ? undefined : 1n;
  return {
    count() {
      if (count === undefined) {
        const order = bottomUp(graph);
        count = order ? countTrees(graph, order) : Infinity;
      }
      return count;
    },
    *trees() {
      let first = isAmbiguous(graph) ? least?.() : undefined;
      if (first) yield buildTree(graph.rules, text, tokens, first);
      const fair = isAmbiguous(graph) && !bottomUp(graph);
      for (const one of everyWalk(graph, fair, (choose) => derivation(graph, reports, choose))) {
        if (first && sameReports(graph, first, one)) first = undefined;
        else yield buildTree(graph.rules, text, tokens, one);
      }
    },
    ambiguities: (options) => findAmbiguities(graph, input, options),
    toDot: (options) => forestDot(graph, input, options),
  };
}

/** Whether a derivation that has all its reductions is the same as one that leaves out the silent ones. */
function sameReports({ rules }: Graph, full: Reductions, short: Reductions): boolean {
  let length = 0;
  for (let at = 0; at < full.length; at += 2) {
    if (rules.origins[full.data[at]].silent) continue;
    if (length === short.length || full.data[at] !== short.data[length++]) return false;
    if (full.data[at + 1] !== short.data[length++]) return false;
  }
  return length === short.length;
}

/** Walks from parents to children and from right to left, which is postorder backwards. */
function derivation(graph: Graph, reports: Int32Array, choose: (node: number) => number): Reductions {
  const { item, lefts, rights, ends, rules } = graph;
  const out = new Reductions();
  const pending = [0];
  let steps = 0;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    steps += STEPS_PER_NODE;
    if (steps > rules.limits.work) throw treeTooLarge(rules.limits);
    const packing = choose(node);
    if (reports[item[packing]] >= 0) out.push(ends[node], reports[item[packing]]);
    if (lefts[packing] !== NONE) pending.push(lefts[packing]);
    if (rights[packing] !== NONE) pending.push(rights[packing]);
  }
  out.data.subarray(0, out.length).reverse();
  return out;
}
