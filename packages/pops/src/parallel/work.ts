import type { Runnable } from "../prolog/board/procedures.js";
import { Run } from "../prolog/board/run.js";
import type { Party } from "../prolog/board/scout.js";
import { Store } from "../prolog/terms/store.js";
import { Packer } from "./batch.js";
import { giveAway } from "./give.js";
import { type Parcel, unpackParcel } from "./parcel.js";
import { CLAIMED, type Job, PARCELS, type Report, SCOUTED, WANTED } from "./protocol.js";

/** The work between two looks at the answers and at the other workers. */
const SLICE = 1024;
const FULL_BATCH = 2048;
const FULL_OUTPUT = 1 << 16;
/** The work after which an answer is posted even if no others have come to fill its batch. */
const LONGEST_DELAY = 64 * SLICE;

/**
 * A worker keeps its processes for a while before it gives some away, and the while grows by this factor with each
 * parcel for each worker. Giving takes subgoals off the board, so workers that gave at a fixed rate could solve the same
 * ones for each other without end.
 */
const BACKOFF = 1.15;
/** A parcel may always have so many items. Beyond that it must be small beside the work since the last one. */
const SMALL_PARCEL = 4000;
const WORK_PER_ITEM = 64;

/** Each scout passes the branches in the same order, and enters the first that nobody has claimed. */
function partyOf(counters: Int32Array): Party {
  let passed = 0;
  let claimed = -1;
  return {
    claim() {
      if (claimed < passed) claimed = Atomics.add(counters, CLAIMED, 1);
      return claimed === passed++;
    },
    finish: () => Atomics.add(counters, SCOUTED, 1),
  };
}

/** One worker's part of a query. */
export class Work {
  readonly run: Run;
  #packer: Packer;
  #postedAt = 0;
  /** The work at which it last gave or got a parcel, and that before which it will not try to give another. */
  #tradedAt = 0;
  #nextTry = 0;

  constructor(
    program: Runnable,
    readonly job: Job,
  ) {
    const store = new Store(job.database.store);
    this.#packer = new Packer(store);
    this.run = new Run(program, store, job.question, {
      limits: job.limits,
      // The main thread keeps the time, since it can also stop a worker that is stuck in a JavaScript predicate.
      deadline: Number.POSITIVE_INFINITY,
      output: (text) => {
        this.#packer.batch.output += text;
      },
      worker: job.workers === 1 ? undefined : job.worker === 0 ? "first" : "other",
      party: job.workers > 1 && job.question.scouting === "at once" ? partyOf(job.counters) : undefined,
    });
  }

  receive(parcel: Parcel): void {
    unpackParcel(parcel, this.run);
    this.#noteTrade();
  }

  /** Works until no process is active. It yields at least once for each slice: what there is to post, or nothing. */
  *reports(): Iterable<Report | undefined> {
    const { run, job } = this;
    try {
      while (!run.finished && Atomics.load(job.counters, SCOUTED) < job.workers) {
        run.advance(SLICE, job.question.effects);
        yield this.#answers(false);
        const parcel = this.#parcel();
        if (parcel) yield { type: "parcel", parcel };
      }
    } finally {
      yield this.#answers(true);
    }
    yield { type: "idle" };
  }

  #answers(last: boolean): Report | undefined {
    const { run } = this;
    const { batch } = this.#packer;
    for (let answer = run.take(); answer !== 0; answer = run.take())
      this.#packer.add(run.network.board.valuesOf(answer));
    // A batch's output comes before its answers, so a query that writes posts each answer by itself.
    const full = batch.count >= (this.job.question.effects ? 1 : FULL_BATCH) || batch.output.length >= FULL_OUTPUT;
    const late = this.#postedAt === 0 || run.meter.work - this.#postedAt > LONGEST_DELAY;
    if ((batch.count === 0 && batch.output === "") || !(last || full || late)) return undefined;
    this.#packer = new Packer(run.exporter.store);
    this.#postedAt = run.meter.work;
    return { type: "answers", batch };
  }

  /** Half of the active processes, if some worker is idle and they are worth the sending. */
  #parcel(): Parcel | undefined {
    const { counters, database } = this.job;
    const { meter } = this.run;
    const wanted = Atomics.load(counters, WANTED);
    if (wanted === 0 || meter.work < this.#nextTry) return undefined;
    if (Atomics.compareExchange(counters, WANTED, wanted, wanted - 1) !== wanted) return undefined;
    const since = meter.work - this.#tradedAt;
    const parcel = giveAway(this.run, database.store, SMALL_PARCEL + since / WORK_PER_ITEM);
    Atomics.add(counters, parcel ? PARCELS : WANTED, 1);
    if (parcel) this.#noteTrade();
    else this.#nextTry = meter.work + since / 16;
    return parcel;
  }

  #noteTrade(): void {
    const { counters, workers } = this.job;
    this.#tradedAt = this.run.meter.work;
    this.#nextTry = this.#tradedAt + SLICE * BACKOFF ** (Atomics.load(counters, PARCELS) / workers);
  }
}
