import type { Process } from "./process.js";

/** A lane with more processes than this is dealt out to lanes of one, or else dived into. */
const WIDE = 24;
const MOST_LANES = 96;
/** The fewest steps in a lane's turn, and how many times as long as that turn the dive after it is. */
const SHORTEST_TURN = 16;
const DIVE_SHARE = 4;
/** With so many processes, the share of dives doubles after each that comes to its end, up to the most. */
const MANY = 256;
const MOST_DIVE_SHARE = 128;
const FIRST_DIVE = 1 << 14;

/** The processes from `head` up to `tail`, oldest first. */
class Lane {
  items: (Process | undefined)[] = [];
  head = 0;
  tail = 0;

  get size(): number {
    return this.tail - this.head;
  }

  push(process: Process): void {
    this.items[this.tail++] = process;
  }

  shift(): Process | undefined {
    const { items } = this;
    const process = items[this.head];
    items[this.head++] = undefined;
    if (this.head === this.tail) {
      this.head = 0;
      this.tail = 0;
    } else if (this.head > 1024 && this.head > this.size) {
      this.items = items.slice(this.head, this.tail);
      this.tail -= this.head;
      this.head = 0;
    }
    return process;
  }

  pop(): Process | undefined {
    const process = this.items[--this.tail];
    this.items[this.tail] = undefined;
    return process;
  }
}

/**
 * The active processes, and the order in which they run. It is fair: each runs in the end.
 *
 * Lanes take turns, each is first in, first out, and what a process starts stays in its lane. So a clause that forks
 * without end slows the others down by a constant factor, where in one queue it would swamp them. Breadth first alone
 * would reach no answer of a wide search before it had made the whole tree, so between turns one process from a wide
 * lane is followed depth first. A dive that takes too long is put back, and the next may take twice as long.
 * Dives that end earn a larger share, since the processes that breadth keeps alive cost the garbage collector dearly.
 */
export class Agenda {
  size = 0;
  #lanes = [new Lane()];
  #turnOf = 0;
  readonly #dive = new Lane();
  #diveFrom = this.#lanes[0];
  #diveLimit = FIRST_DIVE;
  #diveSteps = 0;
  #diveShare = DIVE_SHARE;
  #current = this.#lanes[0];
  #turn = SHORTEST_TURN;
  /** The steps that the current lane or dive was given, and those that it has left. */
  #granted = SHORTEST_TURN;
  #stepsLeft = SHORTEST_TURN;

  push(process: Process): void {
    this.size++;
    this.#current.push(process);
  }

  /** Takes some processes off. */
  drop(processes: ReadonlySet<Process>): void {
    for (const lane of [...this.#lanes, this.#dive]) {
      lane.items = lane.items.slice(lane.head, lane.tail).filter((process) => process && !processes.has(process));
      lane.head = 0;
      lane.tail = lane.items.length;
    }
    this.size -= processes.size;
  }

  /** Nothing if there is no active process. */
  take(): Process | undefined {
    if (this.size === 0) return undefined;
    if (this.#stepsLeft === 0 || (this.#current.size === 0 && !this.#divesAgain())) this.#nextTurn();
    this.#stepsLeft--;
    this.size--;
    return this.#current === this.#dive ? this.#dive.pop() : this.#current.shift();
  }

  processes(): Process[] {
    const all = [...this.#lanes, this.#dive].flatMap(({ items, head, tail }) => items.slice(head, tail));
    return all.filter((process) => process !== undefined);
  }

  /** If a dive has ended before its turn, and processes abound, starts another from the same lane. */
  #divesAgain(): boolean {
    if (this.#current !== this.#dive || this.size <= MANY) return false;
    this.#diveShare = Math.min(2 * this.#diveShare, MOST_DIVE_SHARE);
    if (this.#diveFrom.size === 0) return false;
    this.#diveSteps = 0;
    this.#granted = this.#stepsLeft;
    this.#move(this.#diveFrom.shift(), this.#dive);
    return true;
  }

  #nextTurn(): void {
    const dive = this.#dive;
    if (this.#current === dive) this.#diveSteps += this.#granted - this.#stepsLeft;
    if (this.#diveSteps > this.#diveLimit) {
      this.#diveLimit *= 2;
      this.#diveShare = DIVE_SHARE;
      this.#diveSteps = 0;
      if (!this.#lanes.includes(this.#diveFrom)) this.#lanes.push(this.#diveFrom);
      while (dive.size > 0) this.#move(dive.pop(), this.#diveFrom);
    }
    const lane = this.#current;
    const crowded = lane !== dive && lane.size > WIDE;
    if (crowded && this.#lanes.length + lane.size <= MOST_LANES) {
      while (lane.size > 1) {
        this.#lanes.push(new Lane());
        this.#move(lane.shift(), this.#lanes[this.#lanes.length - 1]);
      }
    } else if (crowded && dive.size === 0) {
      this.#diveFrom = lane;
      this.#diveSteps = 0;
      this.#move(lane.shift(), dive);
    }
    const dives = dive.size > 0 && (lane !== dive || dive.size === this.size);
    this.#current = dives ? dive : this.#nextLane();
    // Half of the time is shared evenly among the lanes, and half evenly among the processes.
    if (!dives) this.#turn = SHORTEST_TURN * (1 + Math.round((this.#lanes.length * this.#current.size) / this.size));
    this.#granted = dives ? this.#diveShare * this.#turn : this.#turn;
    this.#stepsLeft = this.#granted;
  }

  /** Some lane has a process. */
  #nextLane(): Lane {
    const lanes = this.#lanes;
    for (let at = this.#turnOf + 1; ; ) {
      if (at >= lanes.length) at = 0;
      if (lanes[at].size > 0) {
        this.#turnOf = at;
        return lanes[at];
      }
      lanes.splice(at, 1);
    }
  }

  #move(process: Process | undefined, to: Lane): void {
    if (process) to.push(process);
  }
}
