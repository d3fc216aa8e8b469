import { grown, type OrderTables } from "@cfg/core/internal/runtime";
import { Chooser } from "./chooser.js";
import type { Items } from "./items.js";
import { Lookahead } from "./lookahead.js";
import { ProcessSet } from "./process-set.js";
import * as layout from "./records.js";
import { enlarged, scratch, tooMuchWork } from "./records.js";
import { relayOf } from "./relay.js";

// Unlike imports, constants of the module itself are folded into the compiled loop.
const { RECORD, STEPS_PER_NUMBER } = layout;
const { ITEM, OUTPUT, NEXT, WAITER, RECEIVED, LINKS } = layout.Process;
const { POSITION, WAITERS, ROUND, ANSWER, RELAY, RELAY_FILTER } = layout.Channel;
const { Link } = layout;

/** Arrays of up to this many numbers are always kept for the next input. */
const KEPT = 1 << 18;
/** What a token takes in a typical deterministic grammar. Room that is never written to costs next to nothing. */
const RECORDS_PER_TOKEN = 8;

/**
 * Processes, channels and the board, specialised to a context-free grammar. All the processes at one position of the
 * input run in one round, so the board and the duplicate checks need only know the current round.
 */
export class Chart {
  readonly items: Items;
  readonly lookahead: Lookahead;
  /** Set under `%ordered`. */
  readonly chooser: Chooser | undefined;
  /** Processes and channels, in the order of their making. */
  records = scratch();
  /** The numbers in use in `records`. */
  top = 0;
  links = scratch();
  linksTop = 0;
  /** The last round that was run. */
  round = 0;
  /** How many tokens have been read. */
  position = 0;
  /** The processes that read the last token, or at first the query. */
  arrivals = scratch();
  arrivalCount = 0;
  /** Processes run and answers delivered. What is kept in memory counts on top of this. */
  steps = 0;
  /** The processes that can read the next token. */
  #readers = scratch();
  /** By nonterminal, its channel at the current position. An entry from an earlier round counts as empty. */
  readonly #board: Int32Array;
  readonly #processes: ProcessSet;
  #spare: WeakRef<Int32Array<ArrayBuffer>> | undefined;

  constructor(items: Items, order?: OrderTables) {
    this.items = items;
    this.chooser = order && new Chooser(order, this);
    this.lookahead = new Lookahead(items);
    this.#board = new Int32Array(items.clauses.length);
    this.#processes = new ProcessSet(items.goals.length);
  }

