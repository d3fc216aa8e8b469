import type { Clause, Predicate } from "../load/database.js";
import type { Meter } from "../meter.js";
import type { Term } from "../terms/term.js";
import type { Exporter } from "../terms/term-object.js";
import { Bindings } from "./bindings.js";
import type { Channel, Waiting } from "./process.js";

/** One thing that a process did. */
export interface TraceEvent {
  /**
   * - `start`: it began on a clause, or on an answer of a JavaScript predicate.
   * - `open`: it put a subgoal on the board.
   * - `wait`: it connected to a subgoal's channel.
   * - `receive`: it began as a copy of the waiting process `parent`, with one answer.
   * - `send`: it sent a new answer.
   * - `drop`: it sent an answer that the channel had carried before.
   */
  readonly type: "start" | "open" | "wait" | "receive" | "send" | "drop";
  /** Processes are numbered from 0. */
  readonly process: number;
  /** Only for `receive`. */
  readonly parent?: number;
  /** Channel 0 is the query's own. */
  readonly channel: number;
  /** The channel's subgoal; or, for `receive`, `send` and `drop`, the answer. */
  readonly term: Term;
}

/** Tells an observer what happens on the board. A board-less call shows as part of the process that made it. */
export class Tracer {
  #process = 0;
  #processes = 0;
  /** The variables of the query that its answers leave out. */
  #hidden = 0;
  readonly #subgoals = new Map<number, number>();
  readonly #numbers = new WeakMap<Waiting, number>();
  readonly #bindings: Bindings;

  constructor(
    readonly observe: (event: TraceEvent) => void,
    readonly exporter: Exporter,
    meter: Meter,
  ) {
    this.#bindings = new Bindings(exporter.store, meter);
  }

  /** Says that a channel is the query's. The goal is renumbered so that the variables of an answer come first. */
  label(channel: Channel, goal: number, { head, variables }: Clause): void {
    const bindings = this.#bindings;
    bindings.reset(variables);
    bindings.startFreezing();
    bindings.freezeAll(head, 0);
    this.#subgoals.set(channel.number, bindings.freeze(goal, 0));
    this.#hidden = bindings.frozen - head.length;
  }

  open(channel: Channel, { name }: Predicate, args: readonly number[]): void {
    const { store } = this.exporter;
    this.#subgoals.set(channel.number, args.length > 0 ? store.compound(store.atom(name), args) : store.atom(name));
    this.#tell("open", channel);
  }

  start(output: Channel | Waiting): void {
    if (output.kind === "waiting") {
      this.resume(output);
      return;
    }
    this.#process = this.#processes++;
    this.#tell("start", output);
  }

  /** The process that is running is now this waiting one, or has no need to wait since the channel is closed. */
  wait(waiting: Waiting | undefined, channel: Channel | undefined): void {
    if (waiting) this.#numbers.set(waiting, this.#process);
    if (channel) this.#tell("wait", channel);
  }

  resume(waiting: Waiting): void {
    this.#process = this.#numbers.get(waiting) ?? this.#process;
  }

  receive(channel: Channel, values: readonly number[], variables: number): void {
    const parent = this.#process;
    this.#process = this.#processes++;
    this.#tell("receive", channel, this.#instance(channel, values, variables), { parent });
  }

  send(channel: Channel, values: readonly number[], variables: number, isNew: boolean): void {
    this.#tell(isNew ? "send" : "drop", channel, this.#instance(channel, values, variables));
  }

  #instance(channel: Channel, values: readonly number[], variables: number): number {
    const bindings = this.#bindings;
    bindings.reset(values.length + this.#hidden);
    const frame = bindings.allocate(variables);
    for (const [slot, value] of values.entries()) bindings.bind(slot, value, frame);
    bindings.startFreezing();
    return bindings.freeze(this.#subgoals.get(channel.number) ?? 0, 0);
  }

  #tell(type: TraceEvent["type"], channel: Channel, term = this.#subgoals.get(channel.number) ?? 0, more = {}): void {
    this.observe({ type, process: this.#process, ...more, channel: channel.number, term: this.exporter.term(term) });
  }
}
