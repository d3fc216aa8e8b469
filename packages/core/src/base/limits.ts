import type { Limits } from "../program/limits.js";
import { LimitError } from "./errors.js";
import { checkOptions } from "./options.js";

const DEFAULTS: Limits = {
  grammarSize: 2_000_000,
  nesting: 200,
  lexerStates: 100_000,
  tableSize: 5_000_000,
  work: 200_000_000,
  errors: 10_000,
  sentence: 32_000_000,
};

const TYPES = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, "count" as const]));

/** Checks the limits that a user gave and fills in the rest. @beta */
export function resolveLimits(given: Partial<Limits> = {}): Limits {
  checkOptions(given, TYPES, "limits.");
  return { ...DEFAULTS, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

/** The error for passing one of the limits; `what` is the thing that grew. @beta */
export function limitError(what: string, limits: Limits, name: keyof Limits): LimitError {
  return new LimitError(what, `limits.${name}`, limits[name] ?? Infinity);
}
