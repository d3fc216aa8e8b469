import { Overrun } from "../fault.js";
import { COUNT, HEAD, ITEMS, Tuples, type TuplesImage } from "./tuples.js";

/*
 * A term is one integer: a payload above three bits of tag. Every term is stored once, and variables are numbered in
 * the order in which they occur, so two terms are equal up to renaming exactly when their integers are equal. That is
 * why the board never looks inside a list, however long.
 */
/** The payload is the value. */
export const SMALL = 0;
/** The payload is an index into `constants`. */
export const CONSTANT = 1;
/** The payload is the address of a tuple: the name, then the arguments. Also the bit that all compounds have. */
export const COMPOUND = 2;
/** The payload is the variable's number. Also the bit that all terms with a variable in them have. */
export const VARIABLE = 4;
export const OPEN_COMPOUND = COMPOUND | VARIABLE;

export const isVariable = (term: number): boolean => (term & 7) === VARIABLE;
export const isCompound = (term: number): boolean => (term & COMPOUND) !== 0;
export const isGround = (term: number): boolean => (term & VARIABLE) === 0;
export const variable = (number: number): number => (number << 3) | VARIABLE;

/** An atomic term other than a small integer. An integer's value is a bigint only if it is not a safe integer. */
export type Constant =
  | { readonly type: "atom" | "string" | "nil"; readonly value: string }
  | { readonly type: "float"; readonly value: number }
  | { readonly type: "integer"; readonly value: number | bigint };

/** The first two constants of every store. */
export const NIL = CONSTANT;
const CONS = (1 << 3) | CONSTANT;

/** Fewer than a `Map` can hold. */
const MOST_CONSTANTS = 16_000_000;
const BYTES_PER_CONSTANT = 120;

/** What a `Store` holds, as data that can be posted to a worker. */
export interface StoreImage {
  readonly tuples: TuplesImage;
  readonly constants: readonly Constant[];
}

/** A `Map` takes -0 for 0, and hashes only the low bits of a bigint. */
function keyOf({ value }: Constant): string | number {
  return typeof value === "bigint" ? value.toString(32) : Object.is(value, -0) ? "-0" : value;
}

/** The same text as V8's one copy of a property name, which it compares with another by address alone. */
const internalized = (text: string) => (text.length > 64 ? text : Object.keys({ [text]: 0 })[0]);

/** The terms of a program, and of one query on it. */
export class Store {
  readonly tuples: Tuples;
  readonly constants: Constant[] = [];
  readonly #known: Record<Constant["type"], Map<string | number, number>> = {
    atom: new Map(),
    string: new Map(),
    nil: new Map(),
    float: new Map(),
    integer: new Map(),
  };
  #constantBytes = 0;
  readonly #pair = [0, 0];

  constructor(image?: StoreImage) {
    this.tuples = new Tuples(image?.tuples);
    for (const constant of image?.constants ?? [{ type: "nil", value: "[]" }]) this.constant(constant);
    this.atom("[|]");
    this.#constantBytes = 0;
  }

  get bytes(): number {
    return this.tuples.bytes + this.#constantBytes;
  }

  constant(constant: Constant): number {
    const known = this.#known[constant.type];
    const key = keyOf(constant);
    let term = known.get(key);
    if (term === undefined) {
      if (this.constants.length === MOST_CONSTANTS) throw new Overrun("store");
      term = ((this.constants.push(constant) - 1) << 3) | CONSTANT;
      known.set(key, term);
      this.#constantBytes += BYTES_PER_CONSTANT + (typeof key === "string" ? 2 * key.length : 0);
    }
    return term;
  }

  atom(value: string): number {
    return this.#known.atom.get(value) ?? this.constant({ type: "atom", value: internalized(value) });
  }

  integer(value: number | bigint): number {
    const near = Number(value);
    if ((near << 3) >> 3 === near) return near << 3;
    return this.constant({ type: "integer", value: Number.isSafeInteger(near) ? near : BigInt(value) });
  }

  compound(name: number, args: readonly number[], from = 0, count = args.length): number {
    let tags = 0;
    for (let at = from; at < from + count; at++) tags |= args[at];
    return (this.tuples.intern(name, args, from, count) << 3) | COMPOUND | (tags & VARIABLE);
  }

  list(items: readonly number[], tail = NIL): number {
    const pair = this.#pair;
    pair[1] = tail;
    for (let at = items.length - 1; at >= 0; at--) {
      pair[0] = items[at];
      pair[1] = this.compound(CONS, pair);
    }
    return pair[1];
  }

  /** A text as a list of code points, or of atoms of one character. */
  spell(text: string, as: "codes" | "chars"): number {
    return this.list(Array.from(text, (one) => (as === "chars" ? this.atom(one) : (one.codePointAt(0) ?? 0) << 3)));
  }

  /** The name of a compound; any other term is its own. */
  functor(term: number): number {
    return isCompound(term) ? this.tuples.cells[(term >> 3) + HEAD] : term;
  }

  arity(term: number): number {
    return isCompound(term) ? this.tuples.cells[(term >> 3) + COUNT] : 0;
  }

  arg(term: number, index: number): number {
    return this.tuples.cells[(term >> 3) + ITEMS + index];
  }

  args(term: number): number[] {
    return isCompound(term) ? this.tuples.itemsAt(term >> 3) : [];
  }

  constantOf(term: number): Constant | undefined {
    return (term & 7) === CONSTANT ? this.constants[term >> 3] : undefined;
  }

  /** The name of an atom or a compound. */
  nameOf(term: number): string | undefined {
    const constant = this.constantOf(this.functor(term));
    return constant?.type === "atom" ? constant.value : undefined;
  }

  integerOf(term: number): number | bigint | undefined {
    if ((term & 7) === SMALL) return term >> 3;
    const constant = this.constantOf(term);
    return constant?.type === "integer" ? constant.value : undefined;
  }

  isCons(term: number): boolean {
    return this.functor(term) === CONS && this.arity(term) === 2;
  }

  /** The items at the front of a term, and what follows them: `NIL` if it is a proper list. */
  unlist(term: number): { items: number[]; tail: number } {
    const items: number[] = [];
    let tail = term;
    for (; this.isCons(tail); tail = this.arg(tail, 1)) items.push(this.arg(tail, 0));
    return { items, tail };
  }

  /** The numbers of the variables in some terms. */
  variablesOf(terms: readonly number[]): number[] {
    const found: number[] = [];
    const pending = terms.filter((term) => !isGround(term));
    if (pending.length === 0) return found;
    const seen = new Set<number>();
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (isGround(term) || seen.has(term)) continue;
      seen.add(term);
      if (isVariable(term)) found.push(term >> 3);
      for (let at = this.arity(term) - 1; at >= 0; at--) pending.push(this.arg(term, at));
    }
    return found;
  }

  /** The terms so far. Nothing may be added afterwards. */
  image(): StoreImage {
    return { tuples: this.tuples.image(), constants: this.constants };
  }

  /** Forgets what was added since it was made from `image`, or says false if a new copy would be as quick. */
  revert(image: StoreImage): boolean {
    const added = this.constants.length - image.constants.length;
    if (added > image.constants.length + 1000 || !this.tuples.revert(image.tuples)) return false;
    for (const constant of this.constants.splice(image.constants.length)) {
      this.#known[constant.type].delete(keyOf(constant));
    }
    this.#constantBytes = 0;
    return true;
  }
}
