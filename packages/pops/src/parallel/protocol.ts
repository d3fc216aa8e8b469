import type { Fault, Overrun } from "../prolog/fault.js";
import type { Database } from "../prolog/load/database.js";
import type { Question, RunSettings } from "../prolog/machine/run.js";
import type { Batch } from "./batch.js";

/** What a worker is asked to do. */
export interface Job {
  /** Its store has the terms of the goal too. */
  readonly database: Database;
  readonly question: Question;
  readonly settings: RunSettings;
  /** The URL of the module with the JavaScript predicates, and the key there of each indicator. */
  readonly predicates: { readonly url: string; readonly keys: ReadonlyMap<string, string> } | undefined;
  readonly worker: number;
  readonly workers: number;
  /** The counters below, in memory that all threads share. */
  readonly counters: Int32Array;
}

/** The next share of the work that no worker has claimed. */
export const NEXT_SHARE = 0;
/** A hash of the state in which the first worker divided the work. */
export const FINGERPRINT = 1;
/** From here on, for each worker, the batches that it has posted and that have not been read. */
export const UNREAD = 2;

/** A worker pauses when so many of its batches are unread. This is what keeps a parallel query lazy. */
export const MOST_UNREAD = 8;

/** What a worker posts. Its last report is never `answers`. */
export type Report =
  | { readonly type: "answers"; readonly batch: Batch }
  | { readonly type: "done" }
  | { readonly type: "crash"; readonly error: Error }
  | { readonly type: "fault"; readonly fault: Fault }
  | { readonly type: "overrun"; readonly limit: Overrun["limit"] };
