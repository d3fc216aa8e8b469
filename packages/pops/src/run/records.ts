import { LimitError, type Limits, limitError } from "@cfg/core/internal/runtime";

/** The numbers in a record. A process or a channel is known by the offset of its record; 0 is none. */
export const RECORD = 6;

/** The first record: a process that has read nothing and never runs. In a proof it can stand for any such waiter. */
export const BLANK = RECORD;

/**
 * The fields of a process, which is an Earley item. It reads tokens in place, and is copied when it receives an answer.
 * An *answer* is a finished process: the first to finish on its channel at its position. A *proof* of a process is a
 * waiter and an answer that led to it.
 */
export const Process = {
  /** Its clause, and how many goals of that are solved. */
  ITEM: 0,
  /** The channel that it sends to, which tells where it began. */
  OUTPUT: 1,
  /** The next process that waits on the same channel or, if every proof is kept, that finished with the same answer. */
  NEXT: 2,
  /** The waiting process that it is a copy of; 0 if it has read only tokens. */
  WAITER: 3,
  /** The answer that `WAITER` received; `~answer` if it came by a Leo item, past the channels in between. */
  RECEIVED: 4,
  /** Its further proofs, as an offset into `Chart.proofs`, or 0. Once `Chooser` has settled on one, this is `~row`. */
  PROOFS: 5,
} as const;

/** The fields of a channel, which carries the answers for one nonterminal from one position. */
export const Channel = {
  /** `~position`. Being negative, it tells a channel from a process. */
  POSITION: 0,
  /** The process that connected last. */
  WAITERS: 1,
  /** The round in which it last carried an answer. Answers of earlier rounds can reach nobody new. */
  ROUND: 2,
  /** The answer of that round. */
  ANSWER: 3,
  /** Its Leo item, once that is known: the topmost waiter that an answer would be passed straight on to. */
  TOPMOST: 4,
  /** The tokens before which an answer cannot get that far, as a number in `Filters`. */
  TOPMOST_FILTER: 5,
} as const;

/** The fields of a further proof, and its size. The first two are as in a process, and `NEXT` is another proof or 0. */
export const Proof = { WAITER: 0, RECEIVED: 1, NEXT: 2, SIZE: 3 } as const;

/** What keeping one number counts as in steps, so that `limits.work` bounds memory too: to 6 bytes a step. */
export const STEPS_PER_NUMBER = 2 / 3;

/** Offsets must stay small integers. */
export const LONGEST = 2 ** 30;

/** A copy of the array with twice the room, though not much more than `limits.work` lets anyone fill. */
export function enlarged(array: Int32Array<ArrayBuffer>, limits: Limits): Int32Array<ArrayBuffer> {
  const allowed = Math.ceil(limits.work / STEPS_PER_NUMBER) + 65_536;
  if (array.length >= allowed) throw tooMuchWork(limits);
  if (array.length >= LONGEST)
    throw new LimitError("the chart for this input, in bytes,", undefined, 4 * LONGEST, "split the input");
  const larger = new Int32Array(Math.min(array.length * 2, allowed, LONGEST));
  larger.set(array);
  return larger;
}

export function tooMuchWork(limits: Limits): Error {
  return limitError("the work of parsing this input", limits, "work");
}

/** What the parts that work on a `Chart` may see of it. Its arrays are replaced when they grow. */
export interface ChartRecords {
  readonly records: Int32Array;
  readonly proofs: Int32Array;
  /** Counts work, and throws once it passes `limits.work`. */
  spend(steps: number): void;
}
