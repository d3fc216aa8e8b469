import { Fault } from "../fault.js";
import type { Meter } from "../meter.js";
import type { Operators } from "../syntax/operators.js";
import { type Style, write } from "../syntax/write.js";
import {
  type Cell,
  CONS,
  EMPTY,
  Float,
  isInteger,
  isStruct,
  resolve,
  Struct,
  sameAtomic,
  struct,
  Text,
  unlist,
  Var,
} from "../terms/cell.js";
import { type Folder, fold } from "../terms/fold.js";
import { compareCells } from "../terms/order.js";
import type { Shape } from "../terms/term.js";
import { Trail } from "../terms/trail.js";

/**
 * The attempts of a built-in that may have several answers. Each binds variables and says whether it succeeded; the
 * caller unbinds them before it asks for the next. An attempt that is known to be the last is returned, not yielded,
 * so that it leaves no choice behind.
 */
export type Attempts = Iterator<boolean, boolean>;

/** A predicate that is written in TypeScript. Its arguments are resolved. */
export type Builtin<In = Context> = (args: readonly Cell[], context: In) => boolean | Attempts;

/** An item of a list that a built-in makes, with a variable in it. */
const BYTES_PER_ITEM = 140;
const LONGEST_IN_MESSAGE = 60;

const WANTED = {
  atom: "an atom",
  atomic: "an atom, a string or a number",
  callable: "a goal",
  character: "a character or its code",
  compound: "a compound term",
  integer: "an integer",
  list: "a list",
  not_less_than_zero: "an integer that is not negative",
  number: "a number",
  pair: "a pair such as key-value",
};

const SHAPES: Folder<Cell, Shape> = {
  children(cell) {
    if (!isStruct(cell, CONS, 2)) return cell instanceof Struct ? cell.args.map(resolve) : undefined;
    const { items, tail } = unlist(cell);
    items.push(tail);
    return items;
  },
  leaf(cell) {
    if (typeof cell === "string") return { type: "atom", name: cell };
    if (isInteger(cell)) return { type: "integer", value: cell };
    if (cell instanceof Float) return { type: "float", value: cell.value };
    if (cell instanceof Text) return { type: "string", value: cell.value };
    return cell instanceof Var
      ? { type: "variable", name: `_${cell.age}` }
      : { type: "list", items: [], tail: undefined };
  },
  branch(cell, parts) {
    if (!isStruct(cell, CONS, 2)) return { type: "compound", name: (cell as Struct).name, args: parts };
    const tail = parts.pop();
    return { type: "list", items: parts, tail: tail?.type === "list" ? undefined : tail };
  },
};

const byAge = (a: Var, b: Var) => a.age - b.age;

/** A process on the board is copied with its variables numbered anew, so no order among them would last. */
function unordered(): never {
  const message = "two unbound variables have no order in a predicate that runs on the board";
  const remedy = 'bind them first, or declare ":- depth_first(name/arity)." for the predicate that has them';
  throw new Fault("unbound-argument", message, remedy).as("instantiation_error");
}

/** What a built-in can use: the bindings of its caller, and checks of its arguments. */
export class Context {
  readonly trail: Trail;

  constructor(
    readonly meter: Meter,
    readonly operators: Operators,
    readonly ordersVariables: boolean,
  ) {
    this.trail = new Trail(meter);
  }

  unify(a: Cell, b: Cell): boolean {
    return this.trail.unify(a, b);
  }

  compare(a: Cell, b: Cell): number {
    if (typeof a === "number" && typeof b === "number") return a - b;
    return compareCells(a, b, this.meter, this.ordersVariables ? byAge : unordered);
  }

  same(a: Cell, b: Cell): boolean {
    return typeof a === "object" || typeof b === "object"
      ? compareCells(a, b, this.meter, byAge) === 0
      : sameAtomic(a, b);
  }

  /** Pays for terms or characters whose number a program chose, and which may be too many to make. */
  reserve(count: number, bytesEach = BYTES_PER_ITEM): void {
    this.meter.spend(count);
    if (count > 1000) this.meter.check(count * bytesEach);
  }

  variables(count: number): Cell[] {
    this.reserve(count);
    return Array.from({ length: count }, () => this.trail.fresh());
  }

  write(cell: Cell, style: Style): string {
    // A term that shares its parts can be far longer as text than in memory.
    const longest = Math.min(this.meter.limits.memory / 8, this.meter.limits.work, 2 ** 27);
    const text = write(fold(resolve(cell), SHAPES), this.operators, longest, style);
    this.reserve(text.length, text.length > longest ? Number.POSITIVE_INFINITY : 2);
    return text;
  }

  /** A term for a message, cut short. */
  show(cell: Cell): string {
    return write(fold(resolve(cell), SHAPES), this.operators, LONGEST_IN_MESSAGE);
  }

  /** The fault for an argument that is not of the type that it must be. */
  wrong(cell: Cell, type: keyof typeof WANTED, wanted = WANTED[type]): Fault {
    return this.#mismatch("type_error", cell, type, wanted);
  }

  /** The fault for an argument that is of the right type, but not one of the values that it may have. */
  outside(cell: Cell, domain: string, wanted: string): Fault {
    return this.#mismatch("domain_error", cell, domain, wanted);
  }

  #mismatch(error: string, cell: Cell, kind: string, wanted: string): Fault {
    if (cell instanceof Var) {
      const message = `expected ${wanted}, found an unbound variable`;
      return new Fault("unbound-argument", message, "bind it in an earlier goal").as("instantiation_error");
    }
    const message = `expected ${wanted}, found ${this.show(cell)}`;
    return new Fault("wrong-type", message, "check the arguments and their order").as(struct(error, [kind, cell]));
  }

  integer(cell: Cell): number | bigint {
    if (!isInteger(cell)) throw this.wrong(cell, "integer");
    return cell;
  }

  natural(cell: Cell): number | bigint {
    const value = this.integer(cell);
    if (value < 0) throw this.wrong(cell, "not_less_than_zero");
    return value;
  }

  /** The items at the front of a term, and what follows them. */
  unlist(cell: Cell): { items: Cell[]; tail: Cell } {
    const parts = unlist(cell);
    this.meter.spend(parts.items.length);
    return parts;
  }

  /** The items of a proper list. */
  items(cell: Cell): Cell[] {
    const { items, tail } = this.unlist(cell);
    if (tail !== EMPTY) throw this.wrong(tail instanceof Var ? tail : cell, "list");
    return items;
  }
}
