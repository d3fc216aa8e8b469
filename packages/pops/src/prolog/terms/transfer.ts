import {
  type Cell,
  CONS,
  cons,
  EMPTY,
  Float,
  isStruct,
  type Payer,
  resolve,
  Struct,
  struct,
  Text,
  Var,
} from "./cell.js";
import { type Folder, fold } from "./fold.js";
import { isCompound, isGround, isVariable, NIL, SMALL, type Store, variable } from "./store.js";

/** With its arguments and its entry in the map. */
const BYTES_PER_GROUND_TERM = 140;
/** Fewer than a `Map` can hold. */
const MOST_GROUND_TERMS = 8_000_000;
/** A term with so few parts, as most arguments of built-ins have, is quicker to convert by recursion than to look up. */
const FEW_PARTS = 12;
const RECENT = 64;
/** The items of a list that are frozen in one go. Only where a run starts is a shared tail noticed. */
const RUN = 64;

/** Makes cells from the terms of a store. A large ground compound is made once, so the rest of an input costs nothing. */
export class Thawer {
  readonly #ground = new Map<number, Cell>();
  /** Linked ground compounds that were made lately, each in the slot that the low bits of its address name. */
  readonly #recent = new Array<Struct | undefined>(RECENT);

  /** @param linked - Whether the cells will only ever be frozen into this store or a copy of it. */
  constructor(
    readonly store: Store,
    readonly linked = true,
  ) {}

  get bytes(): number {
    return BYTES_PER_GROUND_TERM * this.#ground.size;
  }

  /** @param variables - The cell of each variable, by its number. Those that are missing are added, from `fresh`. */
  thaw(term: number, variables: Cell[], fresh: () => Var): Cell {
    if (isVariable(term)) {
      variables[term >> 3] ??= fresh();
      return variables[term >> 3];
    }
    if (!isCompound(term)) return this.#atomic(term);
    const recent = this.#recent[(term >> 3) % RECENT];
    if (recent?.ground === term) return recent;
    if (this.#spare(term, FEW_PARTS) >= 0) return this.#small(term, variables, fresh);
    return this.#ground.get(term) ?? this.#large(term, variables, fresh);
  }

  /** What is left of a number of parts after those of a term are taken off; negative if it has more. */
  #spare(term: number, parts: number): number {
    const arity = this.store.arity(term);
    let left = parts - arity;
    for (let at = 0; at < arity && left >= 0; at++) left = this.#spare(this.store.arg(term, at), left);
    return left;
  }

  #small(term: number, variables: Cell[], fresh: () => Var): Cell {
    if (!isCompound(term)) return this.thaw(term, variables, fresh);
    const { store } = this;
    if (store.isCons(term)) {
      const item = this.#small(store.arg(term, 0), variables, fresh);
      return this.#link(term, cons(item, this.#small(store.arg(term, 1), variables, fresh)));
    }
    const args = new Array<Cell>(store.arity(term));
    for (let at = 0; at < args.length; at++) args[at] = this.#small(store.arg(term, at), variables, fresh);
    return this.#struct(term, args);
  }

  #large(term: number, variables: Cell[], fresh: () => Var): Cell {
    const { store } = this;
    const ground = this.#ground;
    if (ground.size > MOST_GROUND_TERMS) ground.clear();
    return fold<number, Cell>(term, {
      children: (part) => (isCompound(part) && !ground.has(part) ? store.args(part) : undefined),
      leaf: (part) => (isCompound(part) ? (ground.get(part) as Cell) : this.thaw(part, variables, fresh)),
      branch: (part, args) => {
        const cell = this.#struct(part, args.slice());
        if (isGround(part)) ground.set(part, cell);
        return cell;
      },
    });
  }

  #struct(term: number, args: readonly Cell[]): Struct {
    return this.#link(term, struct(this.store.nameOf(term) ?? "", args));
  }

  /** Lets a ground cell remember its term, so that freezing it costs nothing. */
  #link(term: number, cell: Struct): Struct {
    if (!isGround(term) || !this.linked) return cell;
    cell.ground = term;
    this.#recent[(term >> 3) % RECENT] = cell;
    return cell;
  }

  #atomic(term: number): Cell {
    if ((term & 7) === SMALL) return term >> 3;
    const { type, value } = this.store.constants[term >> 3];
    if (type === "float") return new Float(value);
    return type === "string" ? new Text(value) : type === "nil" ? EMPTY : value;
  }
}

