import { type Cell, EMPTY, Float, type Payer, resolve, Struct, struct, Text, Var } from "./cell.js";
import { type Folder, fold } from "./fold.js";
import { isCompound, isGround, isVariable, NIL, SMALL, type Store, variable } from "./store.js";

/** With its arguments and its entry in the map. */
const BYTES_PER_GROUND_TERM = 140;
/** Fewer than a `Map` can hold. */
const MOST_GROUND_TERMS = 8_000_000;

/** Makes cells from the terms of a store. A ground compound is made once, so the rest of an input costs nothing. */
export class Thawer {
  readonly #ground = new Map<number, Cell>();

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
    return isCompound(term) ? (this.#ground.get(term) ?? this.#compound(term, variables, fresh)) : this.#atomic(term);
  }

  #compound(term: number, variables: Cell[], fresh: () => Var): Cell {
    const { store } = this;
    const ground = this.#ground;
    if (ground.size > MOST_GROUND_TERMS) ground.clear();
    return fold<number, Cell>(term, {
      children: (part) => (isCompound(part) && !ground.has(part) ? store.args(part) : undefined),
      leaf: (part) => this.thaw(part, variables, fresh),
      branch: (part, args) => {
        const cell = struct(store.nameOf(part) ?? "", args.slice());
        if (isGround(part) && this.linked) cell.ground = part;
        if (isGround(part)) ground.set(part, cell);
        return cell;
      },
    });
  }

  #atomic(term: number): Cell {
    if ((term & 7) === SMALL) return term >> 3;
    const { type, value } = this.store.constants[term >> 3];
    if (type === "float") return new Float(value);
    return type === "string" ? new Text(value) : type === "nil" ? EMPTY : value;
  }
}

/** Makes terms of a store from cells. One freezer is one numbering of variables. */
export class Freezer implements Folder<Cell, number> {
  /** The unbound variables that it has met, by their numbers. */
  readonly variables: Var[] = [];
  #numbers: Map<Var, number> | undefined;

  constructor(
    readonly store: Store,
    readonly payer: Payer,
  ) {}

  freeze(cells: readonly Cell[]): number[] {
    return cells.map((cell) => fold(resolve(cell), this));
  }

  children(cell: Cell): Cell[] | undefined {
    if (!(cell instanceof Struct) || (typeof cell.ground === "number" && cell.ground > 0)) return undefined;
    return cell.args.map(resolve);
  }

  leaf(cell: Cell): number {
    const { store } = this;
    if (typeof cell === "string") return store.atom(cell);
    if (typeof cell === "symbol") return NIL;
    if (cell instanceof Struct) return cell.ground as number;
    if (cell instanceof Float) return store.constant({ type: "float", value: cell.value });
    if (cell instanceof Text) return store.constant({ type: "string", value: cell.value });
    if (!(cell instanceof Var)) return store.integer(cell);
    this.#numbers ??= new Map();
    const number = this.#numbers.get(cell) ?? this.variables.push(cell) - 1;
    this.#numbers.set(cell, number);
    return variable(number);
  }

  branch(cell: Cell, args: number[]): number {
    this.payer.spend(args.length);
    return this.store.compound(this.store.atom((cell as Struct).name), args);
  }
}
