import { grown, LimitError, type Limits, limitError } from "@cfg/core/internal/runtime";
import { OPENING } from "./items.js";
import { Tally } from "./tally.js";

/**
 * The layout of a node in `Graph.nodes`: a header, then `COUNT` edges of a `PARENT` and a `ROPE` each.
 *
 * - `STATE` is its item, as `Projections` refines it, and `POSITION` the number of tokens read.
 * - `LONGEST` and `SHORTEST` are the lengths of the stacks below the node. They rule out most subsumptions at once.
 * - `SUBSUMER` is a node known to subsume this one, or 0. It is `WIDE` if the node has too many parents of one state to
 *   be worth comparing. Nothing else in a finished node ever changes.
 * - An edge's `PARENT` is the node that waits for this production, and its `ROPE` the derivation of what lies between.
 */
export const NODE = {
  STATE: 0,
  POSITION: 1,
  LONGEST: 2,
  SHORTEST: 3,
  SUBSUMER: 4,
  COUNT: 5,
  PARENT: 6,
  ROPE: 7,
  WIDE: -1,
} as const;
/** The size of a node with one edge. */
export const SMALL_NODE = 8;
/** The parent of the nodes that wrap the start symbol. */
export const BOTTOM = 0;
/** The node that stands before the input. */
export const START_NODE = SMALL_NODE;

/**
 * The layout of a record in `Graph.ropes`. A *rope* is a sequence of reductions, as a tree of pieces that many stacks
 * share: those of the rope `LEFT`, those of the rope `RIGHT`, then the reduction run `RUN` at the position `END`. Rope 0
 * is empty. Three kinds of `RUN` are negative:
 *
 * - `LOGGED`: what comes after `LEFT` is the part of `Graph.log` from `RIGHT` to `END`.
 * - `EITHER`: under `%ordered`, the rope is the lesser of `LEFT` and `RIGHT`. `END` is the item that they lead to, or
 *   `WHOLE` if each derives one symbol.
 * - Any other is a list of runs, from a Leo item: the record at its negation holds the first, and its `RIGHT` the rest.
 */
export const ROPE = { LEFT: 0, RIGHT: 1, RUN: 2, END: 3, RECORD: 4, LOGGED: -1, EITHER: -2 } as const;

const { STATE, COUNT, PARENT } = NODE;
const { LEFT, RIGHT, RUN, END, RECORD, LOGGED } = ROPE;

/** Addresses are 32-bit integers, whatever `limits.work` allows. */
const MOST_NUMBERS = 2 ** 30;

/** The finished nodes of one parse, the derivations that their edges carry, and the work done so far. */
export class Graph {
  nodes = new Int32Array(512);
  /** The numbers in use in `nodes`. */
  top = 0;
  ropes = new Int32Array(512);
  /** The numbers in use in `ropes`. */
  ropeTop = 0;
  /** The reductions that were made while there was just one stack, laid out as in `Reductions`. */
  log = new Int32Array(512);
  /** The numbers in use in `log`. */
  logTop = 0;
  /** Whether derivations are kept; if not, every rope is 0. */
  records = false;
  /** Every number stored counts as a step too, so that one limit bounds both time and memory. */
  steps = 0;
  tally = new Tally();
  readonly #limits: Limits;
  readonly #mostSteps: number;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#mostSteps = limits.work;
  }

  /** Leaves only `BOTTOM` and `START_NODE`. */
  reset(records: boolean): void {
    this.nodes[BOTTOM + STATE] = -1;
    this.nodes[START_NODE + STATE] = OPENING;
    this.nodes[START_NODE + COUNT] = 1;
    this.top = START_NODE + SMALL_NODE;
    this.ropeTop = RECORD;
    this.records = records;
    this.steps = this.logTop = 0;
    this.tally = new Tally();
  }

  /** The address just after a node, where the next one of its position stands. */
  after(node: number): number {
    return node + PARENT + 2 * this.nodes[node + COUNT];
  }

  spend(steps: number): void {
    this.afford(steps);
    this.steps += steps;
  }

  /** Throws unless so many steps may still be taken. */
  afford(steps: number): void {
    if (this.steps + steps > this.#mostSteps) throw limitError("the work on this input", this.#limits, "work");
  }

  /** Makes room for `size` more numbers in `nodes`, and returns their address. */
  allocate(size: number): number {
    const node = this.top;
    this.spend(size);
    this.top = node + size;
    if (this.top > this.nodes.length) this.nodes = enlarged(this.nodes, this.top);
    return node;
  }

  /** The rope `left`, then `right`, then `run` at position `end`. */
  join(left: number, right: number, run: number, end: number): number {
    if (run === 0 && (left === 0 || right === 0)) return left + right;
    const record = this.ropeTop;
    if (record === this.ropes.length) this.ropes = enlarged(this.ropes, record + RECORD);
    const ropes = this.ropes;
    ropes[record + LEFT] = left;
    ropes[record + RIGHT] = right;
    ropes[record + RUN] = run;
    ropes[record + END] = end;
    this.ropeTop = record + RECORD;
    this.steps += RECORD;
    return record;
  }

  /** The rope that a move makes: `left`, the run `before` at `start`, the symbol's `child`, the run `after` at `end`. */
  extend(left: number, before: number, start: number, child: number, after: number, end: number): number {
    if (!this.records) return 0;
    return this.join(before === 0 ? left : this.join(left, 0, before, start), child, after, end);
  }

  /** The rope `left`, then the part `from..to` of the log. */
  logged(left: number, from: number, to: number): number {
    return from === to ? left : this.join(left, from, LOGGED, to);
  }

  get bytes(): number {
    return this.nodes.byteLength + this.ropes.byteLength + this.log.byteLength;
  }
}

/** As `grown`, for an array whose size the input decides. */
export function enlarged(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length > MOST_NUMBERS)
    throw new LimitError("the stack for this input, in bytes,", undefined, 4 * MOST_NUMBERS, "split the input");
  return grown(array, length);
}
