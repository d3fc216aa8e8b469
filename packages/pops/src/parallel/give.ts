import {
  type Channel,
  type Enumerating,
  type Output,
  type Process,
  Resuming,
  Starting,
  type Waiting,
} from "../prolog/board/process.js";
import { GIVEN } from "../prolog/board/proofs.js";
import type { Run } from "../prolog/board/run.js";
import { Fault } from "../prolog/fault.js";
import type { StoreImage } from "../prolog/terms/store.js";
import { type Parcel, packParcel, type Share } from "./parcel.js";

/*
 * A process is given away with a copy of its *audience*: all that its answers can reach, up to the query's own channel.
 * No answer is lost by that. A receiver that is connected now is on both workers, so it meets an answer wherever that is
 * found. One that connects later could miss the answers of the other worker, so the audience's channels are withdrawn
 * from the board, and a later call opens a channel of its own.
 */

/** The most processes in a parcel, and the most clauses, rows or answers that are split off one process. */
const MOST_GIVEN = 256;
const MOST_SPLIT = 1024;

/** The channels and waiting processes that the answers of some processes can reach. */
class Audience {
  readonly members = new Set<Output>();
  /** The members, and the answers that their channels have carried. */
  size = 0;
  /** By channel, the receivers that are on the agenda. The others are in its list of idle ones. */
  readonly #active = new Map<Channel | undefined, Waiting[]>();

  constructor(
    readonly run: Run,
    processes: readonly Process[],
  ) {
    for (const process of processes) {
      if (process.kind !== "waiting") continue;
      const receivers = this.#active.get(process.channel) ?? [];
      receivers.push(process);
      this.#active.set(process.channel, receivers);
    }
  }

  /** Adds what an output leads to, unless that would take the size past `most`. */
  include(output: Output, most: number): boolean {
    const { network, root } = this.run;
    const added = new Set(this.members.has(output) ? [] : [output]);
    const reach = (next: Output) => this.members.has(next) || added.add(next);
    let answers = 0;
    for (const member of added) {
      if (member.kind === "waiting") reach(member.output);
      else if (member !== root) {
        for (const receiver of this.#active.get(member) ?? []) reach(receiver);
        for (let idle = member.idle; idle; idle = idle.nextIdle) reach(idle);
        for (const _ of network.board.answersOf(member)) if (++answers > most) break;
      }
      if (this.size + added.size + answers > most) return false;
    }
    for (const member of added) this.members.add(member);
    this.size += added.size + answers;
    return true;
  }
}

/** The next rows of a source as facts. One that has given many likely has many more. */
function takeRows(process: Enumerating): Share | undefined {
  const { rows, call, goal, args, result, output } = process;
  const facts = [];
  try {
    for (const wanted = Math.min(MOST_SPLIT, 1 + process.sent); facts.length < wanted; process.sent++) {
      const row = rows.next();
      if (row.done) break;
      facts.push({ head: row.value, body: [], variables: call.variables });
    }
  } catch (error) {
    if (error instanceof Fault) error.place ??= goal.place;
    throw error;
  }
  const variables = Math.max(result.length, ...facts.map((fact) => fact.variables));
  return facts.length > 0 ? new Starting(facts, 0, facts.length, args, result, variables, output, GIVEN) : undefined;
}

/** Takes about half of what a process has yet to do. If that is one thing, it takes it only if `whole`. */
function split(process: Process, whole: boolean, { network: { board } }: Run): { shares: Share[]; keeps: boolean } {
  const half = (count: number) => Math.min(MOST_SPLIT, whole ? Math.ceil(count / 2) : Math.floor(count / 2));
  if (process.kind === "resuming") return { shares: whole ? [process] : [], keeps: !whole };
  if (process.kind === "starting") {
    const { clauses, next, end, args, result, variables, output } = process;
    process.next += half(end - next);
    const share = new Starting(clauses, next, process.next, args, result, variables, output, GIVEN);
    return { shares: process.next > next ? [share] : [], keeps: process.next < end };
  }
  if (process.kind === "waiting") {
    const channel = process.channel as Channel;
    const backlog: number[] = [];
    for (let answer = process.taken; answer !== channel.last && backlog.length < 2 * MOST_SPLIT; backlog.push(answer)) {
      answer = board.after(channel, answer);
    }
    // It stays on the agenda, and so must keep an answer to take.
    const given = backlog.slice(0, backlog.length >> 1);
    process.taken = given.at(-1) ?? process.taken;
    return {
      shares: given.map((answer) => new Resuming(process, board.valuesOf(answer), board.variablesOf(answer), GIVEN)),
      keeps: true,
    };
  }
  const rows = process.kind === "enumerating" ? takeRows(process) : undefined;
  return { shares: rows ? [rows] : [], keeps: true };
}

/** Packs about half of a run's active processes, with an audience of `most` items at most; nothing if none can go. */
export function giveAway(run: Run, shared: StoreImage, most: number): Parcel | undefined {
  const { network, machine } = run;
  if (machine.tables.completing) return undefined;
  const processes = network.agenda.processes();
  const audience = new Audience(run, processes);
  const shares: Share[] = [];
  const gone = new Set<Process>();
  // Of a long agenda, an even sample is offered.
  const stride = Math.ceil(processes.length / (2 * MOST_GIVEN));
  for (let at = 0, turn = 0; at < processes.length; at += stride, turn++) {
    const process = processes[at];
    if (process.kind === "searching") continue;
    const first = process.kind === "resuming" ? process.waiting : process.kind === "waiting" ? process : process.output;
    if (!audience.include(first, most)) break;
    const part = split(process, turn % 2 === 1, run);
    shares.push(...part.shares);
    if (!part.keeps) gone.add(process);
  }
  if (shares.length === 0) return undefined;
  const parcel = packParcel(run, shared, audience.members, shares);
  for (const member of audience.members) if (member.kind === "channel") network.board.withdraw(member);
  network.agenda.drop(gone);
  for (const process of gone) network.end(process);
  return parcel;
}
