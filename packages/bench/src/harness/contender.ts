// The process of one contender: it answers each `Question` of a race.
import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { median } from "./figures.js";
import { peakResidentBytes } from "./memory.js";
import type { Entry, Question, Start, Task } from "./race.js";
import type { Round } from "./rounds.js";

let task: Task;

/** The bytes that are still reachable. */
async function liveBytes(): Promise<number> {
  // Weak references hold until the current job ends, and array buffers are freed after a collection.
  for (let pass = 0; pass < 3; pass++) {
    await setImmediate();
    globalThis.gc?.();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function prepare({ module, name, args }: Entry): Promise<"ready"> {
  task = await (await import(module))[name](...args);
  return "ready";
}

async function start(): Promise<Start> {
  const live = await liveBytes();
  const resident = process.memoryUsage.rss();
  const from = performance.now();
  const result = await task.run();
  const cold = performance.now() - from;
  const peak = peakResidentBytes() - resident;
  const kept = (await liveBytes()) - live;
  const digest = createHash("sha1").update(JSON.stringify(task.digest ? task.digest(result) : result));
  return { digest: digest.digest("hex"), size: task.size ?? 0, cold, peak, kept };
}

const BLOCK = Buffer.alloc(1 << 17);

/** The time of some fixed work in native code, which tells how fast the machine is just now. */
function probe(): number {
  const once = () => {
    const from = performance.now();
    createHash("sha512").update(BLOCK).digest();
    return performance.now() - from;
  };
  return Math.min(once(), once(), once());
}

/**
 * Repeats the task for some milliseconds, and gives the mean time of a run, so that collecting its garbage counts; or
 * the median, if the task asks for that.
 */
async function round(length: number): Promise<Round> {
  const before = probe();
  const from = performance.now();
  const times: number[] = [];
  let runs = 0;
  let now = from;
  do {
    const result = task.run();
    if (result instanceof Promise) await result;
    runs++;
    const last = now;
    now = performance.now();
    if (task.median) times.push(now - last);
  } while (now - from < length);
  return { time: task.median ? median(times) : (now - from) / runs, probe: Math.max(before, probe()) };
}

process.on("message", async (question: Question) => {
  if (typeof question === "object") process.send?.(await prepare(question));
  else process.send?.(await (question === "start" ? start() : round(question)));
});
