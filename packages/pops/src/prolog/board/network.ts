import { NOTE } from "../terms/tuples.js";
import { Agenda } from "./agenda.js";
import { Board } from "./board.js";
import type { Channel, Output, Process, Waiting } from "./process.js";
import type { Proofs } from "./proofs.js";
import type { Tracer } from "./trace.js";

/** With its terms and its share of the open channels. */
const BYTES_PER_PROCESS = 280;

/** The processes of a query and the channels between them: who is active, who waits, and who may still send to whom. */
export class Network {
  readonly board = new Board();
  agenda = new Agenda();
  /** The processes that are active or waiting. */
  processes = 0;
  readonly #ended: Output[] = [];

  constructor(
    readonly proofs: Proofs | undefined,
    readonly tracer: Tracer | undefined,
  ) {}

  get bytes(): number {
    return this.board.bytes + BYTES_PER_PROCESS * this.processes + (this.proofs?.bytes ?? 0);
  }

  /** Counts a new process as a sender to its output. */
  admit<Kind extends Process>(process: Kind): Kind {
    this.processes++;
    process.output.senders++;
    return process;
  }

  spawn(process: Process): void {
    this.agenda.push(this.admit(process));
  }

  /** A process has ended. If it was its output's last sender, so have those that wait for nothing else, and so on. */
  end(process: Process): void {
    const ended = this.#ended;
    for (let output: Output | undefined = process.output; output; output = ended.pop()) {
      this.processes--;
      if (--output.senders > 0) continue;
      if (output.kind === "waiting") ended.push(output.output);
      else {
        for (let idle = output.idle; idle; idle = idle.nextIdle) ended.push(idle.output);
        output.idle = undefined;
        this.board.close(output);
      }
    }
  }

  /** Lets a receiver take its channel's next answer, now or when there is one. */
  listen(waiting: Waiting, channel: Channel): void {
    if (waiting.taken !== channel.last) this.agenda.push(waiting);
    else {
      waiting.nextIdle = channel.idle;
      channel.idle = waiting;
    }
  }

  send(channel: Channel, values: readonly number[], variables: number, proof: number): void {
    const { board, proofs } = this;
    const answer = board.record(channel, values, variables);
    const isNew = board.answers.added;
    proofs?.add(proofs.ofAnswer(answer), proof);
    this.tracer?.send(channel, values, variables, isNew);
    if (!isNew) return;
    for (let idle = channel.idle; idle; ) {
      const next = idle.nextIdle;
      idle.nextIdle = undefined;
      this.agenda.push(idle);
      idle = next;
    }
    channel.idle = undefined;
  }

  /**
   * Whether a process already waits in the same state, and so will do all that this one would. Without this a clause
   * of k goals would parse in time n^(k+1), not n^3.
   */
  merge(waiting: Waiting, goal: number, state: readonly number[]): boolean {
    const { proofs } = this;
    const { states } = this.board;
    const address = states.intern(goal, state, 0, state.length);
    if (proofs) {
      states.cells[address + NOTE] ||= proofs.node();
      proofs.add(states.cells[address + NOTE], waiting.proof);
      waiting.proof = states.cells[address + NOTE];
    }
    return !states.added;
  }
}
