import { checkOptions, type OptionType, quote } from "@cfg/core/internal/compile";
import type { TraceEvent } from "./board/trace.js";
import type { QueryLimits } from "./meter.js";
import type { Data } from "./terms/term.js";

/** Options of `query`. */
export interface QueryOptions {
  /** Values for variables of the goal, by name. These variables are left out of the answers. */
  readonly bindings?: Readonly<Record<string, Data>>;
  /** `"distinct"`, the default, gives each answer once. `"proofs"` gives it once for each of its proofs. */
  readonly answers?: "distinct" | "proofs";
  /** Finds every answer before it gives the first. By default work is done only as answers are asked for. */
  readonly eager?: boolean;
  /** Bounds on work and memory. */
  readonly limits?: Partial<QueryLimits>;
  /** The deadline, in milliseconds from when the first answer is asked for. Passing it gives a `LimitError`. */
  readonly timeout?: number;
  /** Ends the query with the signal's reason. Only `for await` lets a signal fire while the query works. */
  readonly signal?: AbortSignal;
  /** Gets what the query writes, piece by piece. By default each line goes to `console.log`. */
  readonly output?: (text: string) => void;
  /** Is told of every process and message. */
  readonly trace?: (event: TraceEvent) => void;
}

export const SHARED_OPTIONS = {
  bindings: "object",
  limits: "object",
  timeout: "count",
  signal: "object",
  output: "function",
} as const;

/** Throws a `TypeError` for a wrong option, and fills in the defaults of the limits. */
export function checkQueryOptions(options: QueryOptions | undefined, types: Readonly<Record<string, OptionType>>) {
  checkOptions(options, types);
  checkOptions(options?.limits, { work: "count", memory: "count" }, "limits.");
  const { limits, signal, timeout = Number.POSITIVE_INFINITY } = options ?? {};
  if (signal && typeof signal.throwIfAborted !== "function") {
    throw new TypeError("the option signal must be an AbortSignal, such as the signal of an AbortController");
  }
  return { timeout, limits: { work: limits?.work ?? 200_000_000, memory: limits?.memory ?? 1_000_000_000 } };
}

/** The name and arity in a key such as `edge/2`. */
export function readIndicator(option: string, key: string): { name: string; arity: number } {
  const [, name, arity] = /^(.+)\/(\d{1,4})$/s.exec(key) ?? [];
  if (name !== undefined) return { name, arity: Number(arity) };
  throw new TypeError(`the key ${quote(key)} of the option ${option} must be a name and an arity, as in "edge/2"`);
}
