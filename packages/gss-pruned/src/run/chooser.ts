import {
  type Contexts,
  compareEnds,
  Derivations,
  Dominance,
  grown,
  isCrowd,
  type OrderTables,
  type StackTop,
  UNKNOWN,
  WHOLE,
} from "@cfg/core/internal/runtime";
import { holds } from "./corners.js";
import { type Graph, NODE, ROPE } from "./graph.js";
import type { Projections } from "./projections.js";

const { STATE, COUNT, PARENT } = NODE;
const { LEFT, RIGHT, RUN, END, RECORD, LOGGED, EITHER } = ROPE;

/** How many reductions a quick comparison reads of each side: enough for the unit rules of an expression grammar. */
const ENDS = 32;

/**
 * The engine's side of `%ordered`. Where two derivations meet, the stack keeps both under an `EITHER` record. Only
 * those records that the final tree or pruning asks about are ever settled, by core's comparison.
 */
export class Chooser implements Contexts {
  readonly #order: OrderTables;
  readonly #graph: Graph;
  readonly #projections: Projections;
  readonly #derivations: Derivations;
  readonly #dominance: Dominance;
  /** By rope record: its row in `#derivations` plus 1, or 0 if that has not been worked out. */
  #rows = new Int32Array(0);
  /** Whether `#rows` holds anything of this parse. */
  #used = false;
  /** The records that wait for their parts, and the parts of a run that are still to be played. */
  readonly #pending: number[] = [];
  readonly #parts: number[] = [];
  /** `EITHER` records inside each other. */
  readonly #nest: number[] = [];
  /** The last reductions of the two sides of an `EITHER` record. */
  readonly #ends = [new Int32Array(ENDS), new Int32Array(ENDS)];
  /** The records that `#readEnd` has yet to visit. Each visit adds at most one to their number. */
  readonly #earlier = new Int32Array(ENDS + 1);

  constructor(order: OrderTables, graph: Graph, projections: Projections) {
    this.#order = order;
    this.#graph = graph;
    this.#projections = projections;
    this.#derivations = new Derivations(order, graph);
    this.#dominance = new Dominance(this, graph, order);
  }

