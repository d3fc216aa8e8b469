import { type Folder, fold } from "./fold.js";

/*
 * Terms have two forms. The board keeps them in a `Store`, where they never change and equal terms are one integer.
 * Depth-first search and the built-ins work on cells, whose variables are bound in place and which the garbage collector
 * frees. `transfer.ts` turns each form into the other.
 *
 * The fields of `Var` and `Struct` are only declared, since a class field would be written twice for each new object.
 */

/** A term. A string is an atom, a number is a safe integer, and a bigint is any larger integer. The only symbol is `EMPTY`. */
export type Cell = string | number | bigint | symbol | Float | Text | Var | Struct;

/** The empty list, which is not the atom `'[]'`. */
export const EMPTY: symbol = Symbol();
/** The name of a list's compounds. */
export const CONS = "[|]";

export class Float {
  constructor(readonly value: number) {}

  get kind() {
    return "float" as const;
  }
}

/** A Prolog string. */
export class Text {
  constructor(readonly value: string) {}

  get kind() {
    return "text" as const;
  }
}

/** A call of `dif/2` that is not decided yet. It is in force while `posted` is bound. */
export interface Disequality {
  readonly left: Cell;
  readonly right: Cell;
  readonly posted: Var;
}

export class Var {
  declare value: Cell | undefined;
  /** Counts up as variables are made. It gives them their standard order, and tells which are older than a choice. */
  declare readonly age: number;
  /** What must be checked when it is bound. */
  declare watchers: readonly Disequality[] | undefined;
  /**
   * The pair in which it was made, if it was. Once it is bound for good, its value takes its place there, which is known
   * as shunting. So a list that was built from the front is one object for each item too.
   */
  declare home: Struct | undefined;

  constructor(age: number) {
    this.value = undefined;
    this.age = age;
    this.watchers = undefined;
    this.home = undefined;
  }

  get kind() {
    return "variable" as const;
  }
}

/** Values of `Struct.ground`. */
const UNKNOWN = 0;
const GROUND = -1;

export class Struct {
  declare readonly name: string;
  /** The number of arguments; or if there are more than two, all of them. Each field costs on every item of a list. */
  declare private readonly shape: number | readonly Cell[];
  /** The first two arguments, so that a list is one object for each item. With one argument, `second` is 0. */
  declare first: Cell;
  /** In the list for a long text, it may be a function that makes the rest: see `textList`. */
  declare private rest: Cell | (() => Cell);
  /**
   * What is known of the variables in it, so that a long list need not be searched again and again. `GROUND`: it never
   * had any. A positive number: the same, and this is its term in the store. A variable: it has no unbound ones for as
   * long as that variable is bound.
   */
  declare ground: number | Var;

  constructor(name: string, shape: number | readonly Cell[], first: Cell, second: Cell | (() => Cell)) {
    this.name = name;
    this.shape = shape;
    this.first = first;
    this.rest = second;
    this.ground = UNKNOWN;
  }

  get kind() {
    return "compound" as const;
  }

  get second(): Cell {
    const { rest } = this;
    return typeof rest === "function" ? this.readOn(rest) : rest;
  }

  /** Apart from `second`, so that V8 inlines that. */
  private readOn(make: () => Cell): Cell {
    this.rest = make();
    return this.rest;
  }

  /** Puts the value of a variable whose `home` this is in its place. */
  shunt(variable: Var, value: Cell): void {
    if (this.rest === variable) this.rest = value;
    else this.first = value;
  }

  /** Whether reading `second` would make more of a list. */
  get unread(): boolean {
    return typeof this.rest === "function";
  }

  get arity(): number {
    return typeof this.shape === "number" ? this.shape : this.shape.length;
  }

  /** All the arguments, if there are more than two. */
  get many(): readonly Cell[] | undefined {
    return typeof this.shape === "number" ? undefined : this.shape;
  }

  get args(): readonly Cell[] {
    return this.many ?? (this.arity === 1 ? [this.first] : [this.first, this.second]);
  }
}

/** These two are quicker than `instanceof`, for the loops in which that matters. */
export const isVar = (cell: Cell): cell is Var => typeof cell === "object" && cell.kind === "variable";
export const isCompound = (cell: Cell): cell is Struct => typeof cell === "object" && cell.kind === "compound";

/** Follows bound variables, to an unbound one or to a term that is no variable. */
export function resolve(cell: Cell): Cell {
  while (typeof cell === "object" && cell.kind === "variable" && cell.value !== undefined) cell = cell.value;
  return cell;
}

/** Whether a term is known to hold no variable, bound or not. Backtracking cannot change such a term. */
export const isFixed = (cell: Cell): boolean =>
  isCompound(cell) ? typeof cell.ground === "number" && cell.ground !== UNKNOWN : !isVar(cell);

export const isStruct = <Name extends string>(cell: Cell, name: Name, arity: number): cell is Struct & { name: Name } =>
  isCompound(cell) && cell.name === name && cell.arity === arity;

