import { type damaged, endOf, INFLUENCE, type Repair, Repairer } from "../recovery/repair.js";
import { LOOK_BACK } from "../recovery/search.js";
import { countWhile } from "../tree/search.js";
import { type Change, shiftOf, widened } from "./change.js";
import type { Checkpoints, Repaired, Replay } from "./replay.js";

/** One version of a text, as the chart has read it. */
export interface Charted extends Repaired {
  readonly repairs: readonly Repair[];
  readonly checkpoints: Checkpoints;
}

/** The two runs are compared after every so many tokens. */
const STRIDE = 8;

/**
 * The repairs of a text whose tokens have changed. The `Repairer` starts before the first decision that can have seen
 * the change, and runs until it agrees with the old run; the old repairs on either side stay.
 *
 * Also gives the checkpoints that still hold, and the change with all the repairs in it that came out differently.
 */
export function rerepair(input: ReturnType<typeof damaged>, mostErrors: number, old: Charted, change: Change) {
  const shift = shiftOf(change);
  const affected = old.repairs.findIndex(({ reach }) => reach >= change.from);
  const before = affected < 0 ? old.repairs : old.repairs.slice(0, affected);
  const previous = before.at(-1);
  const firstError = Math.min(change.from, affected < 0 ? Infinity : old.repairs[affected].error);
  const index = Math.max(previous ? previous.at + previous.remove : 0, firstError - LOOK_BACK);
  const oldRun = old.checkpoints.replayNear(input.chart, old, index).through(index, before.length);
  const start = { index, state: oldRun.state, previous, errorCount: reported(before) };
  const repairer = new Repairer(input, mostErrors, start).run(change.newTo + LOOK_BACK);

  let passed: number | undefined;
  while (passed === undefined && repairer.run(repairer.index + STRIDE).index <= input.count) {
    passed = agreement(repairer, oldRun, old.repairs, shift, mostErrors);
  }
  const after = passed === undefined ? [] : old.repairs.slice(passed).map((repair) => moved(repair, shift));
  return {
    repairs: [...before, ...repairer.repairs, ...after],
    checkpoints: old.checkpoints.without(index, passed === undefined ? Infinity : repairer.index - shift, shift),
    change: withDifferences(change, old.repairs.slice(before.length, passed), repairer.repairs),
  };
}

/** If the repairer would do from here on just what the old run did: how many of that run's repairs it has passed. */
function agreement(
  repairer: Repairer,
  oldRun: Replay,
  oldRepairs: readonly Repair[],
  shift: number,
  mostErrors: number,
): number | undefined {
  const { index, open, previous: ours } = repairer;
  const passed = countWhile(oldRepairs.length, (number) => oldRepairs[number].error < index - shift);
  const theirs = passed > 0 ? oldRepairs[passed - 1] : undefined;
  const bearsOn = (repair: Repair | undefined, at: number) => repair && at - endOf(repair) <= INFLUENCE;
  if (bearsOn(ours, index) || bearsOn(theirs, index - shift)) return undefined;
  if ((ours?.blocks ?? 0) !== (theirs?.blocks ?? 0)) return undefined;
  // A later repair may reach back to `open`, and no further.
  if (oldRun.to(open - shift).state !== repairer.stateAt(open)) return undefined;
  // The limit on errors must fall where it did, or nowhere.
  const later = oldRepairs.slice(passed);
  const isUnderLimit = !later.at(-1)?.last && repairer.errorCount + reported(later) <= mostErrors;
  return isUnderLimit || repairer.errorCount === reported(oldRepairs) - reported(later) ? passed : undefined;
}

const reported = (repairs: readonly Repair[]): number => repairs.filter(({ expected }) => expected).length;

const moved = (repair: Repair, shift: number): Repair =>
  shift === 0 ? repair : { ...repair, at: repair.at + shift, error: repair.error + shift, reach: repair.reach + shift };

/** Widens a change by the repairs in which two runs over one stretch differ. Those near it mostly come out as before. */
function withDifferences(change: Change, old: Repair[], found: readonly Repair[]): Change {
  const shift = shiftOf(change);
  const fresh = [...found];
  const same = (was: Repair, is: Repair | undefined, by: number) =>
    was.at + by === is?.at && was.remove === is.remove && String(was.insert) === String(is.insert);
  while (old.length > 0 && old[old.length - 1].at > change.oldTo && same(old[old.length - 1], fresh.at(-1), shift)) {
    old.pop();
    fresh.pop();
  }
  const alike = old.findIndex((was, number) => was.at + was.remove >= change.from || !same(was, fresh[number], 0));
  const first = alike < 0 ? old.length : alike;
  let whole = change;
  for (const { at, remove } of old.slice(first)) whole = widened(whole, at, at + remove + shift);
  for (const { at, remove } of fresh.slice(first)) whole = widened(whole, at, at + remove);
  return whole;
}
