import {
  type Covering,
  findFunction,
  firstOf,
  flatTree,
  type Kinds,
  LAYOUT,
  type Places,
  Pool,
  runActions,
  type Stages,
  TokenBuffer,
  type Tree,
  withPlace,
} from "@cfg/core/internal/runtime";

const { ENTRY, VALUED } = LAYOUT;

/*
 * The parse that a generated recursive descent has under way. Generated code is linked into the same scope as this file,
 * and reads and writes these variables by name: V8 reaches a `var` faster than a `let` or a property.
 *
 * A descent either builds a tree in `entries`, as core's builder would, or is `evaluating`: it runs each action as soon
 * as its node ends, and stores neither tokens nor entries.
 */
export var text = "";
export var kinds: Kinds;
export var space: Space;
/** The text for the unrolled lexer; see `encode`. */
export var codes: Uint8Array;
/** The next token, where it starts and ends, and where the token before it ended. */
export var token = 0;
export var start = 0;
export var end = 0;
export var last = 0;
/** Where core's lexer has cut the text up: the index of the token after the next. */
var cursor = 0;
export var evaluating = false;
/** How much is in use of `values` while evaluating, and otherwise of `entries`. */
export var top = 0;
export var entries: Int32Array<ArrayBuffer>;
export var covering: Covering | undefined;
export var actions: object;
export var parsed: Places;
/** The values that wait for a parent; and for each, a bit for every field that covers it from inside a group or list. */
export var values: unknown[];
export var labels: number[];
/** How many values have been made. Each stands for an entry of the tree, so core can take over from here. */
export var made = 0;
/** The span of the latest action, for what it may throw. Before the first, `spanEnd` is -1. */
export var spanStart = 0;
export var spanEnd = 0;
/** Descents under way. There are several while an action parses. */
export var nesting = 0;

/** Calls may nest this deep. Beyond it the table, which has a stack of its own, takes over. */
export const DEEPEST = 400;

/** The reasons to halt, which generated code throws. First, a syntax error. */
export const REJECTED = {};
/** Calls nest as deep as is safe, or the unrolled lexer has read much in vain. */
export const NEEDS_TABLE = {};
/** An empty node is to be evaluated, and its span depends on whether its parent goes on. */
export const NEEDS_TREE = {};

/** The code that was generated for a grammar. */
export interface Descent {
  /** Gets the lexer ready, and goes to the first token. */
  begin(stages: Stages): void;
  /** Parses the start rule. */
  root(depth: number): void;
}

/** Where and why a descent halted, and how far its evaluation had come. */
export class Halt {
  readonly start = start;
  readonly end = end;
  readonly values = values.slice(0, evaluating ? top : 0);
  readonly made = made;
  readonly reason: object;

  constructor(reason: object) {
    this.reason = reason;
  }
}

/** The buffers that are kept from one parse to the next. */
class Space {
  codes = new Uint8Array(0);
  entries = new Int32Array(256 * ENTRY);
  /** Holds all tokens if core's lexer cuts them, and otherwise only the skipped ones. */
  tokens: TokenBuffer | undefined;

  get bytes(): number {
    return this.codes.length + this.entries.byteLength + (this.tokens?.types.byteLength ?? 0);
  }
}

const spaces = new Pool(() => new Space());
const NO_ACTIONS = {};

/**
 * Parses a text, with actions if they are given and otherwise into entries. If the text is a sentence, it gives what
 * `conclude` makes of the variables above.
 */
export function descend<Result>(
  descent: Descent,
  stages: Stages,
  source: string,
  conclude: () => Result,
  evaluation?: { readonly actions: object; readonly parsed: Places },
): Result | Halt {
  const resumeOuter = nesting++ > 0 && suspend();
  text = source;
  kinds = stages.builder.kinds;
  space = spaces.take();
  entries = space.entries;
  evaluating = evaluation !== undefined;
  actions = evaluation?.actions ?? NO_ACTIONS;
  if (evaluation) parsed = evaluation.parsed;
  // With a value in it, the array never changes its kind of elements.
  values = [undefined];
  labels = [];
  covering = undefined;
  top = made = cursor = token = start = end = 0;
  spanEnd = -1;
  try {
    descent.begin(stages);
    descent.root(0);
    return token === 0 ? conclude() : new Halt(REJECTED);
  } catch (thrown) {
    if (thrown === REJECTED || thrown === NEEDS_TABLE || thrown === NEEDS_TREE) return new Halt(thrown as object);
    throw evaluating && spanEnd >= 0 ? withPlace(thrown, { start: spanStart, end: spanEnd }, parsed) : thrown;
  } finally {
    nesting--;
    space.entries = entries;
    spaces.give(space);
    if (resumeOuter) resumeOuter();
    else release();
  }
}

