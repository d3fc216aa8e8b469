import { grown, IntMap } from "@cfg/core/internal/runtime";
import { Cover } from "./cover.js";
import { type Graph, NODE, WIDE } from "./graph.js";
import { MOVE, type Projections } from "./projections.js";

const { STATE, POSITION, LONGEST, SHORTEST, COVER, COUNT, PARENT } = NODE;
const { ITEM, STATE: NEW_STATE, REDUCES, BEFORE, AFTER } = MOVE;

/** A group with more members is no longer pruned: comparing them all would make right recursion cubic. */
const GROUP_LIMIT = 8;
/** A node with more groups than this finds them by hashing. */
const FEW_GROUPS = 8;
/** The numbers that an edge can take while its position is open, with a node, a group and entries in maps. */
const EDGE_COST = 32;

/** An open node: a move that led to it, its newest group, and how many groups and surviving edges it has. */
const [OPENED_BY, GROUP, GROUPS, ALIVE, OPEN_SIZE] = [0, 1, 2, 3, 4];
/** A group is the edges of a node whose parents share a state: that, its newest edge, their number, the next group. */
const [PARENT_STATE, MEMBER, MEMBERS, NEXT_GROUP, GROUP_SIZE] = [0, 1, 2, 3, 4];
/**
 * An open edge: its parent or `PRUNED`, its move, and the next edge of its group. Most edges do not survive, so the
 * trail is kept in parts until it is needed: `LEFT` up to the position `START`, and `CHILD` after it.
 */
export const EDGE = { TO: 0, BY: 1, SIBLING: 2, LEFT: 3, START: 4, CHILD: 5, EDGE_SIZE: 6, PRUNED: -1 } as const;
const { TO, BY, SIBLING, LEFT, START, CHILD, EDGE_SIZE, PRUNED } = EDGE;
/** The kinds of key in `#index`. */
const [EDGE_KEY, GROUP_KEY] = [0, 1];

/** Totals over one parse. */
export class Tally {
  nodes = 0;
  edges = 0;
  pruned = 0;
  largestParentSet = 0;
  /** No group was left with more than one member. */
  separate = true;

  /** Counts nodes that have one edge each. */
  addSingle(count: number): void {
    this.nodes += count;
    this.edges += count;
    if (count > 0 && this.largestParentSet === 0) this.largestParentSet = 1;
  }
}

/** The nodes of the position being read, which can still gain and lose edges. Each group is kept an antichain. */
export class OpenNodes {
  /** In the order in which they came, from `EDGE_SIZE` up to `edgeTop`. */
  edges = new Int32Array(16 * EDGE_SIZE);
  edgeTop: number = EDGE_SIZE;
  tally = new Tally();
  readonly #graph: Graph;
  readonly #projections: Projections;
  readonly #cover: Cover | undefined;
  #open = new Int32Array(16 * OPEN_SIZE);
  #openTop = OPEN_SIZE;
  #groups = new Int32Array(16 * GROUP_SIZE);
  #groupTop = GROUP_SIZE;
  #edgePeak = 0;
  /** By item: its open node, or 0. */
  readonly #openOf: Int32Array;
  /** The groups of nodes, and the parents in groups, where they are too many to go through. */
  readonly #index = new IntMap();

  constructor(graph: Graph, projections: Projections, prune: boolean) {
    this.#graph = graph;
    this.#projections = projections;
    this.#cover = prune ? new Cover(graph) : undefined;
    this.#openOf = new Int32Array(projections.items.next.length);
  }

  /** Starts a parse. */
  reset(): void {
    this.#cover?.reset();
    this.#edgePeak = 0;
    this.tally = new Tally();
  }

  /** Offers a parent to the node that a move leads to. */
  add(move: number, parent: number, left: number, start: number, child: number): void {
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
    else if (!this.#admit(node, group, parent)) return;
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

  /** Puts an edge's trail together. */
  trail(edge: number, position: number): number {
    const graph = this.#graph;
    if (!graph.records) return 0;
    const edges = this.edges;
    const moves = this.#projections.moves;
    const move = edges[edge + BY];
    const left = graph.join(edges[edge + LEFT], 0, moves[move + BEFORE], edges[edge + START]);
    return graph.join(left, edges[edge + CHILD], moves[move + AFTER], position);
  }

  /** Moves the nodes to the top of the graph. Complete ones are nobody's parent, so only `whole` keeps them. */
  finish(position: number, whole: boolean): void {
    const { tally } = this;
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
      let cover = 0;
      for (let group = open[node + GROUP]; group !== 0; group = groups[group + NEXT_GROUP]) {
        if (groups[group + MEMBERS] > GROUP_LIMIT) cover = WIDE;
        for (let edge = groups[group + MEMBER]; edge !== 0; edge = this.edges[edge + SIBLING]) {
          const parent = this.edges[edge + TO];
          longest = Math.max(longest, nodes[parent + LONGEST]);
          shortest = Math.min(shortest, nodes[parent + SHORTEST]);
          nodes[at++] = parent;
          nodes[at++] = this.trail(edge, position);
        }
      }
      nodes[top + STATE] = moves[move + NEW_STATE];
      nodes[top + POSITION] = position;
      nodes[top + LONGEST] = longest + 1;
      nodes[top + SHORTEST] = shortest + 1;
      nodes[top + COVER] = cover;
      nodes[top + COUNT] = count;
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
    return own + this.#index.bytes + (this.#cover?.bytes ?? 0);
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

  /** Whether a group takes one more parent; if so, it loses the members that the parent covers. */
  #admit(node: number, group: number, parent: number): boolean {
    const edges = this.edges;
    const groups = this.#groups;
    const cover = this.#cover;
    if (groups[group + MEMBERS] > GROUP_LIMIT) return this.#index.claim(EDGE_KEY, group, parent, 1) === 0;
    for (let edge = groups[group + MEMBER]; edge !== 0; edge = edges[edge + SIBLING]) {
      if (edges[edge + TO] === parent) return false;
    }
    if (cover) {
      this.#graph.steps += groups[group + MEMBERS];
      for (let edge = groups[group + MEMBER]; edge !== 0; edge = edges[edge + SIBLING]) {
        if (!cover.covers(edges[edge + TO], parent)) continue;
        this.tally.pruned++;
        this.tally.edges++;
        return false;
      }
      for (let edge = groups[group + MEMBER], previous = 0; edge !== 0; edge = edges[edge + SIBLING]) {
        if (cover.covers(parent, edges[edge + TO])) {
          edges[edge + TO] = PRUNED;
          if (previous === 0) groups[group + MEMBER] = edges[edge + SIBLING];
          else edges[previous + SIBLING] = edges[edge + SIBLING];
          groups[group + MEMBERS]--;
          this.#open[node + ALIVE]--;
          this.tally.pruned++;
        } else previous = edge;
      }
    }
    if (groups[group + MEMBERS] === GROUP_LIMIT) {
      this.#index.claim(EDGE_KEY, group, parent, 1);
      for (let edge = groups[group + MEMBER]; edge !== 0; edge = edges[edge + SIBLING]) {
        this.#index.claim(EDGE_KEY, group, edges[edge + TO], 1);
      }
    }
    return true;
  }
}
