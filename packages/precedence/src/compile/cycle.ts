import { BitMatrix } from "./bit-matrix.js";
import { type Entry, equalityClasses, lowerEnd, upperEnd } from "./functions.js";
import type { Signs } from "./relations.js";

type StrictSigns = Omit<Signs, "*">;

/**
 * The monotone cycle that `solve` would find in signs without conflicts or free pairs, if there is one. Rewriting asks
 * in every round, so this reads whole words of the matrix and never lists its entries. Nodes are numbered as in `solve`.
 */
export function monotoneCycle(signs: StrictSigns): Entry[] | undefined {
  const equalities: Entry[] = [];
  signs["="].forEach((left, right) => {
    equalities.push({ left, sign: "=", right });
  });
  const classes = equalityClasses(signs["="].rows, equalities);
  const stuck = stuckClasses(signs, classes);
  return stuck.includes(1) ? closeCycle(signs, entryOnCycle(signs, classes, stuck)) : undefined;
}

/** The symbols whose g lies in one of some classes, as the words of a row. */
function columnsIn(classes: Int32Array, chosen: Uint8Array): Int32Array {
  const size = classes.length / 2;
  const row = new BitMatrix(1, size);
  for (let y = 0; y < size; y++) if (chosen[classes[size + y]]) row.add(0, y);
  return row.words;
}

/** Flags the classes that are left when those with nothing below them are taken away, again and again. */
function stuckClasses({ "<": less, ">": greater }: StrictSigns, classes: Int32Array): Uint8Array {
  const size = less.rows;
  let remaining = new Uint8Array(2 * size).fill(1);
  for (let before = -1; ; ) {
    const columns = columnsIn(classes, remaining);
    // A class stays if a remaining one lies below it: by "<" for a g, and by ">" for an f.
    const raised = new BitMatrix(1, size);
    const held = new Uint8Array(2 * size);
    for (let x = 0; x < size; x++) {
      if (!remaining[classes[x]]) continue;
      raised.addRow(0, less, x);
      if (!held[classes[x]] && greater.firstIn(x, columns) >= 0) held[classes[x]] = 1;
    }
    for (let y = 0; y < size; y++) if (raised.has(0, y)) held[classes[size + y]] = 1;
    let count = 0;
    for (let node = 0; node < held.length; node++) count += held[node];
    if (count === before || count === 0) return held;
    before = count;
    remaining = held;
  }
}

/** Every stuck class has a stuck class below it, so walking down must come round. */
function entryOnCycle({ "<": less, ">": greater }: StrictSigns, classes: Int32Array, stuck: Uint8Array): Entry {
  const size = less.rows;
  const columns = columnsIn(classes, stuck);
  const entryBelow = (node: number): Entry => {
    const own = new BitMatrix(1, size);
    for (let y = 0; y < size; y++) if (classes[size + y] === node) own.add(0, y);
    for (let left = 0; left < size; left++) {
      const right = stuck[classes[left]] ? less.firstIn(left, own.words) : -1;
      if (right >= 0) return { left, sign: "<", right };
    }
    let left = classes.indexOf(node);
    while (greater.firstIn(left, columns) < 0) left = classes.indexOf(node, left + 1);
    return { left, sign: ">", right: greater.firstIn(left, columns) };
  };

  // The walk starts above the last entry whose lower end is stuck.
  let start = -1;
  for (let x = size - 1; x >= 0 && start < 0; x--) if (greater.firstIn(x, columns) >= 0) start = classes[x];
  for (let x = size - 1; start < 0; x--) {
    const last = stuck[classes[x]] ? less.members(x).pop() : undefined;
    if (last !== undefined) start = classes[size + last];
  }
  const walked = new Map<number, Entry>();
  for (let node = start; ; ) {
    const known = walked.get(node);
    if (known) return known;
    const entry = entryBelow(node);
    walked.set(node, entry);
    node = classes[lowerEnd(size, entry)];
  }
}

/** The shortest rising chain from the upper end of `first` back to its lower end, after `first` itself. */
function closeCycle(signs: StrictSigns, first: Entry): Entry[] {
  const size = signs["="].rows;
  const [from, to] = [upperEnd(size, first), lowerEnd(size, first)];
  const parents = new Int32Array(2 * size).fill(-1);
  parents[from] = from;
  const queue = [from];
  const reach = (symbols: readonly number[], offset: number, parent: number) => {
    for (let at = 0; at < symbols.length; at++) {
      if (parents[offset + symbols[at]] >= 0) continue;
      parents[offset + symbols[at]] = parent;
      queue.push(offset + symbols[at]);
    }
  };
  const { "<": less, "=": equal, ">": greater } = signs;
  const leadsToEnd = (node: number) =>
    node < size
      ? to >= size && (less.has(node, to - size) || equal.has(node, to - size))
      : to < size && (equal.has(to, node - size) || greater.has(to, node - size));
  // A node is asked about the end when it joins the queue, which spares the widest level of the search.
  for (let next = 0, asked = 0; parents[to] < 0; ) {
    if (asked < queue.length) {
      if (leadsToEnd(queue[asked])) parents[to] = queue[asked];
      asked++;
      continue;
    }
    const node = queue[next++];
    if (node < size) {
      reach(less.members(node), size, node);
      reach(equal.members(node), size, node);
    } else {
      reach(equal.holders(node - size), 0, node);
      reach(greater.holders(node - size), 0, node);
    }
  }
  const chain: Entry[] = [];
  for (let node = to; node !== from; node = parents[node]) {
    const [left, right] = node < size ? [node, parents[node] - size] : [parents[node], node - size];
    chain.push({ left, sign: equal.has(left, right) ? "=" : node < size ? ">" : "<", right });
  }
  return [first, ...chain.reverse()];
}
