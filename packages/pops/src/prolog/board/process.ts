import type { Search } from "../depth-first/search.js";
import type { Clause, Goal } from "../load/database.js";
import type { Cell } from "../terms/cell.js";
import type { Call, Row } from "./call.js";

/** Where a process sends its answers: a channel, or for a board-less call the one process that waits for them. */
export type Output = Channel | Waiting;

/*
 * All terms in a process are frozen, in one numbering of `variables` variables. `result` is what it sends once its
 * goals are solved: the value of each variable of the subgoal, which is all that a receiver needs of the head.
 * `proof` is its node in the forest of proofs, if those are wanted.
 */

/** The processes of one call, a clause each, that have not started yet. They start one a step. */
export class Starting {
  readonly kind = "starting";

  constructor(
    readonly clauses: readonly Clause[],
    public next: number,
    readonly end: number,
    readonly args: readonly number[],
    readonly result: readonly number[],
    readonly variables: number,
    readonly output: Output,
    readonly proof: number,
  ) {}
}

/** A call of a built-in or JavaScript predicate that may have more answers. It sends one a step. */
export class Enumerating {
  readonly kind = "enumerating";
  sent = 0;

  constructor(
    readonly rows: Iterator<Row>,
    readonly call: Call,
    readonly goal: Goal,
    readonly args: readonly number[],
    readonly result: readonly number[],
    readonly output: Output,
  ) {}
}

/** A goal that the depth-first machine solves. A step of this process is a slice of that machine's work. */
export class Searching {
  readonly kind = "searching";
  /** If each proof is to be an answer of its own, the number so far. It is sent with each, to tell them apart. */
  proofs: number | undefined = undefined;

  constructor(
    readonly search: Search,
    /** The cells that stand for the variables of the goal. */
    readonly variables: readonly Cell[],
    readonly output: Output,
    readonly goal: Goal | undefined,
  ) {}
}

/** A process that waits for answers to the goal at `position`. That goal's variables come first in its numbering. */
export class Waiting {
  readonly kind = "waiting";
  /** The channel that it listens to, if the goal is on the board. */
  channel: Channel | undefined = undefined;
  /** The last answer that it has taken from the channel, or 0. */
  taken = 0;
  /** The next process that has taken all the answers of the same channel. */
  nextIdle: Waiting | undefined = undefined;
  /** If the goal is board-less, the processes that may still send to this one. */
  senders = 0;

  constructor(
    readonly clause: Clause,
    readonly position: number,
    /** The values of the goal's `live` variables. */
    readonly values: readonly number[],
    readonly result: readonly number[],
    readonly variables: number,
    readonly output: Output,
    public proof: number,
  ) {}
}

/** The copy of a waiting process that one answer makes, where it cannot run at once. */
export class Resuming {
  readonly kind = "resuming";
  readonly output: Output;

  constructor(
    readonly waiting: Waiting,
    readonly answer: readonly number[],
    readonly variables: number,
    readonly proof: number,
  ) {
    this.output = waiting.output;
  }
}

/** What can take a step. A waiting process can if its channel has an answer that it has not taken. */
export type Process = Starting | Enumerating | Searching | Waiting | Resuming;

/** The answers to one subgoal. It keeps them all, for receivers that connect late. */
export class Channel {
  readonly kind = "channel";
  /** Addresses in the board's `answers`, or 0. */
  first = 0;
  last = 0;
  /** The processes that may still send on it. With none it is closed. Subgoals that wait on each other never close. */
  senders = 0;
  /** The receivers that have taken every answer so far. */
  idle: Waiting | undefined = undefined;
  /** The address of its subgoal on the board, or 0. */
  subgoal = 0;

  constructor(readonly number: number) {}
}
