import { Fault } from "../fault.js";
import { Agenda } from "./agenda.js";
import type { Machine } from "./machine.js";
import type { Channel, Searching } from "./process.js";
import { GIVEN } from "./proofs.js";

/** The steps that a scout takes for each one of the board's, if it starts at once and if it starts late. */
const SHARE = { "at once": 32, late: 4 };
/** The board's steps before a late scout starts. */
const HEAD_START = 100_000;

/** What the scouts of several workers do together. */
export interface Party {
  /** See `Search`. */
  claim(): boolean;
  /** Says that this scout has been through all the branches that it claimed. */
  finish(): void;
}

/**
 * A depth-first search for a pure goal, beside the board's. The board copies each partial answer at each return, which
 * makes a rule that builds a list quadratic. Depth-first search copies none, but it may go down a branch without end, or
 * repeat work that the board shares. So both run, and whichever finishes first has found every answer.
 *
 * If all the recursion is declared board-less, the scout starts at once and its answers count as they come. For other
 * grammar rules, and where a goal is known only when it is called, it starts late. Then it is only a short cut: nothing
 * of it shows unless it finishes.
 */
export class Scout {
  readonly #process: Searching;
  readonly #answers: Channel;
  /** Its own steps so far. */
  #work = 0;

  /** @param search - Makes the process that solves the goal. */
  constructor(
    readonly machine: Machine,
    readonly start: keyof typeof SHARE,
    search: (output: Channel) => Searching,
    readonly party?: Party,
  ) {
    this.#answers = start === "late" ? machine.network.board.open() : machine.root;
    this.#process = search(this.#answers);
    this.#process.search.tentative = true;
    this.#process.search.claim = party && (() => party.claim());
  }

  /** Like `Machine.run`, for both. It says whether the scout goes on. */
  run(work: number, lazy: boolean): boolean {
    const { machine, start } = this;
    const { meter, session } = machine;
    const before = meter.work;
    if (start === "late" && before < HEAD_START) {
      machine.run(work, lazy);
      return true;
    }
    const outcome = this.#search(work, lazy);
    this.#work += meter.work - before;
    if (outcome !== "finished") machine.run(Math.ceil((meter.work - before) / SHARE[start]), lazy);
    else if (this.party) this.party.finish();
    else this.#finish();
    // One that takes much memory is probably going down without end. The board must be left enough to finish.
    const costly = session.bytes > meter.limits.memory / 3 || (start === "late" && this.#work > meter.limits.work / 10);
    if (outcome === "paused" && !costly) return true;
    session.abandon(this.#process.search);
    return false;
  }

  #search(work: number, lazy: boolean): "paused" | "finished" | "failed" {
    try {
      return this.machine.scout(this.#process, work, lazy) ? "paused" : "finished";
    } catch (error) {
      // The board will meet the same fault in its own time, or run the goal that the scout may not.
      if (error instanceof Fault && this.start === "late") return "failed";
      throw error;
    }
  }

  #finish(): void {
    const { network, root } = this.machine;
    const { board } = network;
    if (this.#answers !== root) {
      for (const answer of board.answersOf(this.#answers)) {
        network.send(root, board.valuesOf(answer), board.variablesOf(answer), GIVEN);
      }
    }
    network.agenda = new Agenda();
  }
}
