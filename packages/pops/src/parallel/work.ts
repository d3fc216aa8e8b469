import { Fault } from "../prolog/fault.js";
import type { Runnable } from "../prolog/machine/procedures.js";
import { Run } from "../prolog/machine/run.js";
import { Store } from "../prolog/terms/store.js";
import { type Batch, Packer } from "./batch.js";
import { FINGERPRINT, type Job, NEXT_SHARE } from "./protocol.js";
import { breadthOf, divide, fingerprintOf } from "./shares.js";

const SHARES_PER_WORKER = 128;
/** The work between two looks at the breadth, and between two looks at everything else. */
const SHORT_SLICE = 128;
const SLICE = 4096;
const PATIENCE = 64 * SLICE;
const FULL_BATCH = 2048;
/** The work after which an answer is posted even if no others have come to fill its batch. */
const LONGEST_DELAY = 16 * SLICE;

/** Does one worker's part of a query. It yields after each slice of work: a batch of answers, or nothing. */
export function* work(program: Runnable, job: Job): Iterable<Batch | undefined> {
  const { counters, workers } = job;
  const store = new Store(job.database.store);
  const run = new Run(program, store, job.question, job.settings);
  const { network, machine, meter } = run;
  let packer = new Packer(store);
  let found = 0;
  let postedAt = 0;

  /** What all workers find alike is posted by the first; the others post empty batches, so as to pause when it does. */
  function collect(own: boolean, last = false): Batch | undefined {
    for (let answer = run.take(); answer !== 0; answer = run.take(), found++) {
      if (own) packer.add(network.board.valuesOf(answer));
    }
    const due = last || found >= FULL_BATCH || postedAt === 0 || meter.work - postedAt > LONGEST_DELAY;
    if (found === 0 || !due) return undefined;
    const { batch } = packer;
    packer = new Packer(store);
    found = 0;
    postedAt = meter.work;
    return batch;
  }

  const first = job.worker === 0;
  try {
    while (!run.finished && (workers === 1 || breadthOf(run) < SHARES_PER_WORKER * workers)) {
      machine.run(workers === 1 || meter.work > 64 * SLICE ? SLICE : SHORT_SLICE, false);
      yield collect(first);
    }
    if (program.foreign.size > 0) agree(counters, fingerprintOf(run));

    const shares = divide(run);
    let passed = 0;
    let more = true;
    // A share may never end, so the next is claimed after a while even so. The while shrinks if that goes on.
    for (let patience = PATIENCE, claimedAt = meter.work; more || !run.finished; ) {
      if (more && (run.finished || meter.work - claimedAt > patience)) {
        patience = run.finished ? PATIENCE : patience / 2;
        claimedAt = meter.work;
        const claim = Atomics.add(counters, NEXT_SHARE, 1);
        for (; passed < claim; passed++) shares.next();
        const share = shares.next();
        passed++;
        more = !share.done;
        if (!share.done) network.agenda.pushApart(network.admit(share.value));
      }
      machine.run(SLICE, false);
      yield collect(true);
    }
  } catch (error) {
    yield collect(true, true);
    throw error;
  }
  yield collect(true, true);
}

/** Only a JavaScript predicate can make the workers differ, and then dividing the work would lose answers. */
function agree(counters: Int32Array, fingerprint: number): void {
  const first = Atomics.compareExchange(counters, FINGERPRINT, 0, fingerprint);
  if (first === 0 || first === fingerprint) return;
  const remedy = "make it give the same answers in the same order whenever it has the same arguments";
  throw new Fault("javascript-predicate", "a JavaScript predicate gave different answers on different workers", remedy);
}
