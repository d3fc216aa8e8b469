import type { Place } from "@cfg/core";
import type { Overrun } from "../prolog/fault.js";
import type { Database } from "../prolog/load/database.js";
import type { Question } from "../prolog/load/question.js";
import type { QueryLimits } from "../prolog/meter.js";
import type { Batch } from "./batch.js";
import type { Parcel } from "./parcel.js";
import type { Thrown } from "./thrown.js";

/*
 * The first worker starts on the goal. A worker with no active process reports that it is idle; the main thread then
 * raises `WANTED`, and a busy worker that sees this packs half of its processes, which the main thread passes on. The
 * query is over when all workers are idle: a worker's parcels arrive before its report, so none can be on its way.
 */

/** What a worker is asked to do. */
export interface Job {
  /** Its store has the terms of the goal too. */
  readonly database: Database;
  readonly question: Question;
  readonly limits: QueryLimits;
  /** The URL of the module with the JavaScript predicates, and the key there of each indicator. */
  readonly predicates: { readonly url: string; readonly keys: ReadonlyMap<string, string> } | undefined;
  readonly worker: number;
  readonly workers: number;
  /** The counters below, in memory that all threads share. */
  readonly counters: Int32Array;
}

/** The idle workers that nobody is packing a parcel for. */
export const WANTED = 0;
/** The parcels so far. */
export const PARCELS = 1;
/** The branches that scouts have claimed, and the scouts that have finished. When all have, the query is over. */
export const CLAIMED = 2;
export const SCOUTED = 3;
/** From here on, for each worker, the batches that it has posted and that have not been read. */
export const UNREAD = 4;

/** A worker pauses when so many of its batches are unread. This is what keeps a parallel query lazy. */
export const MOST_UNREAD = 8;

/** What a worker is sent. */
export type Order =
  | { readonly type: "job"; readonly job: Job }
  | { readonly type: "parcel"; readonly parcel: Parcel }
  | { readonly type: "rest" };

/** What a worker posts. */
export type Report =
  | { readonly type: "answers"; readonly batch: Batch }
  | { readonly type: "parcel"; readonly parcel: Parcel }
  | { readonly type: "idle" }
  | { readonly type: "crash"; readonly error: Thrown }
  | ({ readonly type: "overrun" } & Overrun)
  | {
      readonly type: "fault";
      readonly code: string;
      readonly message: string;
      readonly remedy: string;
      readonly place: Place | undefined;
      readonly cause: Thrown;
    };
