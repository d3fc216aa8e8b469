import type { Position } from "../../base/position.js";
import type { Kind } from "../../program/tree.js";
import { FORMS, LAYOUT } from "../../program/tree.js";
import { type Action, checkFunctions, findFunction, ignoresSpan, type Span } from "./actions.js";
import { startOf, type TreeBuffer } from "./kinds.js";
import { sliceOf } from "./slice-of.js";

/** As much of a `ParsedText` as is needed here. Actions get all of it. */
interface Positions {
  position(offset: number): Position;
}

const { ENTRY, KIND_SHIFT, VALUED } = LAYOUT;
const { TEXT, SINGLE, OBJECT, MARK } = FORMS;

/** From this many numbers in a tree, finding the actions that need no span costs less than making their spans does. */
const LONG = 1 << 12;

/** An evaluation that has come as far as the entry `from`. */
export interface Progress {
  readonly from: number;
  /** The values that wait for a parent, and the entry of each. Slot 0 is a sentinel, whose entry is -1. */
  readonly values: unknown[];
  readonly owners: number[];
}

/** Runs actions over the entries `[0, length)`, which are already in the order that actions run in. */
export function evaluate(buffer: TreeBuffer, length: number, parsed: Positions, actions: unknown = {}): unknown {
  checkFunctions(actions, buffer.kinds, "action");
  return runActions(buffer, length, parsed, actions);
}

/** As `evaluate`, for actions that have been checked. A generated parser may have run the first of them itself. */
export function runActions(
  buffer: TreeBuffer,
  length: number,
  parsed: Positions,
  actions: object,
  { from, values, owners }: Progress = { from: 0, values: [undefined], owners: [-1] },
): unknown {
  const { entries, kinds, text } = buffer;
  const { list, forms } = kinds;
  /** By kind, looked up on first use; `null` where there is none. */
  const found = new Array<Action | null | undefined>(list.length);
  /** By kind: its action gets no span. Spans would be much of the garbage that an evaluation makes. */
  const spanless = new Array<boolean>(list.length);

  /** How much of `values` and `owners` is in use. */
  let depth = values.length;
  /** The end of the latest run of entries that end where an empty node sits. */
  let runEnd = 0;
  for (let at = from; at < length; at = (at + ENTRY) | 0) {
    const tag = entries[at];
    if (!(tag & VALUED)) continue;
    const number = tag >>> KIND_SHIFT;
    const form = forms[number];
    let action = found[number];
    if (action === undefined) {
      action = (form === MARK ? null : findFunction<Action>(actions, list[number].type)) ?? null;
      found[number] = action;
      spanless[number] = action !== null && length >= LONG && ignoresSpan(action);
    }

    const second = entries[(at + 1) | 0];
    const end = entries[(at + 2) | 0];
    let value: unknown;
    if (form === TEXT) value = text.slice(second, end);
    else if (form === SINGLE) {
      if (action === null) {
        owners[depth - 1] = at;
        continue;
      }
      value = [values[--depth]];
    } else if (form !== MARK) {
      const top = depth;
      while (owners[depth - 1] >= second) depth--;
      if (form === OBJECT) value = gather(buffer, list[number], values, owners, depth, top);
      else value = sliceOf(values, depth, top);
    }
    if (action !== null) {
      let start = form === TEXT ? second : startOf(entries, at);
      let stop = end;
      if (start === end) {
        // An empty node stays inside its parent. The first later entry with another end is an ancestor, if it ends sooner.
        if (runEnd <= at) for (runEnd = at; runEnd < length && entries[runEnd + 2] === end; ) runEnd += ENTRY;
        if (runEnd < length) start = stop = Math.min(end, entries[runEnd + 2]);
      }
      try {
        value = spanless[number] ? action(value) : action.call(actions, value, { start, end: stop }, parsed);
      } catch (error) {
        throw withPlace(error, { start, end: stop }, parsed);
      }
    }
    values[depth] = value;
    owners[depth++] = at;
  }
  return values[1];
}

/** The errors that got their `line` and `column` from an evaluation, so that an outer or later one may replace them. */
const placed = new WeakSet<object>();

/** Adds the place of a node to what its action threw. An error that brings a place of its own keeps that. */
export function withPlace(error: unknown, span: Span, parsed: Positions): unknown {
  if (typeof error !== "object" || error === null) return error;
  const ours = placed.has(error) || !("span" in error || "line" in error || "column" in error);
  if (ours) placed.add(error);
  const place = ours ? { span, ...parsed.position(span.start) } : "span" in error ? {} : { span };
  // `Reflect.set` leaves a frozen error as it is, where assigning would throw another.
  for (const [key, value] of Object.entries(place)) Reflect.set(error, key, value);
  return error;
}

/** The object of a node's fields, from the values `[from, to)`. */
function gather(
  { entries, kinds }: TreeBuffer,
  { fields }: Kind,
  values: unknown[],
  owners: number[],
  from: number,
  to: number,
) {
  const record: Record<string, unknown> = {};
  for (let index = 0; index < fields.length; index++) {
    const { name, many } = fields[index];
    let value: unknown = many ? [] : undefined;
    for (let at = from; at < to; at++) {
      const names = kinds.fieldsOf(entries[owners[at]]);
      if (names.length === 1 ? names[0] !== name : !names.includes(name)) continue;
      if (many) (value as unknown[]).push(values[at]);
      else value = values[at];
    }
    // A store site that sees few names is several times faster, so the first fields have sites of their own.
    if (name === "__proto__")
      Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
    else if (index === 0) record[name] = value;
    else if (index === 1) record[name] = value;
    else if (index === 2) record[name] = value;
    else record[name] = value;
  }
  return record;
}
