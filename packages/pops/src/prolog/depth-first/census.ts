import { bitsOf } from "../builtins/functions.js";
import { type Cell, Struct, Text, Var } from "../terms/cell.js";
import type { Instruction } from "./code.js";

/** Where a clause goes on once the goal that it has called succeeds. Frames are never changed or popped, only dropped. */
export class Frame {
  declare readonly next: Instruction;
  declare readonly slots: Cell[];
  declare readonly parent: Frame | undefined;
  /** The last census of memory that counted it. */
  declare counted: number;

  constructor(next: Instruction, slots: Cell[], parent: Frame | undefined) {
    this.next = next;
    this.slots = slots;
    this.parent = parent;
    this.counted = 0;
  }
}

/** The sizes of objects in V8 on a 64-bit machine. */
const Bytes = { word: 8, array: 48, object: 56, compound: 64, variable: 56, choice: 130 };
/** Shorter texts are taken to be shared. */
const LONG_TEXT = 24;

/** Each census has a number of its own, with which it marks frames. */
let censuses = 0;
/** Compounds have no room for a mark, so this stands in the `ground` of those that are counted, until the census ends. */
const COUNTED = /* @__PURE__ */ new Var(-1);

/** Estimates the memory of what a search can still reach. The garbage collector has the rest. */
export class Census {
  #bytes = 0;
  readonly #number = ++censuses;
  readonly #large = new Set<string | bigint>();
  /** The compounds that are marked, and the `ground` that each had. */
  readonly #marked: Struct[] = [];
  readonly #grounds: Struct["ground"][] = [];

  private constructor() {}

  /** The bytes of all that `count` adds. It may do nothing else with cells. */
  static take(count: (census: Census) => void): number {
    const census = new Census();
    try {
      count(census);
      return census.#bytes;
    } finally {
      for (const [at, cell] of census.#marked.entries()) cell.ground = census.#grounds[at];
    }
  }

  addChoices(count: number): void {
    this.#bytes += count * Bytes.choice;
  }

  addFrames(innermost: Frame | undefined): void {
    for (let frame = innermost; frame && frame.counted !== this.#number; frame = frame.parent) {
      frame.counted = this.#number;
      this.#bytes += Bytes.object + Bytes.array;
      this.addCells(frame.slots);
    }
  }

  addCells(cells: Iterable<Cell | undefined>): void {
    const pending = [...cells];
    this.#bytes += Bytes.word * pending.length;
    while (pending.length > 0) {
      const cell = pending.pop();
      if (cell === undefined || typeof cell === "number") continue;
      if (cell instanceof Var) {
        this.#bytes += Bytes.variable;
        pending.push(cell.value);
      } else if (cell instanceof Struct) {
        if (cell.ground === COUNTED) continue;
        this.#grounds.push(cell.ground);
        this.#marked.push(cell);
        cell.ground = COUNTED;
        this.#bytes += Bytes.compound + (cell.many ? Bytes.array + Bytes.word * cell.arity : 0);
        if (cell.many) for (const arg of cell.many) pending.push(arg);
        else if (!cell.unread) pending.push(cell.second, cell.first);
      } else this.#addAtomic(cell instanceof Text ? cell.value : cell);
    }
  }

  #addAtomic(value: unknown): void {
    if (!(typeof value === "bigint" || (typeof value === "string" && value.length > LONG_TEXT))) return;
    if (this.#large.has(value)) return;
    this.#large.add(value);
    this.#bytes += Bytes.object + (typeof value === "string" ? 2 * value.length : bitsOf(value) / 8);
  }
}
