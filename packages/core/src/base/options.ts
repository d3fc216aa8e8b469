import { listOf, quote } from "./printable.js";
import { suggest } from "./suggest.js";

/** What an option may be: one of some values, a type, or a whole number from 1 (`"count"`, `Infinity` included). @beta */
export type OptionType =
  readonly (string | number | boolean)[] | "string" | "boolean" | "object" | "function" | "count";

/** Describes a wrong argument for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return `an instance of ${value.constructor?.name ?? "Object"}`;
  return String(value);
}

/** Throws a `TypeError` unless an argument is a string. `what` is its name in the message. @beta */
export function checkString(what: string, value: unknown): void {
  if (typeof value === "string") return;
  const remedy = value instanceof Uint8Array ? "; decode the bytes first" : "";
  throw new TypeError(`the ${what} must be a string, not ${describeValue(value)}${remedy}`);
}

/** Throws a `RangeError` unless an argument is a whole number from `least` to `most`. */
export function checkOffset(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(`the ${what} must be a whole number from ${least} to ${most}, not ${describeValue(value)}`);
}

/** Throws a `TypeError` for an option that is unknown or has a wrong value. `undefined` is always allowed. @beta */
export function checkOptions(options: unknown, types: Readonly<Record<string, OptionType>>, prefix = ""): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`the options must be an object, not ${describeValue(options)}`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(types, key)) {
      const near = suggest(key, Object.keys(types));
      const remedy = near ? `did you mean ${near}?` : `the options are ${listOf(Object.keys(types), "and")}`;
      throw new TypeError(`there is no option ${quote(prefix + key)}; ${remedy}`);
    }
    const wanted = unmet(types[key], value);
    if (wanted) throw new TypeError(`the option ${prefix}${key} must be ${wanted}, not ${describeValue(value)}`);
  }
}

function unmet(type: OptionType, value: unknown): string | undefined {
  if (typeof type !== "string") return type.some((one) => one === value) ? undefined : listOf(type.map(describeValue));
  if (type === "count") {
    return typeof value === "number" && value >= 1 && Math.floor(value) === value ? undefined : "a whole number from 1";
  }
  return typeof value === type && value !== null ? undefined : `${type === "object" ? "an" : "a"} ${type}`;
}
