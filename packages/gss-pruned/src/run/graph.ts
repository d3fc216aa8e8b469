import { grown, LimitError, type Limits, limitError } from "@cfg/core/internal/runtime";
import { OPENING } from "./items.js";

/**
 * The layout of a node in `Graph.nodes`: a header, then `COUNT` edges of a `PARENT` and a `TRAIL` each.
 *
 * - `LONGEST` and `SHORTEST` are the lengths of the stacks below the node.
 * - `COVER` is a node known to cover this one, 0 if none is, or `WIDE`. Nothing else in a finished node ever changes.
 */
export const NODE = {
  STATE: 0,
  POSITION: 1,
  LONGEST: 2,
  SHORTEST: 3,
  COVER: 4,
  COUNT: 5,
  PARENT: 6,
  TRAIL: 7,
} as const;
/** The size of a node with one edge. */
export const SMALL_NODE = 8;
/** The node has too many parents of one state to be worth comparing. */
export const WIDE = -1;
/** The parent of the nodes that wrap the start symbol. */
export const BOTTOM = 0;
/** The node that stands before the input. */
export const ORIGIN = SMALL_NODE;

/**
 * The layout of a record in `Graph.trails`. A trail is the reductions of the symbols before a dot: those of the trail
 * `LEFT`, those of the trail `RIGHT`, then a `SCRIPT` at position `END`. Trail 0 is empty. Three kinds of `SCRIPT` are
 * negative:
 *
 * - `LOGGED`: what comes after `LEFT` is the part of `Graph.log` from `RIGHT` to `END`.
 * - `EITHER`: under `%ordered`, the trail is the lesser of `LEFT` and `RIGHT`. `END` is the choice that they are for.
 * - Any other stands for a list: the record at its negation holds a script, and its `RIGHT` is the rest of the list.
 */
export const TRAIL = { LEFT: 0, RIGHT: 1, SCRIPT: 2, END: 3, RECORD: 4, LOGGED: -1, EITHER: -2 } as const;

const { STATE, COUNT, PARENT } = NODE;
const { LEFT, RIGHT, SCRIPT, END, RECORD, LOGGED } = TRAIL;

/** Addresses are 32-bit integers, whatever `limits.work` allows. */
const MOST_NUMBERS = 2 ** 30;

/** The finished nodes of one parse, the derivations that their edges carry, and the work done so far. */
export class Graph {
  nodes = new Int32Array(512);
  /** The numbers in use in `nodes`. */
  top = 0;
  trails = new Int32Array(512);
  /** The numbers in use in `trails`. */
  trailTop = 0;
  /** The reductions that were made while there was just one stack, laid out as in `Reductions`. */
  log = new Int32Array(512);
  logTop = 0;
  /** Whether derivations are kept; if not, every trail is 0. */
  records = false;
  /** Every number stored counts as a step too, so that one limit bounds both time and memory. */
  steps = 0;
  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Leaves only `BOTTOM` and `ORIGIN`. */
  reset(records: boolean): void {
    this.nodes[BOTTOM + STATE] = -1;
    this.nodes[ORIGIN + STATE] = OPENING;
    this.nodes[ORIGIN + COUNT] = 1;
    this.top = ORIGIN + SMALL_NODE;
    this.trailTop = RECORD;
    this.records = records;
    this.steps = this.logTop = 0;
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
    if (this.steps + steps > this.#limits.work) throw limitError("the work on this input", this.#limits, "work");
  }

  /** Makes room for `size` more numbers in `nodes`, and returns their address. */
  allocate(size: number): number {
    const node = this.top;
    this.spend(size);
    this.top = node + size;
    if (this.top > this.nodes.length) this.nodes = enlarged(this.nodes, this.top);
    return node;
  }

  /** The trail `left`, then `right`, then `script` at position `end`. */
  join(left: number, right: number, script: number, end: number): number {
    if (script === 0 && (left === 0 || right === 0)) return left + right;
    const record = this.trailTop;
    if (record === this.trails.length) this.trails = enlarged(this.trails, record + RECORD);
    const trails = this.trails;
    trails[record + LEFT] = left;
    trails[record + RIGHT] = right;
    trails[record + SCRIPT] = script;
    trails[record + END] = end;
    this.trailTop = record + RECORD;
    this.steps += RECORD;
    return record;
  }

  /** The trail `left`, then the part `from..to` of the log. */
  logged(left: number, from: number, to: number): number {
    return from === to ? left : this.join(left, from, LOGGED, to);
  }

  get bytes(): number {
    return this.nodes.byteLength + this.trails.byteLength + this.log.byteLength;
  }
}

/** As `grown`, for an array whose size the input decides. */
export function enlarged(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length > MOST_NUMBERS)
    throw new LimitError("the stack for this input, in bytes,", undefined, 4 * MOST_NUMBERS, "split the input");
  return grown(array, length);
}
