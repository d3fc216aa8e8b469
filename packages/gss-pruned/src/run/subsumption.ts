import { grown, IntMap } from "@cfg/core/internal/runtime";
import { type Graph, NODE } from "./graph.js";

const { STATE, LONGEST, SHORTEST, SUBSUMER, COUNT, PARENT, WIDE } = NODE;

const UNKNOWN = 0;
const YES = 1;
const NO = 2;
/** An answer that took more steps than this is kept for the whole parse. Any other is cheap to find again. */
const COSTLY = 128;
/** The steps that a kept answer counts for: the numbers that it takes in a map that may be a quarter full. */
const ANSWER_COST = 16;
/** How far to follow `SUBSUMER` from node to node before comparing parents. */
const HOPS = 32;
/** The size of `#recent`. */
const RECENT = 4096;
/** The size of a comparison in `#pending`. */
const WAITING = 5;

/** Hashes two nodes to a multiple of 4 below `RECENT`. */
const slotOf = (y: number, x: number): number => (Math.imul(Math.imul(y, 0x2c1b3c6d) + x, 0x297a2d39) >>> 20) & -4;

/**
 * The relation that pruning rests on, which the paper writes `x ≺ y`. Of two finished nodes with one state, `y`
 * *subsumes* `x` if they are the same, or if each parent of `x` is subsumed by a parent of `y`. Every stack below `x` is
 * then below `y` too. A wrong "no" only prunes less.
 */
export class Subsumption {
  readonly #graph: Graph;
  /** The answers that took more than `COSTLY` steps, by `y` and `x`. */
  readonly #costly = new IntMap();
  /** The latest answers, each in the slot of its nodes: `y`, `x`, the answer. It is made when first needed. */
  #recent = new Int32Array(0);
  /** Whether `#recent` holds any answer of this parse. */
  #used = false;
  /** The comparisons that wait for another: two nodes, the edge of each that is being tried, and the steps so far. */
  #pending = new Int32Array(16);

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  reset(): void {
    this.#costly.clear();
    if (this.#used) this.#recent.fill(0);
    this.#used = false;
  }

  subsumes(upper: number, lower: number): boolean {
    const known = this.#known(upper, lower);
    return (known === UNKNOWN ? this.#compare(upper, lower) : known) === YES;
  }

  get bytes(): number {
    return this.#costly.bytes + this.#recent.byteLength + this.#pending.byteLength;
  }

  /** The answer, if it takes no search. */
  #known(y: number, x: number): number {
    if (x === y) return YES;
    const nodes = this.#graph.nodes;
    if (nodes[x + LONGEST] > nodes[y + LONGEST] || nodes[x + SHORTEST] < nodes[y + SHORTEST]) return NO;
    let above = nodes[x + SUBSUMER];
    if (above === y) return YES;
    if (above === WIDE || nodes[y + SUBSUMER] === WIDE) return NO;
    if (!this.#used) return UNKNOWN;
    const recent = this.#recent;
    const slot = slotOf(y, x);
    if (recent[slot] === y && recent[slot + 1] === x) return recent[slot + 2];
    // Subsumption is transitive, and `SUBSUMER` only ever leads to later nodes.
    for (let hops = 0; above > 0 && above < y && hops < HOPS; hops++) above = nodes[above + SUBSUMER];
    return above === y ? YES : this.#costly.get(y, x, 0);
  }

  /** The definition, with a stack of its own in place of recursion: it can go as deep as the input is long. */
  #compare(upper: number, lower: number): number {
    const graph = this.#graph;
    const nodes = graph.nodes;
    const recent = grown(this.#recent, RECENT);
    this.#recent = recent;
    this.#used = true;
    let depth = 0;
    let y = upper;
    let x = lower;
    let yEdge = 0;
    let xEdge = 0;
    /** What it would take to get this far with `y` and `x` again. */
    let cost = 0;
    /** The answer for the edges being tried, where a comparison has just given it. */
    let answer = UNKNOWN;
    for (;;) {
      const xCount = nodes[x + COUNT];
      const yCount = nodes[y + COUNT];
      let steps = 1;
      // For each parent of `x`, look for a parent of `y` that subsumes it.
      for (; xEdge < xCount && yEdge < yCount; answer = UNKNOWN, steps++) {
        const p = nodes[x + PARENT + 2 * xEdge];
        const q = nodes[y + PARENT + 2 * yEdge];
        if (answer === UNKNOWN) answer = nodes[p + STATE] === nodes[q + STATE] ? this.#known(q, p) : NO;
        if (answer === UNKNOWN) break;
        if (answer === NO) yEdge++;
        else {
          xEdge++;
          yEdge = 0;
        }
      }
      cost += steps;
      if (xEdge < xCount && yEdge < yCount) {
        // The answer for these two parents is not known: set this comparison aside, and go down.
        graph.spend(steps + WAITING);
        const pending = grown(this.#pending, depth + WAITING);
        this.#pending = pending;
        pending[depth++] = y;
        pending[depth++] = x;
        pending[depth++] = yEdge;
        pending[depth++] = xEdge;
        pending[depth++] = cost;
        y = nodes[y + PARENT + 2 * yEdge];
        x = nodes[x + PARENT + 2 * xEdge];
        xEdge = yEdge = cost = 0;
        continue;
      }
      // Remember the answer, and go back to the comparison that waits for it.
      answer = xEdge === xCount ? YES : NO;
      const slot = slotOf(y, x);
      recent[slot] = y;
      recent[slot + 1] = x;
      recent[slot + 2] = answer;
      if (answer === YES && y > x && nodes[x + SUBSUMER] === 0) nodes[x + SUBSUMER] = y;
      graph.spend(cost > COSTLY ? steps + ANSWER_COST : steps);
      if (cost > COSTLY) {
        this.#costly.claim(y, x, 0, answer);
        cost = 0;
      }
      if (depth === 0) return answer;
      cost += this.#pending[--depth];
      xEdge = this.#pending[--depth];
      yEdge = this.#pending[--depth];
      x = this.#pending[--depth];
      y = this.#pending[--depth];
    }
  }
}
