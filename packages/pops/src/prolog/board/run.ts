import { Printer } from "../depth-first/output.js";
import { Session } from "../depth-first/session.js";
import type { Question } from "../load/question.js";
import { Meter, type QueryLimits } from "../meter.js";
import { type Store, variable } from "../terms/store.js";
import { Exporter } from "../terms/term-object.js";

import { Bridge } from "./bridge.js";
import { Completion } from "./completion.js";
import { Machine } from "./machine.js";
import { Network } from "./network.js";
import { Procedures, type Runnable } from "./procedures.js";
import { type Channel, Starting } from "./process.js";
import { GIVEN, Proofs } from "./proofs.js";
import { type Party, Scout } from "./scout.js";
import { type TraceEvent, Tracer } from "./trace.js";

export interface RunSettings {
  readonly limits: QueryLimits;
  readonly deadline: number;
  readonly proofs?: boolean;
  readonly trace?: (event: TraceEvent) => void;
  readonly output?: (text: string) => void;
  /** For one of several workers: the `first` starts on the goal, and the others wait to be given processes. */
  readonly worker?: "first" | "other";
  /** For one of several workers, if each is to have a scout. */
  readonly party?: Party;
}

/** One query on one thread: its machines, and the channel of its answers. */
export class Run {
  readonly exporter: Exporter;
  readonly meter: Meter;
  readonly network: Network;
  readonly machine: Machine;
  readonly root: Channel;
  #scout: Scout | undefined;
  #taken = 0;

  constructor(program: Runnable, store: Store, question: Question, settings: RunSettings) {
    const { clause, term, ordered, scouting } = question;
    const before = store.bytes;
    const bytes = (): number =>
      store.bytes - before + network.bytes + bridge.thawer.bytes + session.bytes + tables.bytes;
    const exporter = new Exporter(store, program.database.operators);
    const meter = new Meter(settings.limits, settings.deadline, bytes);
    const tracer = settings.trace && new Tracer(settings.trace, exporter, meter);
    // A depth-first search goes through each proof anyway.
    const network = new Network(settings.proofs && !ordered ? new Proofs() : undefined, tracer);
    const bridge = new Bridge(exporter, meter);
    const procedures = new Procedures(program, bridge);
    const tables = new Completion(network, procedures);
    const session = new Session(
      program.depthFirst,
      bridge.thawer,
      meter,
      tables,
      new Printer(settings.output ?? (() => {})),
    );

    const result = clause.head.map((_, at) => variable(at));
    // A query of one goal on the board, with no variable left out, reads that goal's channel and needs none of its own.
    const [goal] = clause.body;
    const whole = clause.body.length === 1 && result.length === clause.variables && !ordered;
    const direct =
      whole && !tracer && !settings.worker && procedures.isOnBoard(goal) && !procedures.relation(goal.target);
    const root = direct ? network.board.channelFor(goal.target, goal.args) : network.board.open();
    tracer?.label(root, term, clause);
    this.exporter = exporter;
    this.meter = meter;
    this.network = network;
    this.root = root;
    this.machine = new Machine(procedures, network, session, tables, root);

    const search = (output: Channel) =>
      this.machine.search(program.depthFirst.compile([clause], bridge.thawer), result, output);
    if (ordered) {
      const searching = search(root);
      if (settings.proofs) searching.proofs = 0;
      network.spawn(searching);
    } else if (settings.worker !== "other") {
      const args = direct ? goal.args : result;
      const clauses = direct ? procedures.candidates(goal.target, args) : [clause];
      if (clauses.length > 0)
        network.spawn(new Starting(clauses, 0, clauses.length, args, result, result.length, root, GIVEN));
    }
    const { proofs, worker, party } = settings;
    if (scouting && !proofs && !tracer && (party || !worker))
      this.#scout = new Scout(this.machine, scouting, search, party);
  }

  /** A worker's board has only some of the processes, so its end says nothing about the scout's branches. */
  get finished(): boolean {
    return this.network.agenda.size === 0 && !this.machine.tables.completing && !this.#scout?.party;
  }

  /** Takes steps until `work` is spent or the query is finished; with `lazy`, only until it has a new answer. */
  advance(work: number, lazy: boolean): void {
    if (!this.#scout || this.finished) this.machine.run(work, lazy);
    else if (!this.#scout.run(work, lazy)) this.#scout = undefined;
  }

  /** The next of the answers found so far, as an address on the board; or 0. */
  take(): number {
    const answer = this.network.board.after(this.root, this.#taken);
    if (answer !== 0) this.#taken = answer;
    return answer;
  }
}
