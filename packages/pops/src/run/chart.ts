import { grown, type OrderTables } from "@cfg/core/internal/runtime";
import { Chooser } from "./chooser.js";
import { Closures } from "./closures.js";
import { Collector } from "./collector.js";
import type { Items } from "./items.js";
import { topmostWaiter } from "./leo-items.js";
import type { Lookahead } from "./lookahead.js";
import { ProcessSet } from "./process-set.js";
import { Pruner } from "./pruner.js";
import * as layout from "./records.js";
import { enlarged, tooMuchWork } from "./records.js";

// Unlike imports, constants of the module itself are folded into the compiled loop.
const { LONGEST, RECORD, STEPS_PER_NUMBER, Proof } = layout;
const { ITEM, OUTPUT, NEXT, WAITER, RECEIVED, PROOFS } = layout.Process;
const { POSITION, WAITERS, ROUND, ANSWER, TOPMOST, TOPMOST_FILTER } = layout.Channel;

/** The numbers in young records from which they are collected: few enough to stay in the processor's cache. */
const YOUNG = 1 << 16;

/** Tail calls that finish one by one in a round, before Leo items take over. Using one costs more than a short chain. */
const SHORT_CHAIN = 6;

/** What a run is for, which decides what the chart keeps: no proofs, those of one tree, or all there are. */
export type Purpose = "verdict" | "tree" | "forest";

/**
 * Processes, channels and the board, specialised to a context-free grammar: Earley's algorithm. All the processes at one
 * position of the input run in one *round*, so the board and the duplicate checks need only know the current round.
 */
export class Chart implements layout.ChartRecords {
  readonly items: Items;
  readonly lookahead: Lookahead;
  /** Set under `%ordered`. */
  readonly chooser: Chooser | undefined;
  /** Processes and channels. Those of the current round come last, in the order of their making. */
  records = new Int32Array(1024);
  /** The numbers in use in `records`. */
  top = 0;
  /** The proofs that a process has beside its first. */
  proofs = new Int32Array(256);
  /** The numbers in use in `proofs`. */
  proofsTop = 0;
  /** The last round that was run. */
  round = 0;
  /** How many tokens have been read. */
  position = 0;
  /** The processes that read the last token, or at first the query. */
  arrivals = new Int32Array(64);
  arrivalCount = 0;
  /** Processes run and answers delivered. What is kept in memory counts on top of this. */
  steps = 0;
  /** The processes of the last round that can read the next token. */
  #readers = new Int32Array(64);
  /** By nonterminal, its channel at the current position. An entry from an earlier round counts as empty. */
  readonly #board: Int32Array;
  readonly #processes: ProcessSet;
  readonly #closures: Closures;
  readonly #collector: Collector;
  readonly #pruner: Pruner | undefined;
  readonly #young: number;
  /**
   * The result of the run does not depend on the order in which processes run, so it may take shortcuts that change it.
   * That holds for a verdict and for the tree of `%ordered`, but not for the first tree found, or a forest's layout.
   */
  #anyOrder = false;

  /**
   * @param young - How large the young generation may grow, in numbers. A collection clears some arrays of the grammar's
   * size, so it should not come sooner than that much work.
   */
  constructor(lookahead: Lookahead, order?: OrderTables, young = Math.max(YOUNG, lookahead.sets.length)) {
    const { items } = lookahead;
    this.items = items;
    this.lookahead = lookahead;
    this.chooser = order && new Chooser(order, items, this);
    this.#board = new Int32Array(items.clauses.length);
    this.#processes = new ProcessSet(items.goals.length);
    this.#closures = new Closures(lookahead);
    this.#collector = new Collector(items);
    this.#pruner = items.ordered ? new Pruner(items, this, order) : undefined;
    this.#young = young;
  }