  /** After a run that accepted, the answer to the query. */
  get answer(): number {
    return this.records[this.#readers[0] + RECEIVED];
  }

  /**
   * Says whether the tokens are a sentence, stopping at the first that no process can read. With `everyProof`, it notes
   * each further way in which a process or an answer comes about; without, only the first.
   */
  run(types: Int32Array, count: number, everyProof: boolean): boolean {
    this.#reserve(count * RECORDS_PER_TOKEN * RECORD);
    this.#board.fill(0);
    this.#processes.clear();
    this.chooser?.reset();
    this.top = RECORD;
    this.linksTop = Link.SIZE;
    this.round = this.position = this.steps = 0;
    this.arrivals[0] = this.addProcess(this.items.query, 0, 0, 0);
    this.arrivalCount = 1;
    return this.#advance(types, count, everyProof);
  }

  /** After a run, says whether some process could read `token` where the run ended. */
  canRead(token: number): boolean {
    return this.#advance(Int32Array.of(token), 0, false);
  }

  /** Counts work that is done outside the rounds. */
  spend(steps: number): void {
    const { limits } = this.items.bnf;
    this.steps += steps;
    if (this.steps + (this.top + this.linksTop) * STEPS_PER_NUMBER > limits.work) throw tooMuchWork(limits);
  }

  /** Makes a process outside the rounds. */
  addProcess(item: number, output: number, waiter: number, received: number): number {
    const process = this.top;
    if (process + RECORD > this.records.length) this.#enlarge();
    writeProcess(this.records, process, item, output, waiter, received);
    this.top += RECORD;
    return process;
  }

  /** Holds the space that a large input took only until the garbage collector wants it. */
  release(): void {
    if (this.links.length > KEPT) this.links = scratch();
    if (this.records.length <= KEPT) return;
    this.#spare = new WeakRef(this.records);
    [this.records, this.arrivals, this.#readers] = [scratch(), scratch(), scratch()];
  }

  /**
   * Runs a round for each of `types[0..last]`, and moves past all but the last. The active processes of a round are
   * the arrivals and then the records from `active` up; each of them can get past the token, by its guard.
   */
  #advance(types: Int32Array, last: number, everyProof: boolean): boolean {
    const { items, lookahead } = this;
    const { goals, tailCall, merges, recurses } = items;
    const { guards, bits } = lookahead;
    const { limits, tokens } = items.bnf;
    const tokenCount = tokens.length;
    const board = this.#board;
    const processes = this.#processes;
    let { records, top, round, position, arrivals, arrivalCount, steps } = this;
    const chooser = everyProof ? this.chooser : undefined;
    let readers = this.#readers;
    let readerCount = 0;

    for (let index = 0; ; index++) {
      const token = types[index];
      const word = token >> 5;
      const bit = 1 << token;
      const column = lookahead.column(token);
      const fresh = top;
      const allowed = limits.work - (top + this.linksTop) * STEPS_PER_NUMBER;
      round++;
      readerCount = 0;

      for (let arrival = 0, active = top; ; ) {
        let process = active;
        if (arrival < arrivalCount) {
          process = arrivals[arrival++];
          const guard = guards[records[process + ITEM]];
          if (guard < 0 ? ~guard !== token : (bits[guard + word] & bit) === 0) continue;
        } else if (active < top) {
          active += RECORD;
          if (records[process + POSITION] < 0) continue;
        } else break;
        if (++steps > allowed) throw tooMuchWork(limits);

        const goal = goals[records[process + ITEM]];
        let answer = process;
        let waiter = process;
        let everyWaiter = false;
        if (goal >= tokenCount) {
          let channel = board[goal];
          if (channel < fresh) {
            // The goal is new: put it on the board, and start a process for each of its clauses.
            if (top + RECORD > records.length) records = this.#enlarge();
            board[goal] = channel = top;
            top += RECORD;
            records[channel + POSITION] = ~position;
            records[channel + WAITERS] = process;
            records[channel + ROUND] = records[channel + RELAY] = records[process + NEXT] = 0;
            let list = lookahead.predictions[column + goal] || lookahead.predict(goal, token, column);
            for (const { predictions } = lookahead; predictions[list] >= 0; list++) {
              if (top + RECORD > records.length) records = this.#enlarge();
              writeProcess(records, top, predictions[list], channel, 0, 0);
              top += RECORD;
            }
            continue;
          }
          // Wait on its channel, and receive the empty answer if that was sent already.
          records[process + NEXT] = records[channel + WAITERS];
          records[channel + WAITERS] = process;
          if (records[channel + ROUND] !== round) continue;
          answer = records[channel + ANSWER];
        } else if (goal >= 0) {
          if (readerCount === readers.length) this.#readers = readers = grown(readers, readerCount + 1);
          readers[readerCount++] = process;
          continue;
        } else {
          // No goal is left: send the answer, unless the channel has carried it.
          const channel = records[process + OUTPUT];
          if (records[channel + ROUND] === round) {
            const first = records[channel + ANSWER];
            records[process + NEXT] = records[first + NEXT];
            records[first + NEXT] = process;
            continue;
          }
          records[channel + ROUND] = round;
          records[channel + ANSWER] = process;
          waiter = records[channel + WAITERS];
          everyWaiter = records[waiter + NEXT] !== 0;
          if (!everyWaiter && tailCall[records[waiter + ITEM]] !== 0 && channel < fresh) {
            const far = records[channel + RELAY] || relayOf(items, records, channel);
            if (items.filters.forbids(records[channel + RELAY_FILTER], token)) continue;
            if (far !== waiter) answer = ~answer;
            waiter = far;
          }
        }

        // Each waiter that receives the answer starts a copy of itself, one goal further.
        for (; waiter !== 0; waiter = everyWaiter ? records[waiter + NEXT] : 0) {
          steps++;
          const item = records[waiter + ITEM] + 1;
          const guard = guards[item];
          if (guard < 0 ? ~guard !== token : (bits[guard + word] & bit) === 0) continue;
          const output = records[waiter + OUTPUT];
          const same = merges[item] === 0 ? 0 : processes.findOrAdd(records, fresh, item, output, top);
          if (same === 0) {
            if (top + RECORD > records.length) records = this.#enlarge();
            writeProcess(records, top, item, output, waiter, answer);
            if (chooser !== undefined && recurses[item] !== 0) chooser.notice(item, top, fresh);
            top += RECORD;
          } else if (everyProof) this.#link(same, waiter, answer);
        }
      }

      if (readerCount === 0 || index === last) break;
      if (chooser?.isCrowded()) {
        [this.top, this.steps] = [top, steps];
        chooser.prune();
        steps = this.steps;
      }
      if (readerCount > arrivals.length) this.arrivals = arrivals = grown(arrivals, readerCount);
      for (arrivalCount = 0; arrivalCount < readerCount; arrivalCount++) {
        const process = readers[arrivalCount];
        records[process + ITEM]++;
        arrivals[arrivalCount] = process;
      }
      position++;
    }

    this.top = top;
    this.round = round;
    this.position = position;
    this.arrivalCount = arrivalCount;
    this.steps = steps;
    return readerCount > 0;
  }

  #link(process: number, waiter: number, answer: number): void {
    const link = this.linksTop;
    if (link + Link.SIZE > this.links.length) this.links = enlarged(this.links, this.items.bnf.limits);
    const { links, records } = this;
    links[link + Link.WAITER] = waiter;
    links[link + Link.RECEIVED] = answer;
    links[link + Link.NEXT] = records[process + LINKS];
    records[process + LINKS] = link;
    this.linksTop += Link.SIZE;
  }

  #reserve(numbers: number): void {
    if (numbers > KEPT) this.records = this.#spare?.deref() ?? this.records;
    const { limits } = this.items.bnf;
    if (this.records.length < Math.min(numbers, limits.work)) this.records = enlarged(scratch(), limits, numbers);
  }

  #enlarge(): Int32Array<ArrayBuffer> {
    this.records = enlarged(this.records, this.items.bnf.limits);
    return this.records;
  }
}

function writeProcess(records: Int32Array, at: number, item: number, output: number, waiter: number, received: number) {
  records[at + ITEM] = item;
  records[at + OUTPUT] = output;
  records[at + NEXT] = 0;
  records[at + WAITER] = waiter;
  records[at + RECEIVED] = received;
  records[at + LINKS] = 0;
}
