import { quickly } from "../builtins/evaluate.js";
import {
  type Cell,
  CONS,
  isFixed,
  pair,
  resolve,
  Struct,
  struct,
  substitute,
  Var,
  variablesIn,
} from "../terms/cell.js";
import type { Trail } from "../terms/trail.js";

// What a pattern stands for. They are not exported, since only then does V8 compile them to plain numbers.
/** The first use of a variable, which sets its slot. */
const NEW = 0;
/** A later use, which reads it. */
const SLOT = 1;
/** `cell`, a term without variables. */
const CONSTANT = 2;
/** A compound with `name`, `first` and `second`, such as a list. */
const PAIR = 3;
/** Any other, with `name` and `parts`. */
const COMPOUND = 4;
/** A copy of `cell`, whose variables in order stand for `parts`. It is the rest of a very large term. */
const TEMPLATE = 5;

type Kind = typeof NEW | typeof SLOT | typeof CONSTANT | typeof PAIR | typeof COMPOUND | typeof TEMPLATE;

/** A term in a clause, prepared so that it is matched without being built. The variables of a clause are its slots. */
export class Pattern {
  declare readonly kind: Kind;
  declare readonly slot: number;
  /** The slot that it reads, if it is a later use of a variable; and else -1. */
  declare readonly from: number;
  /** The term that it was made from. */
  declare readonly cell: Cell;
  declare readonly name: string;
  declare readonly parts: readonly Pattern[];
  declare readonly first: Pattern;
  declare readonly second: Pattern;
  /** It reads a slot, so what is built from it needs the occurs check. */
  declare readonly reads: boolean;

  constructor(kind: Kind, slot: number, cell: Cell, parts: readonly Pattern[] = []) {
    this.kind = kind;
    this.slot = slot;
    this.from = kind === SLOT ? slot : -1;
    this.cell = cell;
    this.name = cell instanceof Struct ? cell.name : "";
    this.parts = parts;
    this.first = parts[0] ?? this;
    this.second = parts[1] ?? this;
    this.reads = kind === SLOT || parts.some(({ reads }) => reads);
  }

  /** The pattern that reads a slot. */
  static reading(slot: number): Pattern {
    return new Pattern(SLOT, slot, 0);
  }

  /** The slots that it sets or reads. */
  get slots(): number[] {
    return this.kind === NEW || this.kind === SLOT ? [this.slot] : this.parts.flatMap(({ slots }) => slots);
  }

  /** The instruction that matches it: see `Action`. */
  get matcher(): "split" | "step" | "match" {
    if (this.kind !== PAIR || this.name !== CONS || this.second.kind !== NEW) return "match";
    return this.first.kind === NEW ? "split" : this.first.parts.length === 0 ? "step" : "match";
  }
}

/** The most compounds in one pattern. It bounds the recursion of the functions here, whatever the term. */
const MOST_COMPOUNDS = 100;
const FREE = { spend() {} };

/**
 * Makes the patterns of one clause, in the order in which they will run. The first slots are the arguments of the call,
 * which last while another clause may be tried. The next is the clause's mark: the number of choices that there were when
 * it was called.
 */
export class PatternMaker {
  /** The arguments of the head that have to be matched, by their index, in the order of matching. */
  readonly parameters = new Map<number, Pattern>();
  /** The slots so far. */
  slots: number;
  /** About how many compounds and arguments the patterns so far have. */
  size = 0;
  /** The variables whose slots are set by now, and the same in the order in which they were. */
  readonly #slotOf = new Map<Var, number>();
  readonly #order: Var[] = [];
  #budget = 0;

  /** @param input - The argument to match first. That of a grammar rule gives values to the others, which saves variables. */
  constructor(
    readonly head: readonly Cell[],
    input = 0,
  ) {
    this.slots = head.length + 1;
    const rest: number[] = [];
    for (const [at, cell] of head.entries()) {
      if (cell instanceof Var && !this.isSet(cell)) this.#set(cell, at);
      else if (at === input) rest.unshift(at);
      else rest.push(at);
    }
    for (const at of rest) this.parameters.set(at, this.pattern(head[at]));
  }

  pattern(cell: Cell): Pattern {
    this.#budget = MOST_COMPOUNDS;
    return this.#make(cell);
  }

  isSet(cell: Cell): boolean {
    return cell instanceof Var && this.#slotOf.has(cell);
  }

  /** Unifies a variable that has no value yet with one that has, by giving it that one's slot. It says if it could. */
  alias(variable: Cell, other: Cell): boolean {
    const slot = other instanceof Var ? this.#slotOf.get(other) : undefined;
    if (slot === undefined || !(variable instanceof Var) || this.isSet(variable)) return false;
    this.#set(variable, slot);
    return true;
  }

  /** Makes patterns that may not run, such as those of one branch: what they set does not count afterwards. */
  aside<Result>(make: () => Result): Result {
    const { length } = this.#order;
    const result = make();
    for (const variable of this.#order.splice(length)) this.#slotOf.delete(variable);
    return result;
  }

  #set(variable: Var, slot: number): Pattern {
    this.#slotOf.set(variable, slot);
    this.#order.push(variable);
    return new Pattern(NEW, slot, variable);
  }

  #make(cell: Cell): Pattern {
    this.size++;
    if (cell instanceof Var) {
      const slot = this.#slotOf.get(cell);
      return slot === undefined ? this.#set(cell, this.slots++) : new Pattern(SLOT, slot, cell);
    }
    if (!(cell instanceof Struct) || isFixed(cell)) return new Pattern(CONSTANT, 0, cell);
    const whole = this.#budget-- > 0;
    const parts = (whole ? cell.args : variablesIn(cell, FREE)).map((part) => this.#make(part));
    return new Pattern(!whole ? TEMPLATE : parts.length === 2 ? PAIR : COMPOUND, 0, cell, parts);
  }
}