const isUnstored = (cell: Cell): cell is Struct =>
  cell instanceof Struct && !(typeof cell.ground === "number" && cell.ground > 0);

/** Makes terms of a store from cells. One freezer is one numbering of variables, and none may be bound meanwhile. */
export class Freezer implements Folder<Cell, number> {
  /** The unbound variables that it has met, by their numbers. */
  readonly variables: Var[] = [];
  #numbers: Map<Var, number> | undefined;
  /** The parts that may still be frozen by recursion; and the compounds that have been folded since those ran out. */
  #spare = FEW_PARTS;
  #folded: Map<Cell, number> | undefined;

  constructor(
    readonly store: Store,
    readonly payer: Payer,
  ) {}

  freeze(cells: readonly Cell[]): number[] {
    const terms = new Array<number>(cells.length);
    for (let at = 0; at < cells.length; at++) terms[at] = this.#term(resolve(cells[at]));
    return terms;
  }

  #term(cell: Cell): number {
    if (!isUnstored(cell)) return this.leaf(cell);
    this.#spare -= cell.arity;
    if (this.#spare >= 0) {
      if (cell.arity !== 2) return this.branch(cell, this.freeze(cell.args));
      return this.branch(cell, [this.#term(resolve(cell.first)), this.#term(resolve(cell.second))]);
    }
    this.#folded ??= new Map();
    return fold<Cell, number>(cell, this, this.#folded);
  }

  children(cell: Cell): Cell[] | undefined {
    if (!isUnstored(cell)) return undefined;
    if (!isStruct(cell, CONS, 2)) return cell.args.map(resolve);
    // A run of items, and then the rest of the list.
    const parts: Cell[] = [];
    let rest: Cell = cell;
    do {
      parts.push(resolve(rest.first));
      rest = resolve(rest.second);
    } while (parts.length < RUN && isStruct(rest, CONS, 2) && isUnstored(rest) && !this.#folded?.has(rest));
    parts.push(rest);
    return parts;
  }

  leaf(cell: Cell): number {
    const { store } = this;
    if (typeof cell === "number") return store.integer(cell);
    if (typeof cell === "string") return store.constant({ type: "atom", value: cell });
    if (typeof cell === "symbol") return NIL;
    if (cell instanceof Struct) return cell.ground as number;
    if (cell instanceof Float) return store.constant({ type: "float", value: cell.value });
    if (cell instanceof Text) return store.constant({ type: "string", value: cell.value });
    if (!(cell instanceof Var)) return store.integer(cell);
    return variable(this.#numberOf(cell));
  }

  /** The first few variables are quicker to look through than to keep in a map. */
  #numberOf(cell: Var): number {
    const { variables } = this;
    for (let at = 0; at < variables.length && at < FEW_PARTS; at++) if (variables[at] === cell) return at;
    if (variables.length < FEW_PARTS) return variables.push(cell) - 1;
    this.#numbers ??= new Map();
    const number = this.#numbers.get(cell) ?? variables.push(cell) - 1;
    this.#numbers.set(cell, number);
    return number;
  }

  branch(cell: Cell, args: number[]): number {
    this.payer.spend(args.length);
    const { store } = this;
    if (!isStruct(cell, CONS, 2)) return store.compound(store.atom((cell as Struct).name), args);
    const rest = args.pop();
    return store.list(args, rest);
  }
}
