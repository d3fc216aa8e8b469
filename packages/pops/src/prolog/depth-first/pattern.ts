import { quickly } from "../builtins/evaluate.js";
import {
  type Cell,
  isCompound,
  isFixed,
  isVar,
  pair,
  resolve,
  Struct,
  sameAtomic,
  struct,
  substitute,
  Var,
  variablesIn,
} from "../terms/cell.js";
import type { Trail } from "../terms/trail.js";

/**
 * What a pattern stands for:
 * - `new`: the first use of a variable, which sets its slot.
 * - `slot`: a later use, which reads it.
 * - `constant`: `cell`, a term without variables.
 * - `pair`: a compound with `name`, `first` and `second`, such as a list.
 * - `compound`: any other, with `name` and `parts`.
 * - `template`: a copy of `cell`, whose variables in order stand for `parts`. It is the rest of a very large term.
 */
type Kind = "new" | "slot" | "constant" | "pair" | "compound" | "template";

/** A term in a clause, prepared so that it is matched without being built. The variables of a clause are its slots. */
export class Pattern {
  declare readonly kind: Kind;
  declare readonly slot: number;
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
    this.cell = cell;
    this.name = cell instanceof Struct ? cell.name : "";
    this.parts = parts;
    this.first = parts[0] ?? this;
    this.second = parts[1] ?? this;
    this.reads = kind === "slot" || parts.some(({ reads }) => reads);
  }
}

/** The most compounds in one pattern. It bounds the recursion of the functions here, whatever the term. */
const MOST_COMPOUNDS = 100;
const FREE = { spend() {} };

/**
 * Makes the patterns of one clause, in the order in which they will run. The first slots are the arguments of the call,
 * which are never overwritten. The next is the clause's mark: the number of choices that there were when it was called.
 */
export class PatternMaker {
  readonly head: readonly Pattern[];
  /** The slots so far. */
  slots: number;
  /** About how many compounds and arguments the patterns so far have. */
  size = 0;
  readonly #slotOf = new Map<Var, number>();
  /** The variables whose slots are set by now, and the same in the order in which they were. */
  readonly #set = new Set<Var>();
  readonly #order: Var[] = [];
  #budget = 0;

