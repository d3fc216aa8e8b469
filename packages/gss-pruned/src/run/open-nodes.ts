import { grown, IntMap } from "@cfg/core/internal/runtime";
import type { Chooser } from "./chooser.js";
import { type Graph, NODE } from "./graph.js";
import { MOVE, type Projections } from "./projections.js";
import { Subsumption } from "./subsumption.js";

const { STATE, POSITION, LONGEST, SHORTEST, SUBSUMER, COUNT, PARENT, WIDE } = NODE;
const { ITEM, STATE: NEW_STATE, REDUCES, BEFORE, AFTER } = MOVE;

/** A group with more members is no longer pruned: comparing them all would make right recursion cubic. */
const GROUP_LIMIT = 8;
/** Under `%ordered`, pruning compares derivations, which pays only in a group that has this many members. */
const ORDERED_GROUP = 3;
/** A node with more groups than this finds them by hashing. */
const FEW_GROUPS = 8;
/** The numbers that an edge can take while its position is open, with a node, a group and entries in maps. */
const EDGE_COST = 32;

/**
 * The layout of an open node.
 *
 * - `OPENED_BY` is a move that led to it, which tells its item and state.
 * - `GROUP` is its newest group, and `GROUPS` their number.
 * - `ALIVE` is the number of its edges that have not been pruned.
 */
const [OPENED_BY, GROUP, GROUPS, ALIVE, OPEN_SIZE] = [0, 1, 2, 3, 4];
/**
 * The layout of a *group*: the edges of a node whose parents have one state. Only those are compared in pruning.
 *
 * - `PARENT_STATE` is that state.
 * - `MEMBER` is its newest edge, and `MEMBERS` their number.
 * - `NEXT_GROUP` is the group of the same node that came before it, or 0.
 */
const [PARENT_STATE, MEMBER, MEMBERS, NEXT_GROUP, GROUP_SIZE] = [0, 1, 2, 3, 4];
/**
 * The layout of an open edge.
 *
 * - `TO` is its parent, or `PRUNED`, and `BY` the move that made it.
 * - `SIBLING` is the edge of the same group that came before it, or 0.
 * - Many edges do not survive, so the rope is kept in parts until it is needed: `LEFT` up to the position `START`, and
 *   `CHILD` after it. Once it has been put together, `START` is `JOINED` and `LEFT` is all of it.
 */
export const EDGE = { TO: 0, BY: 1, SIBLING: 2, LEFT: 3, START: 4, CHILD: 5, EDGE_SIZE: 6, PRUNED: -1 } as const;
const { TO, BY, SIBLING, LEFT, START, CHILD, EDGE_SIZE, PRUNED } = EDGE;
const JOINED = -1;
/** The kinds of key in `#index`. */
const [EDGE_KEY, GROUP_KEY] = [0, 1];

/** The nodes of the position being read, which can still gain and lose edges. No member of a group subsumes another. */
export class OpenNodes {
  /** In the order in which they came, from `EDGE_SIZE` up to `edgeTop`. */
  edges = new Int32Array(16 * EDGE_SIZE);
  edgeTop: number = EDGE_SIZE;
  /** The position being read. */
  position = 0;
  readonly #graph: Graph;
  readonly #projections: Projections;
  readonly #subsumption: Subsumption | undefined;
  readonly #chooser: Chooser | undefined;
  #open = new Int32Array(16 * OPEN_SIZE);
  #openTop = OPEN_SIZE;
  #groups = new Int32Array(16 * GROUP_SIZE);
  #groupTop = GROUP_SIZE;
  /** The highest edge of this parse, up to which room has been made and paid for. */
  #edgePeak = 0;
  /** By item: its open node, or 0. */
  readonly #openOf: Int32Array;
  /** The groups of nodes, and the parents in groups, where they are too many to go through. */
  readonly #index = new IntMap();

  constructor(graph: Graph, projections: Projections, prune: boolean, chooser?: Chooser) {
    this.#graph = graph;
    this.#projections = projections;
    this.#subsumption = prune ? new Subsumption(graph) : undefined;
    this.#chooser = chooser;
    this.#openOf = new Int32Array(projections.items.next.length);
  }

  /** Starts a parse. */
  reset(): void {
    this.#subsumption?.reset();
    this.#edgePeak = 0;
  }

  /** Whether the node that a move leads to exists. */
  has(move: number): boolean {
    return this.#openOf[this.#projections.moves[move + ITEM]] !== 0;
  }