// `build` and `match` are small so that V8 inlines them. What recurses is in `buildCompound` and `matchCompound`.

/** Makes the term that a pattern stands for, and gives it resolved. */
export function build(pattern: Pattern, slots: Cell[], trail: Trail): Cell {
  const { kind } = pattern;
  if (kind === SLOT) return resolve(slots[pattern.slot]);
  if (kind === CONSTANT) return pattern.cell;
  if (kind !== NEW) return buildCompound(pattern, slots, trail);
  const variable = trail.fresh();
  slots[pattern.slot] = variable;
  return variable;
}

function buildCompound(pattern: Pattern, slots: Cell[], trail: Trail): Struct {
  const { kind, name } = pattern;
  if (kind === PAIR) {
    const first = build(pattern.first, slots, trail);
    const second = build(pattern.second, slots, trail);
    const made = pair(name, first, second);
    // A new variable is to give way to its value: see `Var.home`.
    if (pattern.first.kind === NEW) (first as Var).home = made;
    if (pattern.second.kind === NEW) (second as Var).home = made;
    return made;
  }
  const parts = buildAll(pattern.parts, slots, trail, pattern.parts.length);
  if (kind === COMPOUND) return struct(name, parts);
  const values = new Map(variablesIn(pattern.cell, trail.payer).map((variable, at) => [variable, parts[at]]));
  return substitute(pattern.cell, (variable) => values.get(variable) as Cell, trail.payer) as Struct;
}

/** Builds terms at the start of a new array of some length. */
export function buildAll(patterns: readonly Pattern[], slots: Cell[], trail: Trail, length: number): Cell[] {
  const cells = new Array<Cell>(length);
  for (let at = 0; at < patterns.length; at++) cells[at] = build(patterns[at], slots, trail);
  return cells;
}

/** An argument of a call, in a list of them: its index, and the slot that it is read from or else -1. */
export interface Argument {
  readonly at: number;
  readonly from: number;
  readonly pattern: Pattern;
  readonly next: Argument | undefined;
}

/** @param inPlace - Leave out those that are read from the slot that they go to. */
export function argumentsOf(patterns: readonly Pattern[], inPlace: boolean): Argument | undefined {
  return patterns.reduceRight((next: Argument | undefined, pattern, at) => {
    const { from } = pattern;
    return inPlace && from === at ? next : { at, from, pattern, next };
  }, undefined);
}

/** Puts the arguments of a call at the start of `cells`. They are not resolved, since most are only passed on. */
export function pass(first: Argument | undefined, slots: Cell[], cells: Cell[], trail: Trail): void {
  for (let arg = first; arg !== undefined; arg = arg.next) {
    cells[arg.at] = arg.from >= 0 ? slots[arg.from] : build(arg.pattern, slots, trail);
  }
}

/** Unifies a pattern with a term. Only the parts of it that meet an unbound variable are built. */
export function match(pattern: Pattern, cell: Cell, slots: Cell[], trail: Trail): boolean {
  const { kind } = pattern;
  if (kind === SLOT) return trail.unify(slots[pattern.slot], cell);
  if (kind === CONSTANT) return trail.unify(pattern.cell, cell);
  if (kind !== NEW) return matchCompound(pattern, cell, slots, trail);
  slots[pattern.slot] = cell;
  return true;
}

function matchCompound(pattern: Pattern, given: Cell, slots: Cell[], trail: Trail): boolean {
  for (let cell = given; typeof cell === "object"; cell = cell.value) {
    if (cell.kind === "compound") {
      if (cell.name !== pattern.name) return false;
      if (pattern.kind !== PAIR) return matchArguments(pattern, cell, slots, trail);
      const { first, second } = pattern;
      return cell.arity === 2 && match(first, cell.first, slots, trail) && match(second, cell.second, slots, trail);
    }
    if (cell.kind !== "variable") break;
    if (cell.value === undefined) return bindCompound(pattern, cell, slots, trail);
  }
  return false;
}

function matchArguments(pattern: Pattern, cell: Struct, slots: Cell[], trail: Trail): boolean {
  if (pattern.kind === TEMPLATE) return trail.unify(buildCompound(pattern, slots, trail), cell);
  const { parts } = pattern;
  const { args } = cell;
  if (args.length !== parts.length) return false;
  for (let at = 0; at < parts.length; at++) if (!match(parts[at], args[at], slots, trail)) return false;
  return true;
}

function bindCompound(pattern: Pattern, variable: Var, slots: Cell[], trail: Trail): boolean {
  const value = buildCompound(pattern, slots, trail);
  if (pattern.reads && trail.occurs(variable, value)) return false;
  trail.bind(variable, value);
  return true;
}

/** The value of an expression if it needs only `quickly`, and else NaN. */
export function quickValue(pattern: Pattern, slots: readonly Cell[]): number {
  const { kind } = pattern;
  if (kind !== SLOT && kind !== CONSTANT) return quickOperation(pattern, slots);
  const cell = kind === SLOT ? resolve(slots[pattern.slot]) : pattern.cell;
  return typeof cell === "number" ? cell : Number.NaN;
}

function quickOperation({ kind, name, first, second, parts }: Pattern, slots: readonly Cell[]): number {
  if (kind === PAIR) return quickly(name, quickValue(first, slots), quickValue(second, slots));
  return kind === COMPOUND && name === "abs" && parts.length === 1 ? Math.abs(quickValue(first, slots)) : Number.NaN;
}