  constructor(head: readonly Cell[]) {
    this.slots = head.length + 1;
    this.head = head.map((cell, at) => {
      if (cell instanceof Var && !this.#set.has(cell)) this.#slotOf.set(cell, at);
      return this.pattern(cell);
    });
  }

  pattern(cell: Cell): Pattern {
    this.#budget = MOST_COMPOUNDS;
    return this.#make(cell);
  }

  isSet(cell: Cell): boolean {
    return cell instanceof Var && this.#set.has(cell);
  }

  /** Makes patterns that may not run, such as those of one branch: what they set does not count afterwards. */
  aside<Result>(make: () => Result): Result {
    const { length } = this.#order;
    const result = make();
    for (const variable of this.#order.splice(length)) this.#set.delete(variable);
    return result;
  }

  #make(cell: Cell): Pattern {
    this.size++;
    if (cell instanceof Var) {
      const slot = this.#slotOf.get(cell) ?? this.slots++;
      if (this.#set.has(cell)) return new Pattern("slot", slot, cell);
      this.#slotOf.set(cell, slot);
      this.#set.add(cell);
      this.#order.push(cell);
      return new Pattern("new", slot, cell);
    }
    if (!(cell instanceof Struct) || isFixed(cell)) return new Pattern("constant", 0, cell);
    const whole = this.#budget-- > 0;
    const parts = (whole ? cell.args : variablesIn(cell, FREE)).map((part) => this.#make(part));
    return new Pattern(!whole ? "template" : parts.length === 2 ? "pair" : "compound", 0, cell, parts);
  }
}

// `build` and `match` are small so that V8 inlines them. What recurses is in `buildCompound` and `matchCompound`.

/** Makes the term that a pattern stands for, and gives it resolved. */
export function build(pattern: Pattern, slots: Cell[], trail: Trail): Cell {
  const { kind } = pattern;
  if (kind === "slot") return resolve(slots[pattern.slot]);
  if (kind === "constant") return pattern.cell;
  if (kind !== "new") return buildCompound(pattern, slots, trail);
  const variable = trail.fresh();
  slots[pattern.slot] = variable;
  return variable;
}

function buildCompound(pattern: Pattern, slots: Cell[], trail: Trail): Struct {
  const { kind, name } = pattern;
  if (kind === "pair") return pair(name, build(pattern.first, slots, trail), build(pattern.second, slots, trail));
  const parts = buildAll(pattern.parts, slots, trail, pattern.parts.length);
  if (kind === "compound") return struct(name, parts);
  const values = new Map(variablesIn(pattern.cell, trail.payer).map((variable, at) => [variable, parts[at]]));
  return substitute(pattern.cell, (variable) => values.get(variable) as Cell, trail.payer) as Struct;
}

/** Builds terms at the start of a new array of some length. */
export function buildAll(patterns: readonly Pattern[], slots: Cell[], trail: Trail, length: number): Cell[] {
  const cells = new Array<Cell>(length);
  for (let at = 0; at < patterns.length; at++) cells[at] = build(patterns[at], slots, trail);
  return cells;
}

/** Unifies a pattern with a term. Only the parts of it that meet an unbound variable are built. */
export function match(pattern: Pattern, cell: Cell, slots: Cell[], trail: Trail): boolean {
  const { kind } = pattern;
  if (kind === "slot") return trail.unify(slots[pattern.slot], cell);
  if (kind === "constant") return trail.unify(pattern.cell, cell);
  if (kind !== "new") return matchCompound(pattern, resolve(cell), slots, trail);
  slots[pattern.slot] = cell;
  return true;
}

function matchCompound(pattern: Pattern, cell: Cell, slots: Cell[], trail: Trail): boolean {
  if (isVar(cell)) {
    const value = buildCompound(pattern, slots, trail);
    if (pattern.reads && trail.occurs(cell, value)) return false;
    trail.bind(cell, value);
    return true;
  }
  if (!isCompound(cell) || cell.name !== pattern.name) return false;
  if (pattern.kind === "pair") {
    return (
      cell.arity === 2 &&
      match(pattern.first, cell.first, slots, trail) &&
      match(pattern.second, cell.second, slots, trail)
    );
  }
  if (pattern.kind === "template") return trail.unify(buildCompound(pattern, slots, trail), cell);
  return cell.arity === pattern.parts.length && matchAll(pattern.parts, cell.args, slots, trail);
}

export function matchAll(patterns: readonly Pattern[], cells: readonly Cell[], slots: Cell[], trail: Trail): boolean {
  for (let at = 0; at < patterns.length; at++) if (!match(patterns[at], cells[at], slots, trail)) return false;
  return true;
}

/** Whether a resolved term may unify with a term of a clause, by their names and those of their first arguments. */
export function mayMatch(written: Cell, cell: Cell): boolean {
  if (isVar(cell)) return true;
  if (!isCompound(written)) return sameAtomic(written, cell);
  if (!isCompound(cell) || written.name !== cell.name) return false;
  const { first } = written;
  if (isVar(first)) return true;
  const other = resolve(cell.first);
  return (
    isVar(other) || (isCompound(first) ? isCompound(other) && first.name === other.name : sameAtomic(first, other))
  );
}

/** The value of an expression if it needs only `quickly`, and else NaN. */
export function quickValue(pattern: Pattern, slots: readonly Cell[]): number {
  const { kind } = pattern;
  if (kind !== "slot" && kind !== "constant") return quickOperation(pattern, slots);
  const cell = kind === "slot" ? resolve(slots[pattern.slot]) : pattern.cell;
  return typeof cell === "number" ? cell : Number.NaN;
}

function quickOperation({ kind, name, first, second, parts }: Pattern, slots: readonly Cell[]): number {
  if (kind === "pair") return quickly(name, quickValue(first, slots), quickValue(second, slots));
  return kind === "compound" && name === "abs" && parts.length === 1 ? Math.abs(quickValue(first, slots)) : Number.NaN;
}