  /**
   * Offers a parent to the node that a move leads to. The edge's rope is `left` up to the position `start`, then `child`.
   * `compared` says that pruning has seen this parent beside all that the node has.
   */
  add(move: number, parent: number, left: number, start: number, child: number, compared: boolean): void {
    const edge = this.edgeTop;
    if (edge > this.#edgePeak) this.#makeRoom();
    const open = this.#open;
    const groups = this.#groups;
    const item = this.#projections.moves[move + ITEM];
    const state = this.#graph.nodes[parent + STATE];
    let node = this.#openOf[item];
    let group = 0;
    if (node === 0) {
      node = this.#openOf[item] = this.#openTop;
      this.#openTop = node + OPEN_SIZE;
      open[node + OPENED_BY] = move;
      open[node + GROUP] = open[node + GROUPS] = open[node + ALIVE] = 0;
    } else if (open[node + GROUPS] > FEW_GROUPS) group = this.#index.get(GROUP_KEY, node, state);
    else {
      group = open[node + GROUP];
      while (group !== 0 && groups[group + PARENT_STATE] !== state) group = groups[group + NEXT_GROUP];
    }
    if (group === 0) group = this.#addGroup(node, state);
    else {
      // An edge that exists is not added again, and a new one must get past pruning.
      const twin = this.#edgeTo(group, parent);
      if (twin !== 0 && this.#chooser && this.#graph.records) {
        this.#merge(this.#chooser, twin, this.#join(move, left, start, child));
      }
      if (twin !== 0 || !this.#admit(node, group, parent, compared)) return;
    }
    const edges = this.edges;
    edges[edge + TO] = parent;
    edges[edge + BY] = move;
    edges[edge + SIBLING] = groups[group + MEMBER];
    edges[edge + LEFT] = left;
    edges[edge + START] = start;
    edges[edge + CHILD] = child;
    groups[group + MEMBER] = edge;
    groups[group + MEMBERS]++;
    open[node + ALIVE]++;
    this.edgeTop = edge + EDGE_SIZE;
  }

  /** Puts an edge's rope together. */
  rope(edge: number): number {
    if (!this.#graph.records) return 0;
    const edges = this.edges;
    if (edges[edge + START] !== JOINED) {
      edges[edge + LEFT] = this.#join(edges[edge + BY], edges[edge + LEFT], edges[edge + START], edges[edge + CHILD]);
      edges[edge + START] = JOINED;
    }
    return edges[edge + LEFT];
  }

  /** Moves the nodes to the top of the graph. Complete ones are nobody's parent, so only `whole` keeps them. */
  finish(whole: boolean): void {
    const { position } = this;
    const { tally } = this.#graph;
    const open = this.#open;
    const groups = this.#groups;
    const moves = this.#projections.moves;
    for (let node = OPEN_SIZE; node < this.#openTop; node += OPEN_SIZE) {
      const move = open[node + OPENED_BY];
      const count = open[node + ALIVE];
      this.#openOf[moves[move + ITEM]] = 0;
      if (count > tally.largestParentSet) tally.largestParentSet = count;
      if (count > open[node + GROUPS]) tally.separate = false;
      if (moves[move + REDUCES] !== 0 && !whole) continue;
      const top = this.#graph.allocate(PARENT + 2 * count);
      const nodes = this.#graph.nodes;
      let at = top + PARENT;
      let longest = 0;
      let shortest = 2 ** 30;
      let subsumer = 0;
      for (let group = open[node + GROUP]; group !== 0; group = groups[group + NEXT_GROUP]) {
        if (groups[group + MEMBERS] > GROUP_LIMIT) subsumer = WIDE;
        for (let edge = groups[group + MEMBER]; edge !== 0; edge = this.edges[edge + SIBLING]) {
          const parent = this.edges[edge + TO];
          longest = Math.max(longest, nodes[parent + LONGEST]);
          shortest = Math.min(shortest, nodes[parent + SHORTEST]);
          nodes[at++] = parent;
          nodes[at++] = this.rope(edge);
        }
      }
      nodes[top + STATE] = moves[move + NEW_STATE];
      nodes[top + POSITION] = position;
      nodes[top + LONGEST] = longest + 1;
      nodes[top + SHORTEST] = shortest + 1;
      nodes[top + SUBSUMER] = subsumer;
      nodes[top + COUNT] = count;
      if (count > 1 && this.#subsumption && this.#graph.records) this.#chooser?.thin(top);
    }
    tally.nodes += ((this.#openTop / OPEN_SIZE) | 0) - 1;
    tally.edges += ((this.edgeTop / EDGE_SIZE) | 0) - 1;
    this.#index.clear();
    this.#openTop = OPEN_SIZE;
    this.#groupTop = GROUP_SIZE;
    this.edgeTop = EDGE_SIZE;
  }

  get bytes(): number {
    const own = this.edges.byteLength + this.#open.byteLength + this.#groups.byteLength;
    return own + this.#index.bytes + (this.#subsumption?.bytes ?? 0);
  }

  /** There are never more nodes or groups than edges. */
  #makeRoom(): void {
    const count = this.edgeTop / EDGE_SIZE + 1;
    this.#graph.spend(EDGE_COST);
    this.#edgePeak = this.edgeTop;
    this.edges = grown(this.edges, count * EDGE_SIZE);
    this.#open = grown(this.#open, count * OPEN_SIZE);
    this.#groups = grown(this.#groups, count * GROUP_SIZE);
  }

  #addGroup(node: number, state: number): number {
    const open = this.#open;
    const groups = this.#groups;
    const group = this.#groupTop;
    this.#groupTop = group + GROUP_SIZE;
    groups[group + PARENT_STATE] = state;
    groups[group + MEMBER] = groups[group + MEMBERS] = 0;
    groups[group + NEXT_GROUP] = open[node + GROUP];
    open[node + GROUP] = group;
    if (++open[node + GROUPS] <= FEW_GROUPS) return group;
    // Newest first, so the first that is in the index already is followed only by others that are.
    let entered = group;
    while (entered !== 0 && this.#index.claim(GROUP_KEY, node, groups[entered + PARENT_STATE], entered) === 0) {
      entered = groups[entered + NEXT_GROUP];
    }
    return group;
  }

  #join(move: number, left: number, start: number, child: number): number {
    const moves = this.#projections.moves;
    return this.#graph.extend(left, moves[move + BEFORE], start, child, moves[move + AFTER], this.position);
  }

  /** Under `%ordered`, an edge that comes about a second time keeps both derivations. */
  #merge(chooser: Chooser, edge: number, rival: number): void {
    const moves = this.#projections.moves;
    const move = this.edges[edge + BY];
    const rope = this.rope(edge);
    if (moves[move + REDUCES] !== 0) chooser.addRival(rope, rival);
    else this.edges[edge + LEFT] = chooser.either(moves[move + ITEM], rope, rival);
  }

  /** The group's edge to a parent, or 0. */
  #edgeTo(group: number, parent: number): number {
    const edges = this.edges;
    if (this.#groups[group + MEMBERS] > GROUP_LIMIT) return this.#index.get(EDGE_KEY, group, parent);
    let edge = this.#groups[group + MEMBER];
    while (edge !== 0 && edges[edge + TO] !== parent) edge = edges[edge + SIBLING];
    return edge;
  }

  /** Whether a group takes a new parent, whose edge would then stand at `edgeTop`. */
  #admit(node: number, group: number, parent: number, compared: boolean): boolean {
    const edges = this.edges;
    const groups = this.#groups;
    const members = groups[group + MEMBERS];
    const fewest = this.#chooser && this.#graph.records ? ORDERED_GROUP : 1;
    const prunes = this.#subsumption && !compared && members >= fewest && members <= GROUP_LIMIT;
    if (prunes && !this.#prune(node, group, parent)) return false;
    // A group that passes the limit is searched through the index from now on.
    if (groups[group + MEMBERS] >= GROUP_LIMIT) this.#index.claim(EDGE_KEY, group, parent, this.edgeTop);
    if (groups[group + MEMBERS] === GROUP_LIMIT) {
      for (let edge = groups[group + MEMBER]; edge !== 0; edge = edges[edge + SIBLING]) {
        this.#index.claim(EDGE_KEY, group, edges[edge + TO], edge);
      }
    }
    return true;
  }

  /** Gives false if a member subsumes the new parent. Otherwise it drops the members that the new parent subsumes. */
  #prune(node: number, group: number, parent: number): boolean {
    const edges = this.edges;
    const groups = this.#groups;
    this.#graph.steps += groups[group + MEMBERS];
    for (let edge = groups[group + MEMBER]; edge !== 0; edge = edges[edge + SIBLING]) {
      if (!this.#replaces(edges[edge + TO], parent)) continue;
      this.#graph.tally.pruned++;
      this.#graph.tally.edges++;
      return false;
    }
    for (let edge = groups[group + MEMBER], previous = 0; edge !== 0; edge = edges[edge + SIBLING]) {
      if (this.#replaces(parent, edges[edge + TO])) {
        edges[edge + TO] = PRUNED;
        if (previous === 0) groups[group + MEMBER] = edges[edge + SIBLING];
        else edges[previous + SIBLING] = edges[edge + SIBLING];
        groups[group + MEMBERS]--;
        this.#open[node + ALIVE]--;
        this.#graph.tally.pruned++;
      } else previous = edge;
    }
    return true;
  }

  /** Whether one parent makes another needless: it subsumes it and, if a tree is wanted under `%ordered`, comes first. */
  #replaces(upper: number, lower: number): boolean {
    if (!this.#subsumption?.subsumes(upper, lower)) return false;
    return !this.#chooser || !this.#graph.records || this.#chooser.dominates(upper, lower);
  }
}
