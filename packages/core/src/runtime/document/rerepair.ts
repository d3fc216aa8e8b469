import type { Chart } from "../../analysis/chart.js";
import type { Program } from "../../program/program.js";
import { NEAR } from "../recovery/follow-on.js";
import { damaged, endOf, INFLUENCE, type Repair, Repairer } from "../recovery/repair.js";
import { LOOK_BACK } from "../recovery/search.js";
import { countWhile } from "../tree/search.js";
import { type Change, shiftOf, widened } from "./change.js";
import type { Lexed, Relexed } from "./lexer-pass.js";
import type { Checkpoints, Repaired, Replay } from "./replay.js";

/** One version of a text, as the chart has read it. */
export interface Charted extends Repaired {
  readonly repairs: readonly Repair[];
  readonly checkpoints: Checkpoints;
}

/** The two runs are compared after every so many tokens. */
const STRIDE = 8;
/** The first try is on a window that reaches this many tokens past the change. The second has all the rest. */
const ROOM = 512;
/** The `Repairer` looks at no more tokens than this before an error. */
const HINDSIGHT = NEAR + 2;

/**
 * The repairs of a text whose tokens have changed. The `Repairer` starts before the first decision that can have seen
 * the change, and runs until it agrees with the old run; the old repairs on either side stay.
 *
 * Also gives the checkpoints that still hold, and the change with all the repairs in it that came out differently.
 */
export function rerepair(program: Program, chart: Chart, old: Charted, { lexed, change }: Relexed) {
  const shift = shiftOf(change);
  const mostErrors = program.limits.errors ?? Infinity;
  const affected = old.repairs.findIndex(({ reach }) => reach >= change.from);
  const before = affected < 0 ? old.repairs : old.repairs.slice(0, affected);
  const previous = before.at(-1);
  const firstError = Math.min(change.from, affected < 0 ? Infinity : old.repairs[affected].error);
  const index = Math.max(previous ? previous.at + previous.remove : 0, firstError - LOOK_BACK);

  // The repairer works on a window, so its indices count from `base`.
  const base = Math.max(0, index - HINDSIGHT);
  for (let room = ROOM; ; room = Infinity) {
    const oldRun = old.checkpoints.replayNear(chart, old, index).through(index, before.length);
    const input = damagedWindow(program, chart, lexed, base, change.newTo + room);
    const seesEnd = base + input.count === lexed.tokens.count;
    const repairer = new Repairer(input, mostErrors, {
      index: index - base,
      state: oldRun.state,
      previous: previous && moved(previous, -base),
      errorCount: reported(before),
    }).run(change.newTo + LOOK_BACK - base);

    let passed: number | undefined;
    // The repairer takes the end of the window for that of the text, so it must not have come near.
    const last = seesEnd ? input.count : input.count - STRIDE - 1;
    while (passed === undefined && repairer.run(repairer.index + STRIDE).index <= last) {
      passed = agreement(repairer, oldRun, old.repairs, shift - base, mostErrors);
    }
    const isInside = passed !== undefined && repairer.repairs.every(({ reach }) => reach < last);
    if (!seesEnd && !isInside) continue;

    const found = repairer.repairs.map((repair) => moved(repair, base));
    const after = passed === undefined ? [] : old.repairs.slice(passed).map((repair) => moved(repair, shift));
    const reusedFrom = passed === undefined ? Infinity : base + repairer.index - shift;
    return {
      repairs: [...before, ...found, ...after],
      checkpoints: old.checkpoints.without(index, reusedFrom, shift),
      change: withDifferences(change, old.repairs.slice(before.length, passed), found),
    };
  }
}

/** The tokens `[from, to)` and their text, made ready for repair. */
function damagedWindow(program: Program, chart: Chart, { text, tokens }: Lexed, from: number, to: number) {
  const [start, end] = [tokens.start(from), tokens.start(Math.min(to, tokens.count))];
  // This is no new input, so the work goes on counting.
  const { work } = chart;
  const input = damaged(program, text.slice(start, end), tokens.window(from, to, start));
  chart.work = work;
  return input;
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
