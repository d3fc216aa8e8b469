import { type Diagnostic, formatDiagnostic, LimitError, type Source } from "@cfg/core";
import { locateProblems, recognizeByName } from "@cfg/core/internal/compile";
import { Fault, Overrun, Sources } from "./fault.js";
import type { QueryLimits } from "./meter.js";
import { MOST_CELLS } from "./terms/tuples.js";

/** A goal went wrong while it ran, as in a division by zero. What a JavaScript predicate threw is the `cause`. */
export class QueryError extends Error {
  override readonly name = "QueryError";
  /** The goal's place, the reason and the remedy. */
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic, options?: ErrorOptions) {
    super(formatDiagnostic(diagnostic), options);
    this.diagnostic = diagnostic;
  }
}
recognizeByName(QueryError, "QueryError", "diagnostic");

/** What was asked of one query, as far as its errors tell of it. */
export interface Circumstances {
  readonly sources: readonly Source[];
  readonly limits: QueryLimits;
  readonly timeout: number;
}

/** The error that users see for what the machine threw. */
export function publicError(error: unknown, { sources, limits, timeout }: Circumstances): unknown {
  if (error instanceof Fault) {
    const { code, message, remedy, cause, place = { start: 0, end: 0, source: Sources.goal } } = error;
    const [diagnostic] = locateProblems(sources, [{ code, message, remedy, place }]);
    return new QueryError(diagnostic, cause === undefined ? undefined : { cause });
  }
  if (!(error instanceof Overrun)) return error;
  const limit = limitError(error, limits, timeout);
  const { recursion } = error;
  if (recursion)
    limit.message += `. It was in ${recursion}; if that repeats its calls, declare ":- table ${recursion}."`;
  return limit;
}

function limitError({ limit }: Overrun, limits: QueryLimits, timeout: number): LimitError {
  switch (limit) {
    case "work":
      return new LimitError("the work of the query", "limits.work", limits.work);
    case "memory":
      return new LimitError("the memory of the query, in bytes,", "limits.memory", limits.memory);
    case "timeout":
      return new LimitError("the time of the query, in milliseconds,", "timeout", timeout);
    case "store":
      return new LimitError("the store of terms, in bytes,", undefined, 4 * MOST_CELLS, "ask a narrower goal");
  }
}
