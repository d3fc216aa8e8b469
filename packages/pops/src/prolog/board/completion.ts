import type { Builtin } from "../builtins/context.js";
import type { Searcher, TableAnswers, Tables } from "../depth-first/session.js";
import { Fault } from "../fault.js";
import { indicator } from "../load/database.js";
import { variable } from "../terms/store.js";
import { Agenda } from "./agenda.js";
import type { Network } from "./network.js";
import type { Procedures } from "./procedures.js";
import { Starting } from "./process.js";
import { GIVEN } from "./proofs.js";

/** A table that is being completed, and what was set aside for it. */
interface Level {
  readonly subgoal: number;
  readonly caller: Searcher;
  readonly agenda: Agenda;
  readonly floor: number;
  readonly processes: number;
}

/** With the agenda that it sets aside. */
const BYTES_PER_LEVEL = 1000;

/**
 * Completes tables for depth-first callers, which need all the answers of a call before they go on.
 *
 * A channel never learns that it has had its last answer if it waits on itself. So all other processes are set aside,
 * and the call runs on an agenda of its own, sharing only complete channels with them. When that agenda is empty, every
 * channel that was opened since is complete. Such levels nest, on a stack of their own.
 */
export class Completion implements Tables {
  readonly #levels: Level[] = [];
  /** The subgoals of the levels, as addresses on the board. */
  readonly #subgoals = new Set<number>();

  constructor(
    readonly network: Network,
    readonly procedures: Procedures,
  ) {}

  get completing(): boolean {
    return this.#levels.length > 0;
  }

  get bytes(): number {
    return BYTES_PER_LEVEL * this.#levels.length;
  }

  answers(number: number, args: readonly number[], variables: number, caller: Searcher): TableAnswers | undefined {
    const { network, procedures } = this;
    const { board } = network;
    const predicate = procedures.database.predicates[number];
    const subgoal = board.subgoal(number, args);
    const complete = board.completeChannel(subgoal);
    if (complete) {
      const answers = Array.from(board.answersOf(complete), (answer) => board.valuesOf(answer));
      procedures.bridge.meter.spend(answers.length);
      return answers;
    }
    if (this.#subgoals.has(subgoal)) {
      const message = `the tabled ${indicator(predicate.name, predicate.arity)} needs all its own answers to find them, across a cut, a condition, a negation or findall/3`;
      throw new Fault("cut", message, "move the recursive call out of that goal, or after the cut");
    }
    this.#subgoals.add(subgoal);
    this.#levels.push({
      subgoal,
      caller,
      agenda: network.agenda,
      floor: board.raiseFloor(),
      processes: network.processes,
    });
    network.agenda = new Agenda();
    const channel = board.channelFor(number, args);
    network.tracer?.open(channel, predicate, args);
    const clauses = procedures.candidates(number, args);
    const result = Array.from({ length: variables }, (_, at) => variable(at));
    if (clauses.length > 0)
      network.spawn(new Starting(clauses, 0, clauses.length, args, result, variables, channel, GIVEN));
    return undefined;
  }

  /** Ends the innermost level, whose agenda is empty; or gives it up, for a fault that its caller may catch. */
  ascend(fault?: Fault): void {
    const { network } = this;
    const { subgoal, caller, agenda, floor, processes } = this.#levels.pop() as Level;
    this.#subgoals.delete(subgoal);
    network.board.lowerFloor(floor, fault === undefined);
    network.agenda = agenda;
    network.processes = processes;
    if (fault) caller.raise(fault);
  }

  abolish(): void {
    if (!this.completing) this.network.board.abolish();
  }

  foreign(number: number): Builtin {
    return this.procedures.builtin(number);
  }
}
