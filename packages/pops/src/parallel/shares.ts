import { Fault } from "../prolog/fault.js";
import { Agenda } from "../prolog/machine/agenda.js";
import type { Board } from "../prolog/machine/board.js";
import type { Channel } from "../prolog/machine/process.js";
import { type Enumerating, type Process, Resuming, Starting, type Waiting } from "../prolog/machine/process.js";
import { GIVEN } from "../prolog/machine/proofs.js";
import type { Run } from "../prolog/machine/run.js";

/*
 * Every worker starts by running the query in the same way, until there are enough active processes. They all have the
 * same ones then, and each is run by just one worker. No answer is lost by that. A receiver that connected before is
 * there in every worker, so it meets an answer wherever that is found. One that connects later could miss the answers
 * of another worker, so the open channels are taken off the board, and it gets a channel of its own worker's.
 */

/** About how many shares the active processes would make. A source that has given many answers likely has many more. */
export function breadthOf({ network }: Run): number {
  let breadth = 0;
  for (const process of network.agenda.processes()) {
    if (process.kind === "starting") breadth += process.end - process.next;
    else breadth += process.kind === "enumerating" ? 1 + process.sent : 1;
  }
  return breadth;
}

/** A hash of all that a run has found, which is never 0. */
export function fingerprintOf({ meter, network, exporter }: Run): number {
  let hash = meter.work | 0;
  for (const { cells, length } of [network.board.answers, exporter.store.tuples]) {
    for (let at = 0; at < length; at++) hash = (Math.imul(hash, 0x01000193) + cells[at]) | 0;
  }
  return hash | 1;
}

function* clausesOf({ clauses, next, end, args, result, variables, output }: Starting): Iterable<Process> {
  for (let at = next; at < end; at++) yield new Starting(clauses, at, at + 1, args, result, variables, output, GIVEN);
}

function* rowsOf({ rows, call, goal, args, result, output }: Enumerating): Iterable<Process> {
  try {
    for (let row = rows.next(); !row.done; row = rows.next()) {
      const { variables } = call;
      yield new Starting([{ head: row.value, body: [], variables }], 0, 1, args, result, variables, output, GIVEN);
    }
  } catch (error) {
    if (error instanceof Fault) error.place ??= goal.place;
    throw error;
  }
}

function* answersFor(waiting: Waiting, board: Board, taken: number, last: number): Iterable<Process> {
  for (let answer = taken; answer !== last; ) {
    answer = board.after(waiting.channel as Channel, answer);
    yield new Resuming(waiting, board.valuesOf(answer), board.variablesOf(answer), GIVEN);
  }
}

function* inTurn(sources: readonly Iterable<Process>[]): Iterator<Process> {
  for (let open = sources.map((source) => source[Symbol.iterator]()); open.length > 0; ) {
    const unfinished: Iterator<Process>[] = [];
    for (const source of open) {
      const next = source.next();
      if (next.done) continue;
      unfinished.push(source);
      yield next.value;
    }
    open = unfinished;
  }
}

/** Empties the agenda, and gives what was on it as processes of one step each, in the same order in every worker. */
export function divide({ network }: Run): Iterator<Process> {
  const processes = network.agenda.processes();
  network.agenda = new Agenda();
  network.board.retire();
  const sources = processes.map((process) => {
    // Until a share is claimed nothing else counts it as a sender, and its output must not close.
    process.output.senders++;
    if (process.kind === "starting") return clausesOf(process);
    if (process.kind === "enumerating") return rowsOf(process);
    if (process.kind === "resuming") return [process];
    const channel = process.channel as Channel;
    const backlog = answersFor(process, network.board, process.taken, channel.last);
    process.taken = channel.last;
    network.listen(process, channel);
    return backlog;
  });
  return inTurn(sources);
}
