import type { Place } from "@cfg/core";
import { type Cell, struct, Var } from "./terms/cell.js";

/**
 * A mistake in a program or a goal. The machines throw this and `Overrun`, which know nothing of the texts and so can
 * come from a worker; `errors.ts` makes the public errors from them.
 */
export class Fault {
  /** The term that `catch/3` sees. A fault without one cannot be caught. */
  ball: Cell | undefined = undefined;

  constructor(
    readonly code: string,
    readonly message: string,
    readonly remedy: string,
    /** If absent, the goal that was running. */
    public place?: Place,
    readonly cause?: unknown,
  ) {}

  /** Lets a program catch it as `error(Formal, _)`, in the terms of ISO Prolog. */
  as(formal: Cell): this {
    this.ball = struct("error", [formal, new Var(0)]);
    return this;
  }
}

/** What JavaScript code threw, for a message. It can be anything. */
export function describeThrown(thrown: unknown): string {
  try {
    if (typeof thrown !== "object" || thrown === null) return String(thrown);
    return "message" in thrown ? String(thrown.message) : JSON.stringify(thrown).slice(0, 200);
  } catch {
    return "an object";
  }
}

/** A query has passed one of its limits. A program cannot catch this. */
export class Overrun {
  constructor(
    readonly limit: "work" | "memory" | "timeout" | "store",
    /** The recursive predicate that was running depth-first, if one was. */
    public recursion?: string,
  ) {}
}

/** The texts that a place can be in, as indexes into a query's sources. */
export const Sources = { program: 0, library: 1, goal: 2 } as const;
