import { BUILTINS, INPUT } from "../builtins/table.js";
import type { ClauseList } from "../depth-first/clause-list.js";
import { Search } from "../depth-first/search.js";
import type { Session } from "../depth-first/session.js";
import { Fault, Overrun } from "../fault.js";
import { type Clause, type Goal, indicator, Op } from "../load/database.js";
import type { Meter } from "../meter.js";
import type { Cell } from "../terms/cell.js";
import { OPEN_COMPOUND, variable } from "../terms/store.js";
import type { Exporter } from "../terms/term-object.js";
import { Freezer } from "../terms/transfer.js";
import { Arithmetic } from "./arithmetic.js";
import { Bindings } from "./bindings.js";
import { Call, type Row } from "./call.js";
import type { Completion } from "./completion.js";
import type { Network } from "./network.js";
import type { Procedures } from "./procedures.js";
import {
  type Channel,
  Enumerating,
  type Output,
  type Process,
  Resuming,
  Searching,
  Starting,
  Waiting,
} from "./process.js";
import { GIVEN } from "./proofs.js";

/** How many board-less calls an answer may return through in one step. */
const MOST_RETURNS = 32;
const NONE: readonly number[] = [];

const isRow = (outcome: Row | Iterator<Row>): outcome is Row => Array.isArray(outcome);
const hasOpenCompound = (terms: readonly number[]) => terms.some((term) => (term & 7) === OPEN_COMPOUND);

/**
 * Runs the paper's processes. One step takes a process to the next goal at which it must wait, or to its answer. The
 * paper's three rules are `#proceed` (no goal is left: send the head), `#consult` (wait on the subgoal's channel) and
 * `#open` (put it on the board, and start a process for each clause); `#receive` copies a waiting process.
 */
export class Machine {
  readonly exporter: Exporter;
  readonly meter: Meter;
  readonly #bindings: Bindings;
  readonly #arithmetic: Arithmetic;
  readonly #identities: number[][] = [];
  // The process that is running. Its clause's variables are frame 0.
  #clause: Clause = { head: NONE, body: [], variables: 0 };
  #position = 0;
  #result = NONE;
  #resultFrame = 0;
  #output: Output;
  #proof = GIVEN;
  /** The goal to blame for a fault. */
  #goal: Goal | undefined;

  constructor(
    readonly procedures: Procedures,
    readonly network: Network,
    readonly session: Session,
    readonly tables: Completion,
    readonly root: Channel,
  ) {
    this.exporter = procedures.bridge.exporter;
    this.meter = session.meter;
    this.#bindings = new Bindings(this.exporter.store, this.meter);
    this.#arithmetic = new Arithmetic(this.#bindings, procedures.bridge);
    this.#output = root;
  }

  /** Takes steps until `work` is spent or no process is active; with `lazy`, only until the query has a new answer. */
  run(work: number, lazy: boolean): void {
    const { meter, root, network, tables } = this;
    const { last } = root;
    meter.sliceEnd = meter.work + work;
    do {
      const process = network.agenda.take();
      try {
        if (process) this.#step(process);
        else if (tables.completing) tables.ascend();
        else return;
      } catch (error) {
        const recursion = process?.kind === "searching" ? process.search.recursion : undefined;
        if (error instanceof Overrun && recursion) error.recursion = indicator(recursion.name, recursion.arity);
        if (!(error instanceof Fault)) throw error;
        error.place ??= this.#goal?.place;
        if (!tables.completing) throw error;
        tables.ascend(error);
      }
    } while (meter.work < meter.sliceEnd && !(lazy && root.last !== last));
  }

  /** The process that solves a call of some clauses depth-first. */
  search(clauses: ClauseList, args: readonly number[], output: Output, goal?: Goal): Searching {
    const search = new Search(this.session);
    const variables: Cell[] = [];
    search.start(
      clauses,
      this.procedures.bridge.thaw(args, variables, () => search.trail.fresh()),
    );
    return new Searching(search, variables, output, goal);
  }

  /** Like `run`, for a search that is not on the agenda. It says whether that may have more answers. */
  scout(process: Searching, work: number, lazy: boolean): boolean {
    const { meter, root } = this;
    const { last } = root;
    meter.sliceEnd = meter.work + work;
    let goesOn = true;
    while (goesOn && meter.work < meter.sliceEnd && !(lazy && root.last !== last)) goesOn = this.#advance(process);
    return goesOn;
  }

