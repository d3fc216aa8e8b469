import { limitError } from "@cfg/core/internal/runtime";
import { type Graph, NONE } from "./graph.js";

/** Products of two machine words that count as one step. */
const PRODUCTS_PER_STEP = 64;
/** What one word of a count that is still needed counts as in steps. */
const STEPS_PER_WORD = 4;

/** The nodes with children before parents, or `undefined` if the graph has a cycle, and so infinitely many trees. */
export function bottomUp(graph: Graph): Int32Array | undefined {
  const { size, packings, lefts, rights } = graph;
  const parents = countParents(graph);
  if (parents[0] > 0) return undefined;
  const order = new Int32Array(size);
  // Topological sorting, from the root at the end downward: a node is placed once all its parents have been.
  let free = size - 1;
  for (let index = size - 1; index >= free; index--) {
    const node = order[index];
    for (let packing = packings[node]; packing < packings[node + 1]; packing++) {
      if (lefts[packing] !== NONE && --parents[lefts[packing]] === 0) order[--free] = lefts[packing];
      if (rights[packing] !== NONE && --parents[rights[packing]] === 0) order[--free] = rights[packing];
    }
  }
  return free === 0 ? order : undefined;
}

/**
 * The number of trees. Counts are floating-point numbers for as long as those are exact. A larger one is dropped once
 * its last parent has used it, since in a long list of ambiguous items they would take quadratic space together.
 */
export function countTrees(graph: Graph, order: Int32Array): bigint {
  const { size, packings, lefts, rights, rules } = graph;
  const parents = countParents(graph);
  /** By node plus 1, so that `NONE` counts 1: the count if it is safe, else minus about how many bits it has. */
  const small = new Float64Array(size + 1);
  small[0] = 1;
  /** By node, where its count is in `large`. */
  const slots = new Int32Array(size);
  const large: bigint[] = [];
  const freeSlots: number[] = [];
  let steps = 0;
  /** The machine words in the large counts that are still needed. */
  let words = 0;

  const bitsOf = (node: number): number => (small[node + 1] < 0 ? -small[node + 1] : 32);
  /** A node's count, for one of its parents. */
  const use = (node: number): bigint => {
    if (small[node + 1] > 0) return BigInt(small[node + 1]);
    const count = large[slots[node]];
    if (--parents[node] === 0) {
      large[slots[node]] = 0n;
      freeSlots.push(slots[node]);
      words -= bitsOf(node) / 64 + 3;
    }
    return count;
  };

  for (const node of order) {
    // The sum over the packings of left times right: `sum` takes the products that stay exact, and `total` the others.
    let sum = 0;
    let total = 0n;
    let bits = 0;
    for (let packing = packings[node]; packing < packings[node + 1]; packing++) {
      const left = lefts[packing];
      const right = rights[packing];
      const a = small[left + 1];
      const b = small[right + 1];
      if (a > 0 && b > 0 && sum + a * b <= Number.MAX_SAFE_INTEGER) {
        sum += a * b;
        continue;
      }
      const product = a === 1 ? use(right) : b === 1 ? use(left) : use(left) * use(right);
      total = total === 0n ? product : total + product;
      bits = Math.max(bits, logarithm(a) + logarithm(b));
      steps += 1 + ((1 + bitsOf(left) / 64) * (1 + bitsOf(right) / 64)) / PRODUCTS_PER_STEP;
    }
    if (total === 0n) {
      small[node + 1] = sum;
      continue;
    }
    small[node + 1] = -Math.max(53, bits + Math.log2(packings[node + 1] - packings[node]) / 2);
    slots[node] = freeSlots.pop() ?? large.length;
    large[slots[node]] = sum === 0 ? total : total + BigInt(sum);
    words += bitsOf(node) / 64 + 3;
    if (steps + words * STEPS_PER_WORD > rules.limits.work) {
      throw limitError("the work of counting the trees", rules.limits, "work");
    }
  }
  return use(0);
}

/** About how many bits a count has, given its entry in `small`. */
function logarithm(small: number): number {
  return small < 0 ? -small : Math.log2(small);
}

/** By node, how many packings have it as a child. */
function countParents({ size, packings, lefts, rights }: Graph): Int32Array {
  const parents = new Int32Array(size);
  for (let packing = 0; packing < packings[size]; packing++) {
    if (lefts[packing] !== NONE) parents[lefts[packing]]++;
    if (rights[packing] !== NONE) parents[rights[packing]]++;
  }
  return parents;
}
