/** A node of a trie that is still being built. */
export class TrieNode {
  value = 0;
  readonly children = new Map<number, TrieNode>();

  child(key: number): TrieNode {
    const node = this.children.get(key) ?? new TrieNode();
    this.children.set(key, node);
    return node;
  }
}

/** A trie as a double array: the child of `node` under `key` is `base[node] + key`, if `parent` there is `node`. */
export interface PackedTrie {
  readonly base: readonly number[];
  /** Long enough for any key to be looked up from any node. 0 in a free slot. */
  readonly parent: readonly number[];
  readonly value: readonly number[];
}

/** How far back from the end of the array a gap is looked for. */
const SEARCH_WINDOW = 512;

/** Packs a trie so that the root's child under key `k` is node `k`. Key 0 must not lead from the root. */
export function packTrie(root: TrieNode, rootKeys: number, keys: number): PackedTrie {
  const slots: (TrieNode | undefined)[] = Array.from({ length: rootKeys }, (_, key) => root.children.get(key));
  const parents = new Map<number, number>();
  const bases = new Map<number, number>();
  const queue = [...root.children];
  let highestBase = 0;
  for (const [slot, { children }] of queue) {
    if (children.size === 0) continue;
    const wanted = [...children.keys()].sort((a, b) => a - b);
    let base = Math.max(0, Math.max(rootKeys, slots.length - SEARCH_WINDOW) - wanted[0]);
    while (wanted.some((key) => slots[base + key])) base++;
    bases.set(slot, base);
    highestBase = Math.max(highestBase, base);
    for (const [key, child] of children) {
      slots[base + key] = child;
      parents.set(base + key, slot);
      queue.push([base + key, child]);
    }
  }
  return {
    base: Array.from(slots, (_, slot) => bases.get(slot) ?? 0),
    parent: Array.from({ length: highestBase + keys }, (_, slot) => parents.get(slot) ?? 0),
    value: Array.from(slots, (node) => node?.value ?? 0),
  };
}
