/** How f of the left symbol must compare with g of the right one. `*` is a free pair: less or greater, never equal. */
export type PrecedenceSign = "<" | "=" | ">" | "*";

/** One cell of a matrix. */
export interface Entry {
  readonly left: number;
  readonly sign: PrecedenceSign;
  readonly right: number;
}

/** The functions, or the entries that rule them out. */
export type Solution =
  { readonly f: Int32Array; readonly g: Int32Array; readonly cycle?: undefined } | { readonly cycle: readonly Entry[] };

/**
 * Theorem 1: the least functions that satisfy the entries, or else a monotone cycle. In the graph, node `x` is f(x)
 * and node `size + y` is g(y), and an edge leads from the lower value to the higher.
 */
export function solve(size: number, entries: readonly Entry[]): Solution {
  // 1. Values that "=" joins are one class. A free pair within a class can be neither less nor greater.
  const classes = equalityClasses(size, entries);
  const tied = entries.find(({ left, sign, right }) => sign === "*" && classes[left] === classes[size + right]);
  if (tied) {
    const equalities = entries.filter(({ sign }) => sign === "=");
    return { cycle: closeCycle(size, equalities, tied) };
  }

  // 2. Each class gets the least value above those below it. Classes on or above a cycle get none.
  const values = leastValues(size, entries, classes);
  if (values.includes(0)) {
    const fixed = entries.filter(({ sign }) => sign !== "*");
    return { cycle: closeCycle(size, fixed, edgeOnCycle(size, fixed, classes, values)) };
  }
  const all = classes.map((root) => values[root]);
  return { f: all.slice(0, size), g: all.slice(size) };
}

/** Numbers the classes from 1 in topological order, and leaves 0 where that gets stuck. */
function leastValues(size: number, entries: readonly Entry[], classes: Int32Array): Int32Array {
  const nodes = 2 * size;
  const higher = Array.from({ length: nodes }, (): number[] => []);
  /** The classes from which a free pair says that it must differ. */
  const partners = Array.from({ length: nodes }, (): number[] => []);
  /** How many edges from below have not been followed yet. */
  const waiting = new Int32Array(nodes);
  for (const entry of entries) {
    if (entry.sign === "=") continue;
    const low = classes[lowerEnd(size, entry)];
    const high = classes[upperEnd(size, entry)];
    if (entry.sign === "*") {
      partners[low].push(high);
      partners[high].push(low);
    } else {
      higher[low].push(high);
      waiting[high]++;
    }
  }

  const least = new Int32Array(nodes).fill(1);
  const values = new Int32Array(nodes);
  const ready = [...classes.keys()].filter((node) => waiting[node] === 0);
  for (const node of ready) {
    let value = least[node];
    if (partners[node].length > 0) {
      const taken = new Set(partners[node].map((partner) => values[partner]));
      while (taken.has(value)) value++;
    }
    values[node] = value;
    for (const next of higher[node]) {
      if (least[next] <= value) least[next] = value + 1;
      if (--waiting[next] === 0) ready.push(next);
    }
  }
  return values;
}

/** The node that an entry says is the lower of its two, and the one that it says is the higher. */
export const lowerEnd = (size: number, { left, sign, right }: Entry): number => (sign === ">" ? size + right : left);
export const upperEnd = (size: number, { left, sign, right }: Entry): number => (sign === ">" ? left : size + right);

/** For each node, one node that stands for all that must equal it. It is found by union-find. */
export function equalityClasses(size: number, entries: readonly Entry[]): Int32Array {
  const parents = new Int32Array(2 * size);
  for (let node = 0; node < parents.length; node++) parents[node] = node;
  const find = (from: number): number => {
    let node = from;
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  };
  for (const { left, sign, right } of entries) if (sign === "=") parents[find(size + right)] = find(left);
  for (let node = 0; node < parents.length; node++) parents[node] = find(node);
  return parents;
}

/** Every class left without a value has such a class below it, so walking down must come round. */
function edgeOnCycle(size: number, entries: readonly Entry[], classes: Int32Array, values: Int32Array): Entry {
  const below: Entry[] = [];
  let node = 0;
  for (const entry of entries) {
    if (entry.sign === "=" || values[classes[lowerEnd(size, entry)]] > 0) continue;
    node = classes[upperEnd(size, entry)];
    below[node] ??= entry;
  }
  for (const seen = new Set<number>(); !seen.has(node); node = classes[lowerEnd(size, below[node])]) seen.add(node);
  return below[node];
}

/** The shortest rising chain from the upper end of `first` back to its lower end, after `first` itself. */
function closeCycle(size: number, entries: readonly Entry[], first: Entry): Entry[] {
  const steps = Array.from({ length: 2 * size }, (): Entry[] => []);
  for (const entry of entries) {
    steps[lowerEnd(size, entry)].push(entry);
    if (entry.sign === "=") steps[upperEnd(size, entry)].push(entry);
  }
  const across = (node: number, { left, right }: Entry) => (node === left ? size + right : left);
  const from = upperEnd(size, first);
  const arrivals: Entry[] = [];
  const reached = new Set([from]);
  for (const node of reached) {
    for (const entry of steps[node]) {
      const next = across(node, entry);
      arrivals[next] ??= entry;
      reached.add(next);
    }
  }
  const chain: Entry[] = [];
  for (let node = lowerEnd(size, first); node !== from; node = across(node, arrivals[node])) chain.push(arrivals[node]);
  return [first, ...chain.reverse()];
}
