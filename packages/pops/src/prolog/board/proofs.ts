import type { Meter } from "../meter.js";

/** The node of what needs no proof, and so has one. */
export const GIVEN = 0;
/** The count of a node that can be reached from itself. */
export const ENDLESS = -1n;

/**
 * The shared packed forest of a query's proofs. A node is an answer, or a process at some point of its clause, and has
 * one pair of nodes for each way in which it came about. Every node has at least one finite proof.
 */
export class Proofs {
  /** For each node, its latest way: an index into `#ways`, or -1. */
  readonly #latest = [-1];
  /** Triples: two nodes, and the same node's way before, or -1. */
  readonly #ways: number[] = [];
  /** The node of each answer, by a quarter of its address: no answer is shorter than four cells. */
  #answers = new Int32Array(64);

  get bytes(): number {
    return 16 * (this.#latest.length + this.#ways.length) + this.#answers.byteLength;
  }

  node(): number {
    return this.#latest.push(-1) - 1;
  }

  add(node: number, left: number, right = GIVEN): void {
    this.#latest[node] = this.#ways.push(left, right, this.#latest[node]) - 3;
  }

  /** The node of proving both. */
  both(left: number, right: number): number {
    if (left === GIVEN || right === GIVEN) return left + right;
    const node = this.node();
    this.add(node, left, right);
    return node;
  }

  ofAnswer(answer: number): number {
    const slot = answer >> 2;
    if (slot >= this.#answers.length) {
      const larger = new Int32Array(2 * slot);
      larger.set(this.#answers);
      this.#answers = larger;
    }
    this.#answers[slot] ||= this.node();
    return this.#answers[slot];
  }

  /** The number of proofs of each answer so far, or `ENDLESS`. A larger number than `most` is given as `most`. */
  count(answers: readonly number[], most: bigint, meter: Meter): bigint[] {
    const ways = this.#ways;
    const next = Int32Array.from(this.#latest);
    const counts = new Array<bigint | undefined>(next.length);
    counts[GIVEN] = 1n;
    // A node on the path counts as endless until it is done, which is right for whatever reaches it meanwhile.
    const path: { node: number; sum: bigint }[] = [];
    const enter = (node: number) => {
      counts[node] = ENDLESS;
      path.push({ node, sum: 0n });
    };
    return answers.map((answer) => {
      const root = this.ofAnswer(answer);
      if (counts[root] === undefined) enter(root);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const way = next[top.node];
        if (way < 0 || top.sum === ENDLESS) {
          counts[top.node] = top.sum > most ? most : top.sum;
          path.pop();
          continue;
        }
        const left = counts[ways[way]];
        const right = counts[ways[way + 1]];
        if (left === undefined) enter(ways[way]);
        else if (right === undefined) enter(ways[way + 1]);
        else {
          top.sum = left === ENDLESS || right === ENDLESS ? ENDLESS : top.sum + left * right;
          next[top.node] = ways[way + 2];
          meter.spend(1);
        }
      }
      return counts[root] ?? ENDLESS;
    });
  }
}