  /** A process with more to do goes back on the agenda before what it starts, so a dive follows what it starts. */
  #step(process: Process): void {
    const { network } = this;
    this.meter.spend(1);
    let goesOn = false;
    if (process.kind === "starting") {
      const { clauses, args } = process;
      const clause = clauses[process.next];
      process.next = this.procedures.index.next(clauses, process.next + 1, args);
      goesOn = process.next < process.end;
      if (goesOn) network.agenda.push(process);
      this.#start(process, clause, process.variables, process.proof);
    } else if (process.kind === "waiting") goesOn = this.#receive(process);
    else if (process.kind === "resuming") {
      this.#resume(process.waiting, process.answer, process.variables, process.proof);
      this.#proceed();
    } else if (process.kind === "searching") {
      // If it asks for a table, the network gets another agenda until that is complete.
      const { agenda } = network;
      goesOn = this.#advance(process);
      if (goesOn) agenda.push(process);
    } else {
      this.#goal = process.goal;
      const row = process.rows.next();
      goesOn = !row.done;
      if (!row.done) {
        process.sent++;
        network.agenda.push(process);
        // A row is tried as the head of a fact, and so gets variables of its own.
        const { variables } = process.call;
        this.#start(
          process,
          { head: row.value, body: [], variables },
          Math.max(variables, process.result.length),
          GIVEN,
        );
      }
    }
    if (!goesOn) network.end(process);
  }

  /** Lets a search run, sends on the answer if it finds one, and says whether it may have more. */
  #advance(process: Searching): boolean {
    const { search, output } = process;
    const { session, meter } = this;
    this.#goal = process.goal;
    const outcome = search.run();
    const goesOn = outcome === "paused" || search.choices.length > 0;
    if (!goesOn) session.searches.delete(search);
    session.measure();
    meter.spend(1);
    if (outcome !== "answer") return goesOn;
    const freezer = new Freezer(this.exporter.store, meter);
    const answer = freezer.freeze(process.variables);
    const { length } = freezer.variables;
    if (process.proofs !== undefined) answer.push(this.exporter.store.integer(process.proofs++));
    if (output.kind === "channel") this.network.send(output, answer, length, GIVEN);
    else if (freezer.variables.some(({ watchers }) => watchers?.some(({ posted }) => posted.value !== undefined))) {
      const message = "dif/2 is still undecided when its predicate returns to one on the board, which cannot keep it";
      throw new Fault("unbound-argument", message, "bind its arguments first");
    } else this.network.spawn(new Resuming(output, answer, length, GIVEN));
    return goesOn;
  }

  #start({ args, result, output }: Starting | Enumerating, clause: Clause, variables: number, proof: number): void {
    const bindings = this.#bindings;
    bindings.reset(clause.variables);
    const frame = bindings.allocate(variables);
    for (let at = 0; at < args.length; at++) if (!bindings.unify(clause.head[at], 0, args[at], frame)) return;
    this.network.tracer?.start(output);
    this.#clause = clause;
    this.#position = 0;
    this.#result = result;
    this.#resultFrame = frame;
    this.#output = output;
    this.#proof = proof;
    this.#proceed();
  }

  /** Runs a copy of a waiting process on its next answer, and says whether it goes on waiting. */
  #receive(waiting: Waiting): boolean {
    const { board, proofs, tracer } = this.network;
    const channel = waiting.channel as Channel;
    const answer = board.after(channel, waiting.taken);
    waiting.taken = answer;
    const goesOn = answer !== channel.last || channel.senders > 0;
    if (goesOn) this.network.listen(waiting, channel);
    const values = board.valuesOf(answer);
    this.#resume(waiting, values, board.variablesOf(answer), proofs ? proofs.ofAnswer(answer) : GIVEN);
    tracer?.receive(channel, values, board.variablesOf(answer));
    this.#proceed();
    return goesOn;
  }

  /** An answer is an instance of the goal, so there is nothing to unify. */
  #resume(waiting: Waiting, answer: readonly number[], variables: number, proof: number): void {
    const bindings = this.#bindings;
    const { clause, position, values } = waiting;
    const { live } = clause.body[position];
    bindings.reset(clause.variables + waiting.variables + variables);
    const frame = clause.variables;
    for (let at = 0; at < live.length; at++) bindings.bind(live[at], values[at], frame);
    for (let at = 0; at < answer.length; at++) bindings.bind(frame + at, answer[at], frame + waiting.variables);
    this.#clause = clause;
    this.#position = position + 1;
    this.#result = waiting.result;
    this.#resultFrame = frame;
    this.#output = waiting.output;
    this.#proof = this.network.proofs?.both(waiting.proof, proof) ?? GIVEN;
    this.network.tracer?.resume(waiting);
  }

  #proceed(): void {
    const bindings = this.#bindings;
    for (let returns = 0; ; returns++) {
      const { body } = this.#clause;
      for (; this.#position < body.length; this.#position++) if (!this.#solve(body[this.#position])) return;
      bindings.startFreezing();
      const answer = bindings.freezeAll(this.#result, this.#resultFrame);
      const output = this.#output;
      if (output.kind === "channel") this.network.send(output, answer, bindings.frozen, this.#proof);
      else if (returns === MOST_RETURNS) this.network.spawn(new Resuming(output, answer, bindings.frozen, this.#proof));
      else {
        this.#resume(output, answer, bindings.frozen, this.#proof);
        continue;
      }
      return;
    }
  }

  /** Says whether the process goes straight on to its next goal. If not, it has failed or it waits. */
  #solve(goal: Goal): boolean {
    const bindings = this.#bindings;
    const { args } = goal;
    this.#goal = goal;
    this.meter.spend(1);
    if (goal.op === Op.unify) return bindings.unify(args[0], 0, args[1], 0);
    if (goal.op === Op.differ) return !bindings.unifiable(args[0], args[1]);
    if (goal.op === Op.evaluate) return bindings.unify(args[0], 0, this.#arithmetic.evaluate(args[1]), 0);
    if (goal.op === Op.compare) return (this.#arithmetic.compare(args[0], args[1]) & goal.target) !== 0;
    if (goal.op === Op.builtin && goal.target === INPUT && bindings.store.isCons(bindings.resolve(args[0], 0))) {
      // The input of `phrase` is a list already. The built-in would thaw all of it to find that out.
      return bindings.unify(args[0], 0, args[1], 0);
    }
    bindings.startFreezing();
    const frozen = bindings.freezeAll(args, 0);
    if (goal.op === Op.builtin) return this.#callBuiltin(goal, frozen);
    const { procedures } = this;
    if (!procedures.isSearched(goal, this.session)) {
      return procedures.isOnBoard(goal) ? this.#consult(goal, frozen) : this.#callDirectly(goal, frozen);
    }
    const waiting = this.#wait(goal, frozen, undefined);
    if (waiting) this.network.spawn(this.search(procedures.searchFor(goal), frozen, waiting, goal));
    return false;
  }

  #callBuiltin(goal: Goal, args: readonly number[]): boolean {
    const bindings = this.#bindings;
    const call = new Call(this.exporter, this.meter, bindings.frozen);
    const outcome = this.procedures.bridge.run(BUILTINS[goal.target], args, call);
    if (typeof outcome === "boolean") return outcome;
    if (!isRow(outcome)) return this.#enumerate(goal, args, call, outcome, this.#identity(bindings.frozen));
    this.#adopt(outcome, call.variables);
    return true;
  }

  /** Gives the variables of the goal that was just frozen the values of its only answer. */
  #adopt(values: readonly number[], variables: number): void {
    const bindings = this.#bindings;
    const frame = bindings.allocate(variables);
    for (let at = 0; at < values.length; at++) bindings.bind(bindings.met[at], values[at], frame);
  }

  /** Waits for the rows of a built-in or a board-less JavaScript predicate, which are unified with `pattern`. */
  #enumerate(goal: Goal, args: readonly number[], call: Call, rows: Iterator<Row>, pattern: readonly number[]): false {
    const result = this.#identity(this.#bindings.frozen);
    const waiting = this.#wait(goal, args, undefined);
    if (waiting) this.network.spawn(new Enumerating(rows, call, goal, pattern, result, waiting));
    return false;
  }

  #consult(goal: Goal, args: readonly number[]): boolean {
    const { board, proofs, tracer } = this.network;
    const channel = board.channelFor(goal.target, args);
    if (board.opened) {
      this.#open(goal, args, channel);
      if (channel.senders === 0) board.close(channel);
    }
    const { first } = channel;
    if (channel.senders > 0 || first !== channel.last) {
      const waiting = this.#wait(goal, args, channel);
      if (waiting) this.network.listen(waiting, channel);
      return false;
    }
    // The channel is closed with at most one answer, so no copy of the process is needed.
    tracer?.wait(undefined, channel);
    if (first === 0) return false;
    const values = board.valuesOf(first);
    this.#adopt(values, board.variablesOf(first));
    if (proofs) this.#proof = proofs.both(this.#proof, proofs.ofAnswer(first));
    tracer?.receive(channel, values, board.variablesOf(first));
    return true;
  }

  /** Starts the processes that send on a new channel. */
  #open(goal: Goal, args: readonly number[], channel: Channel): void {
    const { network, procedures } = this;
    const variables = this.#bindings.frozen;
    const result = this.#identity(variables);
    network.tracer?.open(channel, procedures.database.predicates[goal.target], args);
    const relation = procedures.relation(goal.target);
    if (relation) {
      const call = new Call(this.exporter, this.meter, variables);
      const outcome = relation(args, call);
      if (outcome === true) network.send(channel, result, variables, GIVEN);
      else if (outcome) network.spawn(new Enumerating(outcome, call, goal, args, result, channel));
      return;
    }
    const clauses = procedures.clausesFor(goal, args, variables);
    const next = procedures.index.next(clauses, 0, args);
    if (next === clauses.length) return;
    network.spawn(new Starting(clauses, next, clauses.length, args, result, variables, channel, GIVEN));
  }

  #callDirectly(goal: Goal, args: readonly number[]): boolean {
    const bindings = this.#bindings;
    const { network, procedures } = this;
    const variables = bindings.frozen;
    const relation = goal.op === Op.call ? procedures.relation(goal.target) : undefined;
    if (relation) {
      const call = new Call(this.exporter, this.meter, variables);
      const outcome = relation(args, call);
      return typeof outcome === "boolean" ? outcome : this.#enumerate(goal, args, call, outcome, args);
    }
    const clauses = procedures.clausesFor(goal, args, variables);
    const next = procedures.index.next(clauses, 0, args);
    if (next === clauses.length) return false;
    // A last goal answers straight to this process's output, unless the result would grow and be frozen at each call.
    const last = this.#position === this.#clause.body.length - 1 && !goal.merges;
    const result = last ? bindings.freezeAll(this.#result, this.#resultFrame) : NONE;
    if (last && !hasOpenCompound(result)) {
      network.spawn(
        new Starting(clauses, next, clauses.length, args, result, bindings.frozen, this.#output, this.#proof),
      );
      return false;
    }
    const waiting = this.#wait(goal, args, undefined);
    const identity = this.#identity(variables);
    if (waiting) network.spawn(new Starting(clauses, next, clauses.length, args, identity, variables, waiting, GIVEN));
    return false;
  }

  /** Makes the running process a waiting one, once the goal's arguments are frozen. Nothing if it need not exist. */
  #wait(goal: Goal, args: readonly number[], channel: Channel | undefined): Waiting | undefined {
    const bindings = this.#bindings;
    const { network } = this;
    const { live } = goal;
    const output = this.#output;
    const values = new Array<number>(live.length);
    for (let at = 0; at < live.length; at++) values[at] = bindings.freeze(variable(live[at]), 0);
    const result = bindings.freezeAll(this.#result, this.#resultFrame);
    const waiting = new Waiting(this.#clause, this.#position, values, result, bindings.frozen, output, this.#proof);
    waiting.channel = channel;
    network.tracer?.wait(waiting, channel);
    if (goal.merges && output.kind === "channel") {
      const state = [output.number].concat(args, values, result);
      if (network.merge(waiting, this.procedures.numberOf(goal), state)) return undefined;
    }
    return network.admit(waiting);
  }

  /** The first so many variables: the result of a call before anything is known of it. */
  #identity(variables: number): readonly number[] {
    const known = this.#identities[variables];
    if (known) return known;
    const identity = new Array<number>(variables);
    for (let at = 0; at < variables; at++) identity[at] = variable(at);
    if (variables < 32) this.#identities[variables] = identity;
    return identity;
  }
}
