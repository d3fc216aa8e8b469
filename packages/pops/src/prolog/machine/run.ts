import type { Clause } from "../load/database.js";
import { type Store, variable } from "../terms/store.js";
import { Exporter } from "../terms/term-object.js";
import { Machine } from "./machine.js";
import { Meter, type QueryLimits } from "./meter.js";
import { Network } from "./network.js";
import { Procedures, type Runnable } from "./procedures.js";
import type { Channel } from "./process.js";
import { Starting } from "./process.js";
import { GIVEN, Proofs } from "./proofs.js";
import { type TraceEvent, Tracer } from "./trace.js";

/** A goal that is ready to run. It is plain data, which can be posted to a worker. */
export interface Question {
  /** Its head is the variables that are asked for. */
  readonly clause: Clause;
  /** The goal as a term. */
  readonly term: number;
  readonly names: readonly string[];
}

export interface RunSettings {
  readonly limits: QueryLimits;
  readonly deadline: number;
  readonly proofs?: boolean;
  readonly trace?: (event: TraceEvent) => void;
}

/** One query on one thread: its machine, and the channel of its answers. */
export class Run {
  readonly exporter: Exporter;
  readonly meter: Meter;
  readonly network: Network;
  readonly machine: Machine;
  readonly root: Channel;
  #taken = 0;

  constructor(program: Runnable, store: Store, { clause, term }: Question, settings: RunSettings) {
    const before = store.bytes;
    this.exporter = new Exporter(store, program.database.operators);
    this.meter = new Meter(settings.limits, settings.deadline, () => store.bytes - before + this.network.bytes);
    const tracer = settings.trace && new Tracer(settings.trace, this.exporter, this.meter);
    this.network = new Network(settings.proofs ? new Proofs() : undefined, tracer);
    const procedures = new Procedures(program, this.exporter, this.meter);
    const { board } = this.network;
    const result = clause.head.map((_, at) => variable(at));
    // A query of one goal on the board, with no variable left out, reads that goal's channel and needs none of its own.
    const [goal] = clause.body;
    const whole = clause.body.length === 1 && result.length === clause.variables;
    const direct = whole && !tracer && procedures.isOnBoard(goal) && !procedures.relationOf(goal);
    const args = direct ? goal.args : result;
    const clauses = direct ? procedures.clausesFor(goal, args, result.length) : [clause];
    this.root = direct ? board.channelFor(goal.target, args) : board.open();
    tracer?.label(this.root, term, clause);
    this.machine = new Machine(procedures, this.network, this.exporter, this.meter, this.root);
    if (clauses.length === 0) return;
    this.network.spawn(new Starting(clauses, 0, clauses.length, args, result, result.length, this.root, GIVEN));
  }

  get finished(): boolean {
    return this.network.agenda.size === 0;
  }

  /** The next of the answers found so far, as an address on the board; or 0. */
  take(): number {
    const answer = this.network.board.after(this.root, this.#taken);
    if (answer !== 0) this.#taken = answer;
    return answer;
  }
}