/** Saves the parse whose action is running. Gives a function that puts it back. */
function suspend(): () => void {
  const objects = [text, kinds, space, codes, entries, covering, actions, parsed, values, labels, evaluating] as const;
  const numbers = [token, start, end, last, cursor, top, made, spanStart, spanEnd];
  return () => {
    [text, kinds, space, codes, entries, covering, actions, parsed, values, labels, evaluating] = objects;
    [token, start, end, last, cursor, top, made, spanStart, spanEnd] = numbers;
  };
}

/** Lets go of all that may be large. */
function release(): void {
  text = "";
  space = codes = entries = actions = parsed = values = labels = undefined as never;
}

/** An empty buffer for this parse's tokens. */
export function clearTokens(): TokenBuffer {
  space.tokens ??= new TokenBuffer();
  space.tokens.clear();
  return space.tokens;
}

/** Goes to the next of the tokens that core's lexer has cut. */
export function advanceInBuffer(): void {
  const { types, starts, ends } = space.tokens as TokenBuffer;
  const at = cursor++;
  last = end;
  token = types[at];
  start = starts[at];
  end = ends[at];
}

/** Of those tokens, the one that comes so many after the next. */
export const peekInBuffer = (ahead: number): number => (space.tokens as TokenBuffer).types[cursor + ahead - 1];

export function addEntry(tag: number, second: number, to: number): void {
  const at = top;
  if (at === entries.length) growEntries();
  entries[at] = tag;
  entries[at + 1] = second;
  entries[at + 2] = to;
  top = at + ENTRY;
}

/** Apart from `addEntry`, to keep that small enough to be inlined everywhere. */
function growEntries(): void {
  const full = entries;
  entries = new Int32Array(2 * top);
  entries.set(full);
}

/** Puts the fields `bits` on the children that have values among the entries `[from, to)`, which have none yet. */
export function coverBare(from: number, to: number, bits: number): void {
  for (let at = to - ENTRY; at >= from; at = firstOf(entries, at) - ENTRY)
    if (entries[at] & VALUED) entries[at] |= bits;
}

const NONE_SKIPPED = { skipped: new Int32Array(0), skippedLength: 0 };

/** The tree that has been built. */
export function keepTree(): Tree {
  return flatTree({ kinds, text, entries: entries.slice(0, top) }, space.tokens ?? NONE_SKIPPED);
}

/** Whether a name that every object inherits, such as `constructor`, is that of an action. */
export const hasAction = (name: string): boolean => findFunction(actions, name) !== undefined;

/** Marks `values[from..to)` as belonging to the fields `bits`. */
export function label(from: number, to: number, bits: number): void {
  while (labels.length < to) labels.push(0);
  for (let at = from; at < to; at++) labels[at] |= bits;
}

/** The values from `from` on that belong to the field `bit`. */
export function labelled(from: number, bit: number): unknown[] {
  const found: unknown[] = [];
  for (let at = from; at < top && at < labels.length; at++) if (labels[at] & bit) found.push(values[at]);
  return found;
}

/** In the midst of evaluating, has a rule's function build entries from 0 on. Gives how many numbers they take. */
export function buildSubtree(rule: (depth: number) => void, depth: number): number {
  const waiting = top;
  evaluating = false;
  top = 0;
  covering?.forget(0);
  try {
    rule(depth);
    // Only an empty node ends after the last token.
    if (entries[top - 1] > last) throw NEEDS_TREE;
    return top;
  } finally {
    evaluating = true;
    top = waiting;
  }
}

/** Gives a rule its value by way of its subtree, where the values of its children are not enough. */
export function evaluateSubtree(rule: (depth: number) => void, depth: number): void {
  const length = buildSubtree(rule, depth);
  for (let at = 0; at < length; at += ENTRY) if (entries[at] & VALUED) made++;
  // Core gives the place of what an action throws here.
  evaluating = false;
  const value = runActions({ kinds, text, entries }, length, parsed, actions);
  evaluating = true;
  values[top++] = value;
}