  /** Starts a parse. */
  reset(): void {
    if (this.#used) this.#rows.fill(0);
    this.#used = false;
    this.#derivations.reset();
    this.#dominance.reset();
  }

  /** A rope that is the lesser of two for an unfinished item. */
  either(item: number, rope: number, rival: number): number {
    return this.#graph.join(rope, rival, EITHER, item);
  }

  /**
   * Makes the rope of a recognised symbol the lesser of itself and a rival. It is changed in place, since edges may
   * have been built on it already. Such a rope ends with a reduction, so it has a record of its own.
   */
  addRival(rope: number, rival: number): void {
    const graph = this.#graph;
    const old = graph.ropes;
    const copy = graph.join(old[rope + LEFT], old[rope + RIGHT], old[rope + RUN], old[rope + END]);
    this.#overwrite(rope, copy, rival, EITHER, WHOLE);
  }

  /** Turns an `EITHER` record into a record of the lesser side alone. */
  settle(rope: number): void {
    const { ropes } = this.#graph;
    // Each further rival wraps the record on the left, and the innermost pair must be settled first.
    const nest = this.#nest;
    for (let record = rope; ropes[record + RUN] === EITHER; record = ropes[record + LEFT]) nest.push(record);
    for (let record = nest.pop(); record !== undefined; record = nest.pop()) {
      if (!this.#settleByEnds(record)) this.#rowOf(record);
    }
  }

  /** Whether the node `lower` can be dropped as a parent, given that `upper` subsumes it. */
  dominates(upper: number, lower: number): boolean {
    return this.#dominance.dominates([{ context: upper, link: 0, item: 0 }], { context: lower, link: 0, item: 0 });
  }

  /**
   * Takes from the newest node, once its position is finished, the edges that its other edges dominate. A lazy repetition
   * that could have stopped would otherwise go on to the end of the input, each with an edge of its own.
   */
  thin(node: number): void {
    const graph = this.#graph;
    const { nodes } = graph;
    const count = nodes[node + COUNT];
    if (this.#order.lazy.size === 0 || !isCrowd(count)) return;
    const choice = this.#choiceOf(this.#projections.itemOf(nodes[node + STATE]));
    if (choice === WHOLE || this.#order.spines[choice] < 0) return;
    const links = Array.from({ length: count }, (_, index) => node + PARENT + 2 * index);
    const dominated = this.#dominance.dominatedAmong(nodes[node + STATE], links);
    graph.top = node + PARENT;
    for (const link of links.filter((one) => !dominated.includes(one))) {
      nodes.copyWithin(graph.top, link, link + 2);
      graph.top += 2;
    }
    nodes[node + COUNT] -= dominated.length;
    graph.tally.pruned += dominated.length;
  }

  // A context is a node, and a link is the address of an edge's `PARENT`.

  nextLink(node: number, link: number): number {
    const next = link === 0 ? node + PARENT : link + 2;
    return next < this.#graph.after(node) ? next : 0;
  }

  itemOf(node: number): number {
    return this.#graph.nodes[node + STATE];
  }

  parentOf(link: number): number {
    return this.#graph.nodes[link];
  }

  compareTops(first: StackTop, second: StackTop): number {
    const { nodes } = this.#graph;
    const derivations = this.#derivations;
    const choice = this.#choiceOf(this.#projections.itemOf(first.item));
    const verdict = derivations.compare(
      choice,
      this.#rowOf(nodes[first.link + 1]),
      this.#rowOf(nodes[second.link + 1]),
    );
    // A lazy repetition that is still going on has lost to the same one that stopped, which shows only further up.
    if (verdict !== 0 || this.#order.lazy.size === 0) return verdict;
    return derivations.compare(WHOLE, this.#startOf(first), this.#startOf(second));
  }

  get bytes(): number {
    return this.#rows.byteLength + this.#derivations.bytes;
  }

  #choiceOf(item: number): number {
    const { production, bnf } = this.#projections.items;
    return item === WHOLE || production[item] < 0 ? WHOLE : bnf.productions[production[item]].origin;
  }

  /** As `Derivations.start`, for all that the top of a stack has read. */
  #startOf({ link, item: state, above }: StackTop): number {
    const choice = link === 0 ? WHOLE : this.#choiceOf(this.#projections.itemOf(state));
    if (choice === WHOLE) return UNKNOWN;
    const next = above?.link ? this.#startOfGoal(state, above) : UNKNOWN;
    return this.#derivations.start(choice, this.#rowOf(this.#graph.nodes[link + 1]), next);
  }

  /**
   * The same for the symbol that a node waits for. The productions that lead from that down to the top are not on the
   * stack yet, so they are known only if there is one way.
   */
  #startOfGoal(state: number, top: StackTop): number {
    const projections = this.#projections;
    const { items } = projections;
    const derivations = this.#derivations;
    const goal = items.next[projections.itemOf(state)];
    const corners = projections.cornersAfter(state);
    const reach = corners.reach(goal);
    let start = this.#startOf(top);
    for (let symbol = items.lhs(projections.itemOf(top.item)); symbol !== goal; ) {
      // Further rounds of a symbol's own left recursion come later in the order than all that has been read.
      const uses = corners.uses[symbol].filter((use) => items.lhs(use) !== symbol && holds(reach, items.lhs(use)));
      if (uses.length !== 1) return UNKNOWN;
      derivations.begin(0);
      this.#play(corners.skipped[uses[0]]);
      start = derivations.start(this.#choiceOf(uses[0]), derivations.end(), start);
      symbol = items.lhs(uses[0]);
    }
    return start;
  }

  /** Settles an `EITHER` record if the last few reductions of its sides decide, which spares reading all of them. */
  #settleByEnds(record: number): boolean {
    const { ropes } = this.#graph;
    const [left, right] = this.#ends;
    const item = ropes[record + END];
    const count = Math.min(this.#readEnd(ropes[record + LEFT], left), this.#readEnd(ropes[record + RIGHT], right));
    const members = item === WHOLE ? 1 : this.#projections.items.nonterminalsBefore(item);
    const verdict = compareEnds(this.#order, members, left, right, count);
    if (verdict !== 0) this.#keep(record, verdict < 0 ? LEFT : RIGHT);
    return verdict !== 0;
  }

  /** Writes the last reductions of a rope backwards, as far as they are plain to see, and gives their number. */
  #readEnd(rope: number, out: Int32Array): number {
    const { ropes, log } = this.#graph;
    const runs = this.#projections.runs.data;
    const earlier = this.#earlier;
    let count = 0;
    let waiting = 0;
    earlier[waiting++] = rope;
    for (let visits = 0; visits < ENDS && count < ENDS && waiting > 0; visits++) {
      const record = earlier[--waiting];
      const run = ropes[record + RUN];
      const right = ropes[record + RIGHT];
      if (run !== LOGGED && (run < 0 || runs[run] < 0)) break;
      if (ropes[record + LEFT] !== 0) earlier[waiting++] = ropes[record + LEFT];
      if (run === LOGGED) {
        for (let at = ropes[record + END] - 2; at >= right && count < ENDS; at -= 2) out[count++] = log[at];
        continue;
      }
      for (let at = run + runs[run]; at > run && count < ENDS; at--) out[count++] = runs[at];
      if (right !== 0) earlier[waiting++] = right;
    }
    this.#graph.steps += count >> 2;
    return count;
  }

  /** Makes an `EITHER` record stand for one of its sides. */
  #keep(record: number, side: typeof LEFT | typeof RIGHT): void {
    this.#overwrite(record, this.#graph.ropes[record + side], 0, 0, 0);
  }

  /** The derivations that a finished rope holds. Its parts are worked out first, each just once in a parse. */
  #rowOf(rope: number): number {
    const { ropes, ropeTop } = this.#graph;
    const rows = grown(this.#rows, ropeTop / RECORD);
    const pending = this.#pending;
    this.#rows = rows;
    this.#used = true;
    rows[0] = 1;
    for (pending.push(rope); pending.length > 0; ) {
      const record = pending[pending.length - 1];
      if (rows[record / RECORD] !== 0) {
        pending.pop();
        continue;
      }
      // The side that loses needs no row.
      if (ropes[record + RUN] === EITHER && rows[ropes[record + RIGHT] / RECORD] === 0) this.#settleByEnds(record);
      const left = ropes[record + LEFT];
      const right = ropes[record + RUN] === LOGGED ? 0 : ropes[record + RIGHT];
      if (rows[left / RECORD] === 0) pending.push(left);
      else if (rows[right / RECORD] === 0) pending.push(right);
      else rows[record / RECORD] = this.#combine(record, rows[left / RECORD] - 1, rows[right / RECORD] - 1) + 1;
    }
    return rows[rope / RECORD] - 1;
  }

  /** The row of a record, given those of its two parts. */
  #combine(record: number, left: number, right: number): number {
    const graph = this.#graph;
    const { ropes, log } = graph;
    const derivations = this.#derivations;
    const run = ropes[record + RUN];
    if (run === EITHER) {
      const takesLeft = derivations.compare(this.#choiceOf(ropes[record + END]), left, right) <= 0;
      this.#keep(record, takesLeft ? LEFT : RIGHT);
      return takesLeft ? left : right;
    }
    derivations.begin(left);
    derivations.push(right);
    if (run === LOGGED) {
      const end = ropes[record + END];
      graph.spend(end - ropes[record + RIGHT]);
      for (let at = ropes[record + RIGHT]; at < end; at += 2) derivations.reduce(log[at]);
    } else if (run < 0) {
      for (let list = -run; list !== 0; list = ropes[list + RIGHT]) this.#play(ropes[list + RUN]);
    } else if (run > 0) this.#play(run);
    return derivations.end();
  }

  /** Applies the reductions of a run to the row being built. */
  #play(run: number): void {
    const { data } = this.#projections.runs;
    const parts = this.#parts;
    this.#graph.spend(Math.abs(data[run]));
    for (let part: number | undefined = run; part !== undefined; part = parts.pop()) {
      if (data[part] < 0) parts.push(data[part + 2], data[part + 1]);
      for (let index = 1; index <= data[part]; index++) this.#derivations.reduce(data[part + index]);
    }
  }

  #overwrite(record: number, left: number, right: number, run: number, end: number): void {
    const { ropes } = this.#graph;
    ropes[record + LEFT] = left;
    ropes[record + RIGHT] = right;
    ropes[record + RUN] = run;
    ropes[record + END] = end;
  }
}