  /** After a run that accepted, the answer to the query. */
  get answer(): number {
    return this.records[this.#readers[0] + RECEIVED];
  }

  /** Says whether the tokens are a sentence, stopping at the first that no process can read. */
  run(types: Int32Array, count: number, purpose: Purpose): boolean {
    const collector = this.#collector;
    const chooser = purpose === "tree" ? this.chooser : undefined;
    const pruner = purpose === "forest" ? undefined : this.#pruner;
    const everyProof = purpose === "forest" || chooser !== undefined;
    const young = purpose === "forest" ? Infinity : this.#young;
    this.#anyOrder = purpose === "verdict" || chooser !== undefined;
    chooser?.reset();
    pruner?.reset(chooser);
    collector.reset();
    this.#forgetRounds();
    this.top = RECORD;
    this.proofsTop = Proof.SIZE;
    this.round = this.position = this.steps = 0;
    // The first record is `BLANK`, and the second the process that solves the query.
    this.addProcess(this.items.query, 0, 0, 0);
    this.arrivals[0] = this.addProcess(this.items.query, 0, 0, 0);
    this.arrivalCount = 1;

    for (;;) {
      const tokens = types.subarray(this.position, count + 1);
      const readerCount = this.#runRounds(tokens, Math.min(collector.boundary + young, LONGEST), everyProof, pruner);
      if (readerCount === 0 || this.position === count) return readerCount > 0;
      this.#read(readerCount, pruner);
      this.#collect(purpose === "tree");
    }
  }

  /** After a run, says whether some process could read `token` where the run ended. */
  canRead(token: number): boolean {
    return this.#runRounds(Int32Array.of(token), LONGEST, false, undefined) > 0;
  }

  spend(steps: number): void {
    const { limits } = this.items.bnf;
    this.steps += steps;
    if (this.steps + (this.top + this.proofsTop) * STEPS_PER_NUMBER > limits.work) throw tooMuchWork(limits);
  }

  /** Makes a process outside the rounds. */
  addProcess(item: number, output: number, waiter: number, received: number): number {
    const process = this.top;
    if (process + RECORD > this.records.length) this.#enlarge();
    writeProcess(this.records, process, item, output, waiter, received);
    this.top += RECORD;
    return process;
  }

  /** Of the arrays that grow with the input. */
  get bytes(): number {
    const parts = this.#processes.bytes + this.#collector.bytes + (this.chooser?.bytes ?? 0);
    return this.records.byteLength + this.proofs.byteLength + parts;
  }

  /**
   * Runs a round for each of the tokens, and reads all but the last. It stops early if no process can read one, or if
   * the records have reached `full`. It gives the number of processes that can read the token at which it stopped.
   *
   * A round runs the processes at one position until none is active. The active ones are the arrivals and then the
   * records from `active` up; each of the latter can get past the token.
   */
  #runRounds(tokens: Int32Array, full: number, everyProof: boolean, pruner: Pruner | undefined): number {
    const { items, lookahead } = this;
    const { limits } = items.bnf;
    const { goals, tailCall, merges, tokenCount } = items;
    const { sets, bits } = lookahead;
    const board = this.#board;
    const closures = this.#closures;
    const anyOrder = this.#anyOrder;
    for (let index = 0; ; index++) {
      const { arrivals, arrivalCount, position } = this;
      const token = tokens[index];
      const word = token >> 5;
      const bit = 1 << token;
      const column = lookahead.column(token);
      const round = ++this.round;
      let { records, top, steps } = this;
      const fresh = top;
      const allowed = limits.work - (top + this.proofsTop) * STEPS_PER_NUMBER;
      let readerCount = 0;
      let tailCallsLeft = anyOrder ? SHORT_CHAIN : 0;

      for (let arrival = 0, active = top; ; ) {
        let process = active;
        if (arrival < arrivalCount) {
          process = arrivals[arrival++];
          const set = sets[records[process + ITEM]];
          if (set < 0 ? ~set !== token : (bits[set + word] & bit) === 0) continue;
        } else if (active < top) {
          active += RECORD;
          // This record is a channel.
          if (records[process + POSITION] < 0) continue;
        } else break;
        if (++steps > allowed) throw tooMuchWork(limits);

        const goal = goals[records[process + ITEM]];
        let answer = process;
        let waiter = process;
        let everyWaiter = false;
        if (goal >= tokenCount) {
          let channel = board[goal];
          // A closure's waiters need not be run. They can be skipped only if no record before them is still to be run.
          const maySkip = anyOrder && active === top;
          const closure = maySkip && channel < fresh ? closures.find(goal, token, column, board, fresh) : 0;
          if (closure !== 0) {
            // The goal is not on the board, and all that comes of putting it there is known.
            channel = top;
            top += closures.sizeOf(closure);
            while (top > records.length) records = this.#enlarge();
            active = closures.write(closure, records, channel, board, position);
            steps += ((active - channel) / RECORD) | 0;
          } else if (channel < fresh) {
            // The goal is not on the board (Earley's predictor): put it there, and start a process for each of its clauses.
            if (top + RECORD > records.length) records = this.#enlarge();
            board[goal] = channel = top;
            top += RECORD;
            records[channel + POSITION] = ~position;
            records[channel + WAITERS] = process;
            records[channel + ROUND] = records[channel + TOPMOST] = records[process + NEXT] = 0;
            let list = lookahead.predictions[column + goal] || lookahead.predict(goal, token, column);
            for (const { predictions } = lookahead; predictions[list] >= 0; list++) {
              if (top + RECORD > records.length) records = this.#enlarge();
              writeProcess(records, top, predictions[list], channel, 0, 0);
              top += RECORD;
            }
            continue;
          }
          // The goal is on the board by now: wait on its channel, and receive the empty answer if that was sent already.
          records[process + NEXT] = records[channel + WAITERS];
          records[channel + WAITERS] = process;
          if (records[channel + ROUND] !== round) continue;
          answer = records[channel + ANSWER];
        } else if (goal >= 0) {
          // The goal is the next token (the scanner): read it once the round is over.
          if (readerCount === this.#readers.length) this.#readers = grown(this.#readers, readerCount + 1);
          this.#readers[readerCount++] = process;
          continue;
        } else {
          // No goal is left (the completer): send the answer. A channel carries none twice, which is the paper's type 2.
          const channel = records[process + OUTPUT];
          if (records[channel + ROUND] === round) {
            if (!everyProof) continue;
            const first = records[channel + ANSWER];
            records[process + NEXT] = records[first + NEXT];
            records[first + NEXT] = process;
            continue;
          }
          records[channel + ROUND] = round;
          records[channel + ANSWER] = process;
          waiter = records[channel + WAITERS];
          everyWaiter = records[waiter + NEXT] !== 0;
          // Leo's shortcut: the channel has one waiter, which this answer would finish, and can gain no other.
          if (!everyWaiter && tailCall[records[waiter + ITEM]] !== 0 && channel < fresh && --tailCallsLeft < 0) {
            const topmost = records[channel + TOPMOST] || topmostWaiter(items, records, channel);
            if (items.filters.forbids(records[channel + TOPMOST_FILTER], token)) continue;
            if (topmost !== waiter) answer = ~answer;
            waiter = topmost;
          }
        }

        // Each waiter that receives the answer starts a copy of itself, one goal further, unless that process exists.
        for (; waiter !== 0; waiter = everyWaiter ? records[waiter + NEXT] : 0) {
          steps++;
          const item = records[waiter + ITEM] + 1;
          const set = sets[item];
          if (set < 0 ? ~set !== token : (bits[set + word] & bit) === 0) continue;
          const output = records[waiter + OUTPUT];
          const same = merges[item] === 0 ? 0 : this.#processes.findOrAdd(records, fresh, item, output, top);
          if (same === 0) {
            if (top + RECORD > records.length) records = this.#enlarge();
            writeProcess(records, top, item, output, waiter, answer);
            pruner?.notice(item, top, fresh);
            top += RECORD;
          } else if (everyProof) this.#addProof(same, waiter, answer);
        }
      }
      this.top = top;
      this.steps = steps;
      if (readerCount === 0 || index === tokens.length - 1 || top >= full) return readerCount;
      this.#read(readerCount, pruner);
    }
  }

  /** Ends a round: prunes, and moves the readers past their token, which makes them the arrivals of the next round. */
  #read(count: number, pruner: Pruner | undefined): void {
    pruner?.prune();
    const { records } = this;
    const readers = this.#readers;
    for (let at = 0; at < count; at++) records[readers[at] + ITEM]++;
    this.#readers = this.arrivals;
    this.arrivals = readers;
    this.arrivalCount = count;
    this.position++;
  }

  #collect(keepProofs: boolean): void {
    const { arrivals, arrivalCount } = this;
    while (this.top + arrivalCount * RECORD > this.records.length) this.#enlarge();
    const proofs = keepProofs ? this.proofs : undefined;
    this.top = this.#collector.collect(this.records, this.top, arrivals, arrivalCount, proofs);
    this.#forgetRounds();
  }

  /** Clears what tells the records of one round from those of another by their rising addresses. */
  #forgetRounds(): void {
    this.#board.fill(0);
    this.#processes.clear();
    this.#pruner?.forgetRounds();
  }

  #addProof(process: number, waiter: number, answer: number): void {
    const proof = this.proofsTop;
    if (proof + Proof.SIZE > this.proofs.length) this.proofs = enlarged(this.proofs, this.items.bnf.limits);
    const { proofs, records } = this;
    proofs[proof + Proof.WAITER] = waiter;
    proofs[proof + Proof.RECEIVED] = answer;
    proofs[proof + Proof.NEXT] = records[process + PROOFS];
    records[process + PROOFS] = proof;
    this.proofsTop += Proof.SIZE;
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
  records[at + PROOFS] = 0;
}
