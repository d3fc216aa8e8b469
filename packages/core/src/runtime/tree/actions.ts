import { describeValue } from "../../base/options.js";
import { quote } from "../../base/printable.js";
import { suggest } from "../../base/suggest.js";
import type { Kinds } from "./kinds.js";

/** The stretch of text that a rule or a token matched, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Functions by the name of a rule, a `->` name or a token. Only the grammar knows what each one gets, so give its first
 * parameter the type that you expect; `cfg generate` writes these types out. A third parameter gets a `ParsedText`.
 */
export type Actions = Readonly<Record<string, ((input: never, span: Span) => unknown) | undefined>>;

export type Action = (input: unknown, span?: Span, text?: unknown) => unknown;

/** How an arrow function begins that has no parameter but its first: a name, or a flat pattern of names. */
const UNARY_ARROW = /^(?:[\w$]+|\([\w$\s]*\)|\(\s*(?:\{[\w$\s,:]*\}|\[[\w$\s,]*\])\s*\))\s*=>/;

/**
 * Whether an action is sure to use neither `this` nor a second argument. Its `length` cannot tell: that leaves out
 * parameters with defaults, a rest, and `arguments`.
 */
export const ignoresSpan = (action: Action): boolean => UNARY_ARROW.test(Function.prototype.toString.call(action));

/** The action or visitor for a name. What every object or class instance inherits is never one. */
export function findFunction<Found>(functions: object, name: string): Found | undefined {
  if (name in Object.prototype && isBuiltIn(functions, name)) return undefined;
  const found: unknown = Reflect.get(functions, name);
  return typeof found === "function" ? (found as Found) : undefined;
}

const owns = (holder: object, name: string): boolean => Reflect.getOwnPropertyDescriptor(holder, name) !== undefined;

function isBuiltIn(functions: object, name: string): boolean {
  let holder: object | null = functions;
  while (holder && !owns(holder, name)) holder = Object.getPrototypeOf(holder);
  if (!holder || holder === functions) return false;
  const isRoot = Object.getPrototypeOf(holder) === null && owns(holder, "isPrototypeOf");
  return isRoot || (name === "constructor" && holder.constructor.prototype === holder);
}

/** Classes whose contents are no properties. They go by name, so that those of another realm count too. */
const CONTAINERS = ["Map", "WeakMap", "Set", "Array", "Promise"];

/** For each grammar, its names, and the other keys of actions that were found to be no misspellings. */
const vetted = new WeakMap<Kinds, { names: Set<string>; strangers: Set<string> }>();

/** Catches the slips that would silently give wrong values. A class may have whatever other members it likes. */
export function checkFunctions(
  functions: unknown,
  kinds: Kinds,
  role: "action" | "visitor",
): asserts functions is object {
  const wrong = (remedy = "") => {
    const wanted = role === "action" ? "the actions must be" : "a visitor must be a function or";
    return new TypeError(`${wanted} an object of functions, not ${describeValue(functions)}${remedy}`);
  };
  if (typeof functions !== "object" || functions === null) throw wrong();
  const prototype = Object.getPrototypeOf(functions);
  if (prototype !== Object.prototype) {
    const className: string = prototype?.constructor?.name;
    if (!CONTAINERS.includes(className) || Object.prototype.toString.call(functions) !== `[object ${className}]`)
      return;
    throw wrong(className === "Map" ? "; convert it with Object.fromEntries" : "");
  }
  let known = vetted.get(kinds);
  if (!known) {
    known = { names: new Set(kinds.list.map(({ type }) => type)), strangers: new Set() };
    vetted.set(kinds, known);
  }
  const { names, strangers } = known;
  for (const key of Object.keys(functions)) {
    const value: unknown = Reflect.get(functions, key);
    if (typeof value !== "function") {
      if (value === undefined || !names.has(key)) continue;
      throw new TypeError(`the ${role} ${quote(key)} must be a function, not ${describeValue(value)}`);
    }
    if (names.has(key) || strangers.has(key)) continue;
    const near = suggest(key, kinds.nodeless.includes(key) ? [] : names);
    if (near !== undefined && !owns(functions, near)) {
      const purpose = role === "action" ? "an action" : "a visitor";
      throw new TypeError(`the grammar has nothing named ${quote(key)} for ${purpose}; did you mean ${quote(near)}?`);
    }
    strangers.add(key);
  }
}
