import { LimitError, type Limits, limitError } from "@cfg/core/internal/runtime";

/** The numbers in a record. A process or a channel is known by the offset of its record; 0 is none. */
export const RECORD = 6;

/**
 * The fields of a process. It reads tokens in place, and is copied when it receives an answer. An answer is a finished
 * process: the first to finish on its channel at its position.
 */
export const Process = {
  ITEM: 0,
  /** The channel that it sends to, which tells where it began. */
  OUTPUT: 1,
  /** The next process that waits on the same channel or, in a forest, that finished with the same answer. */
  NEXT: 2,
  /** The waiting process that it is a copy of; 0 if it has read only tokens. */
  WAITER: 3,
  /** The answer that `WAITER` received; `~answer` if it came by a relay, past the channels in between. */
  RECEIVED: 4,
  /** In a forest, the first link to a further pair of a waiter and an answer that led to this process. */
  LINKS: 5,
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
  /** The waiter at the far end of its relay, once that is known. */
  RELAY: 4,
  /** The tokens before which the relay is shut, as a number in `Filters`. */
  RELAY_FILTER: 5,
} as const;

/** The fields of a link, and its size. */
export const Link = { WAITER: 0, RECEIVED: 1, NEXT: 2, SIZE: 3 } as const;

/** What keeping one number counts as in steps, so that `limits.work` bounds memory too: to 6 bytes a step. */
export const STEPS_PER_NUMBER = 2 / 3;

const INITIAL = 1 << 10;
/** Offsets must stay small integers. */
const LONGEST = 2 ** 30;

/** A copy of the array with twice the room or `wanted`, though not much more than `limits.work` lets anyone fill. */
export function enlarged(array: Int32Array<ArrayBuffer>, limits: Limits, wanted = 0): Int32Array<ArrayBuffer> {
  const allowed = Math.ceil(limits.work / STEPS_PER_NUMBER) + 65_536;
  if (array.length >= allowed) throw tooMuchWork(limits);
  if (array.length >= LONGEST)
    throw new LimitError("the chart for this input, in bytes,", undefined, 4 * LONGEST, "split the input");
  const larger = new Int32Array(Math.min(Math.max(array.length * 2, wanted), allowed, LONGEST));
  larger.set(array);
  return larger;
}

/** A new array of scratch space. */
export function scratch(): Int32Array<ArrayBuffer> {
  return new Int32Array(INITIAL);
}

export function tooMuchWork(limits: Limits): Error {
  return limitError("the work of parsing this input", limits, "work");
}