/** A term, resolved, if it is a list with an item. `CONS` is spelt out, since V8 would look it up at each call. */
export function asList(given: Cell): Struct | undefined {
  for (let cell: Cell | undefined = given; typeof cell === "object"; cell = cell.value) {
    if (cell.kind === "compound") return cell.name === "[|]" && cell.arity === 2 ? cell : undefined;
    if (cell.kind !== "variable") break;
  }
  return undefined;
}

export const isInteger = (cell: Cell): cell is number | bigint => typeof cell === "number" || typeof cell === "bigint";
export const isNumber = (cell: Cell): cell is number | bigint | Float => isInteger(cell) || cell instanceof Float;

/** Whether two resolved terms, of which one at least is atomic, are the same. */
export function sameAtomic(a: Cell, b: Cell): boolean {
  // Each comparison sees one type, and so is compiled for it.
  if (typeof a === "number") return typeof b === "number" && a === b;
  if (typeof a === "string") return typeof b === "string" && a === b;
  if (typeof a === "symbol") return typeof b === "symbol";
  if (a instanceof Float) return b instanceof Float && Object.is(a.value, b.value);
  return a instanceof Text ? b instanceof Text && a.value === b.value : a === b;
}

export function integerCell(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export const pair = (name: string, first: Cell, second: Cell) => new Struct(name, 2, first, second);

export function struct(name: string, args: readonly Cell[]): Struct {
  const { length } = args;
  const made = new Struct(name, length > 2 ? args : length, args[0], length > 1 ? args[1] : 0);
  for (let at = 0; at < length; at++) if (!isFixed(args[at])) return made;
  made.ground = GROUND;
  return made;
}

/** A list of one item more. */
export function cons(item: Cell, rest: Cell): Struct {
  const list = pair(CONS, item, rest);
  if (isFixed(item) && isFixed(rest)) list.ground = GROUND;
  return list;
}

export function listCell(items: readonly Cell[], tail: Cell = EMPTY): Cell {
  let list = tail;
  for (let at = items.length - 1; at >= 0; at--) list = cons(items[at], list);
  return list;
}

/** The characters of a text that are made into a list at a time. */
const CHUNK = 256;

/**
 * The list of the characters of a text, from the index `from` on. It is made a chunk at a time, as it is read, so a
 * grammar that has done with the start of its input holds only the chunk that it is at.
 */
export function textList(text: string, as: "codes" | "chars", from = 0): Cell {
  const startsPair = (at: number) => at >= 0 && (text.codePointAt(at) as number) > 0xffff;
  let end = Math.min(from + CHUNK, text.length);
  if (startsPair(end - 1)) end++;
  let list: Cell | (() => Cell) = end === text.length ? EMPTY : () => textList(text, as, end);
  for (let at = end - 1; at >= from; at--) {
    let code = text.charCodeAt(at);
    if (code >= 0xdc00 && startsPair(at - 1)) code = text.codePointAt(--at) as number;
    const made: Struct = new Struct(CONS, 2, as === "codes" ? code : String.fromCodePoint(code), list);
    made.ground = GROUND;
    list = made;
  }
  return list as Cell;
}

/** The resolved items at the front of a term, and what follows them: `EMPTY` if it is a proper list. */
export function unlist(cell: Cell): { items: Cell[]; tail: Cell } {
  const items: Cell[] = [];
  let tail = resolve(cell);
  for (; isStruct(tail, CONS, 2); tail = resolve(tail.second)) items.push(resolve(tail.first));
  return { items, tail };
}

/** What pays for the parts of a term that are visited. */
export interface Payer {
  spend(steps: number): void;
}

/** A term with its bindings applied and each unbound variable replaced. Parts that were shared stay shared. */
export function substitute(cell: Cell, replace: (variable: Var) => Cell, payer: Payer): Cell {
  const root = resolve(cell);
  if (isFixed(root)) return root;
  const copier: Folder<Cell, Cell> = {
    children: (node) => (node instanceof Struct && !isFixed(node) ? node.args.map(resolve) : undefined),
    leaf: (node) => (node instanceof Var ? replace(node) : node),
    branch(node, args) {
      payer.spend(args.length);
      // An array that grew by `push` has room for sixteen more items; its copy has none.
      return struct((node as Struct).name, args.slice());
    },
  };
  return fold(root, copier);
}

/** The unbound variables of a term, from left to right. */
export function variablesIn(cell: Cell, payer: Payer): Var[] {
  const found: Var[] = [];
  const seen = new Set<Cell>();
  const pending = [cell];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const part = resolve(next);
    if (isFixed(part) || seen.has(part)) continue;
    seen.add(part);
    if (part instanceof Var) found.push(part);
    else if (part instanceof Struct) {
      payer.spend(part.args.length);
      for (let at = part.args.length - 1; at >= 0; at--) pending.push(part.args[at]);
    }
  }
  return found;
}
