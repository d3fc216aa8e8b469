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
 * parameter the type that you expect; `cfg generate` writes these types out.
 */
export type Actions = Readonly<Record<string, ((input: never, span: Span) => unknown) | undefined>>;

export type Action = (input: unknown, span: Span) => unknown;

/** The action for a name. What every object or class instance inherits is never one. */
export function findAction(actions: object, name: string): Action | undefined {
  if (name in Object.prototype && isBuiltIn(actions, name)) return undefined;
  const action: unknown = Reflect.get(actions, name);
  return typeof action === "function" ? (action as Action) : undefined;
}

function isBuiltIn(actions: object, name: string): boolean {
  let holder: object | null = actions;
  while (holder && !Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
  if (!holder || holder === actions) return false;
  const isRoot = Object.getPrototypeOf(holder) === null && Object.hasOwn(holder, "isPrototypeOf");
  return isRoot || (name === "constructor" && holder.constructor.prototype === holder);
}

/** For each grammar, its names, and the other keys of actions that were found to be no misspellings. */
const vetted = new WeakMap<Kinds, { names: Set<string>; strangers: Set<string> }>();

/** Catches the slips that would silently give wrong values. A class may have whatever other members it likes. */
export function checkActions(actions: unknown, kinds: Kinds): asserts actions is object {
  if (typeof actions !== "object" || actions === null) {
    throw new TypeError(`the actions must be an object of functions, not ${describeValue(actions)}`);
  }
  if (Object.getPrototypeOf(actions) !== Object.prototype) return;
  let known = vetted.get(kinds);
  if (!known) {
    known = { names: new Set(kinds.list.map(({ type }) => type)), strangers: new Set() };
    vetted.set(kinds, known);
  }
  const { names, strangers } = known;
  for (const key of Object.keys(actions)) {
    const action: unknown = Reflect.get(actions, key);
    if (typeof action !== "function") {
      if (action === undefined || !names.has(key)) continue;
      throw new TypeError(`the action ${quote(key)} must be a function, not ${describeValue(action)}`);
    }
    if (names.has(key) || strangers.has(key)) continue;
    const near = suggest(key, kinds.nodeless.includes(key) ? [] : names);
    if (near !== undefined && !Object.hasOwn(actions, near)) {
      throw new TypeError(`the grammar has nothing named ${quote(key)} for an action; did you mean ${quote(near)}?`);
    }
    strangers.add(key);
  }
}
