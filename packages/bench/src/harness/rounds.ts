import { median } from "./figures.js";

/*
 * A virtual machine shares its cores. While a neighbour is busy, everything runs at about half speed for seconds on end,
 * native code too, and CPU time shows it as much as the clock does. A contender that meets such a spell looks as if V8
 * had compiled it badly. So each round comes with the time of a fixed probe, and only undisturbed rounds count.
 */

/** Both in milliseconds. */
export interface Round {
  /** The mean of the task's runs. */
  readonly time: number;
  /** The slower of the probes just before and just after. */
  readonly probe: number;
}

/** A round is disturbed if its probe takes this many times as long as the fastest that has been seen. */
const DISTURBED = 1.2;

export const isQuiet = ({ probe }: Round, fastestProbe: number): boolean => probe <= DISTURBED * fastestProbe;

/** The median of the undisturbed rounds; if there is none, the time of the least disturbed. */
export function timeOf(rounds: readonly Round[], fastestProbe: number): number {
  const quiet = rounds.filter((round) => isQuiet(round, fastestProbe));
  if (quiet.length > 0) return median(quiet.map(({ time }) => time));
  return rounds.reduce((best, round) => (round.probe < best.probe ? round : best)).time;
}
