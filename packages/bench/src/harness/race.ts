import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { median } from "./figures.js";
import { isQuiet, type Round, timeOf } from "./rounds.js";

/** One contender's work on one input. */
export interface Task<Result = unknown> {
  run(): Result | Promise<Result>;
  /** What must be equal among the contenders of a race. Without it, the result as JSON. */
  digest?(result: Result): unknown;
  /** The length of the input. */
  readonly size?: number;
  /** Its runs differ, as keystrokes do, and a round gives the median of their times in place of the mean. */
  readonly median?: boolean;
}

/** How another process finds a task: a module, one of its exports, and the arguments for that. */
export interface Entry {
  readonly module: string;
  readonly name: string;
  readonly args: readonly unknown[];
}

/** What a contender says after its first run. */
export interface Start {
  readonly digest: string;
  readonly size: number;
  /** Of the first run, in milliseconds. */
  readonly cold: number;
  /** The bytes by which that run raised the process's resident memory at its highest. */
  readonly peak: number;
  /** The bytes that its result keeps alive. */
  readonly kept: number;
}

/** The least and the most of some measurements. */
export type Range = readonly [least: number, most: number];

/** Each figure is the median over the processes: the best of them is not what a user gets. */
export interface Timing extends Start {
  /** Of a run once the code is warm, in milliseconds. */
  readonly time: number;
  readonly timeRange: Range;
  readonly coldRange: Range;
}

/** What a contender is asked, in this order: to make its task, to run it once, and then for rounds of some length. */
export type Question = Entry | "start" | number;

/** Makes entries from the functions that a module exports. */
export const entriesOf =
  (module: string) =>
  <Args extends unknown[]>(make: (...args: Args) => Task | Promise<Task>, ...args: Args): Entry => ({
    module,
    name: make.name,
    args,
  });

const PROCESSES = 3;
const ROUNDS = 3;
const ROUND_LENGTH = 70;
/** A process with no undisturbed round gets up to this many more. */
const RETAKES = 3;

/** Of all rounds so far, in any race. */
let fastestProbe = Infinity;

/** From the command line. `processes` overrides each race's own number. */
export const settings: { quick: boolean; processes?: number } = { quick: false };

async function ask<Answer>(child: ChildProcess, question: Question): Promise<Answer> {
  const stop = new AbortController();
  const died = once(child, "exit", stop).then(() => Promise.reject(new Error("a contender failed; see above")));
  child.send(question);
  try {
    const [answer] = await Promise.race([once(child, "message", stop), died]);
    return answer;
  } finally {
    stop.abort();
  }
}

/** How to run a race. */
interface Rules {
  /** `false` if the entries do different work. */
  readonly agree?: boolean;
  /** The milliseconds for which a round repeats a task. Warming up takes as long as all the rounds. */
  readonly roundLength?: number;
  /** By case: more milliseconds of warming up, for work with much code, which takes V8 long to compile. */
  readonly warmUps?: readonly number[];
  /** How many processes each entry gets, one after another. */
  readonly processes?: number;
  /** One round in one process, for long tasks and rough figures. */
  readonly brief?: boolean;
}

/** What one process measured. */
type Sample = Start & { readonly time: number };

/** Times the entries in turn, each in one of the processes, after checking that their results agree. */
async function lap(
  children: readonly ChildProcess[],
  entries: Record<string, Entry>,
  rules: Rules,
  warmUp = 0,
): Promise<Sample[]> {
  const { agree = true, roundLength = ROUND_LENGTH, brief } = rules;
  const names = Object.keys(entries);
  // Making a task is not timed, so all do that at once.
  await Promise.all(names.map((name, at) => ask(children[at], entries[name])));
  const starts: Start[] = [];
  for (const [at, name] of names.entries()) {
    starts.push(await ask<Start>(children[at], "start"));
    if (agree && starts[at].digest !== starts[0].digest) throw new Error(`${name} and ${names[0]} disagree`);
  }
  for (const child of children) await ask(child, warmUp + ROUNDS * roundLength);
  const rounds = names.map((): Round[] => []);
  for (let turn = 0; turn < (brief ? 1 : ROUNDS + RETAKES); turn++) {
    for (const [at, child] of children.entries()) {
      if (turn >= ROUNDS && rounds[at].some((round) => isQuiet(round, fastestProbe))) continue;
      const round = await ask<Round>(child, roundLength);
      rounds[at].push(round);
      fastestProbe = Math.min(fastestProbe, round.probe);
    }
  }
  return starts.map((start, at) => ({ ...start, time: timeOf(rounds[at], fastestProbe) }));
}

/** Gives each contender a new process of its own, in which it runs one lap for each case. */
async function heat(cases: readonly Record<string, Entry>[], rules: Rules): Promise<Sample[][]> {
  const contender = new URL("./contender.js", import.meta.url);
  const children = Object.keys(cases[0]).map(() => fork(contender, { execArgv: ["--expose-gc"] }));
  try {
    const laps: Sample[][] = [];
    for (const entries of cases) laps.push(await lap(children, entries, rules, rules.warmUps?.[laps.length]));
    return laps;
  } finally {
    for (const child of children) child.kill();
  }
}

/** One entry's timing, from what each of its processes measured. */
export function summarize(samples: readonly Sample[]): Timing {
  const all = (key: "time" | "cold" | "peak" | "kept") => samples.map((sample) => sample[key]);
  const range = (values: number[]): Range => [Math.min(...values), Math.max(...values)];
  return {
    ...samples[0],
    time: median(all("time")),
    timeRange: range(all("time")),
    cold: median(all("cold")),
    coldRange: range(all("cold")),
    peak: median(all("peak")),
    kept: median(all("kept")),
  };
}

/**
 * As `race`, for several cases with the same contenders. A process serves all the cases, so a parser that is slow to
 * build is built once in it. Only in the first case is the process new, and `peak` of any use.
 */
export async function series<Name extends string>(
  cases: readonly Record<Name, Entry>[],
  rules: Rules = {},
): Promise<Record<Name, Timing>[]> {
  const brief = rules.brief || settings.quick;
  const processes = brief ? 1 : (settings.processes ?? rules.processes ?? PROCESSES);
  const heats: Sample[][][] = [];
  while (heats.length < processes) heats.push(await heat(cases, { ...rules, brief }));
  return cases.map(
    (entries, number) =>
      Object.fromEntries(
        Object.keys(entries).map((name, at) => [name, summarize(heats.map((laps) => laps[number][at]))]),
      ) as Record<Name, Timing>,
  );
}

/** Times the entries against one another, in several heats. */
export async function race<Name extends string>(
  entries: Record<Name, Entry>,
  rules?: Rules,
): Promise<Record<Name, Timing>> {
  return (await series([entries], rules))[0];
}

/** A timing whose `time` is that of the first run in a new process, which is all that a command-line tool gets. */
export const firstRun = (timing: Timing): Timing => ({ ...timing, time: timing.cold, timeRange: timing.coldRange });

/** Times one entry. */
export const timed = async (entry: Entry, rules?: Rules): Promise<Timing> => (await race({ entry }, rules)).entry;
