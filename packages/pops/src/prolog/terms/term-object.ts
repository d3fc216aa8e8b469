import type { Operators } from "../syntax/operators.js";
import { write } from "../syntax/write.js";
import { type Folder, fold } from "./fold.js";
import { type Constant, isCompound, isVariable, NIL, SMALL, type Store } from "./store.js";
import { type Data, partsOf, type Term } from "./term.js";

const TO_JS: Folder<Term, Data> = {
  children: partsOf,
  leaf: (term) => (term.type === "atom" ? term.name : "value" in term ? term.value : undefined),
  branch(term, args) {
    if (term.type === "compound") return { name: term.name, args };
    if (term.type !== "list" || !term.tail) return args;
    return args.reduceRight((tail, item) => ({ name: "[|]", args: [item, tail] }));
  },
};

/** A term that shares its parts can be small in memory and yet too long to write, so a long one is measured first. */
const SURELY_WRITABLE = 1 << 16;
const MOST_WRITTEN_PARTS = 50_000_000;
const PARTS: Folder<Term, number> = {
  children: partsOf,
  leaf: () => 1,
  branch: (_, parts) => parts.reduce((sum, count) => sum + count, 1),
};

/** What every `Term` is an instance of. */
export abstract class TermObject {
  readonly #operators: Operators;

  constructor(operators: Operators) {
    this.#operators = operators;
  }

  toString(): string {
    const term = this as unknown as Term;
    const start = write(term, this.#operators, SURELY_WRITABLE);
    if (start.length <= SURELY_WRITABLE) return start;
    if (fold(term, PARTS) <= MOST_WRITTEN_PARTS) return write(term, this.#operators);
    throw new RangeError("written out, the term has over 50 million parts; ask for less of it");
  }

  toJS(): Data {
    return fold(this as unknown as Term, TO_JS);
  }
}

class Named<Type> extends TermObject {
  constructor(
    operators: Operators,
    readonly type: Type,
    readonly name: string,
  ) {
    super(operators);
  }
}

class Literal<Type, Value> extends TermObject {
  constructor(
    operators: Operators,
    readonly type: Type,
    readonly value: Value,
  ) {
    super(operators);
  }
}

class List extends TermObject {
  readonly type = "list";

  constructor(
    operators: Operators,
    readonly items: readonly Term[],
    readonly tail: Term | undefined,
  ) {
    super(operators);
  }
}

class Compound extends TermObject {
  readonly type = "compound";

  constructor(
    operators: Operators,
    readonly name: string,
    readonly args: readonly Term[],
  ) {
    super(operators);
  }
}

/** Compounds that are remembered from one answer to the next, since answers often hold earlier ones. */
const MOST_REMEMBERED = 50_000;
const LONGEST_IN_MESSAGE = 60;

/** Makes the `Term`s that users see from the integers of a store. They do not refer back to it. */
export class Exporter implements Folder<number, Term> {
  readonly #done = new Map<number, Term>();
  /** Small integers and constants, each in the slot that its low bits name, beside the integer that it stands for. */
  readonly #leaves: Term[] = [];
  readonly #leafKeys: number[] = [];

  constructor(
    readonly store: Store,
    readonly operators: Operators,
  ) {}

  term(term: number): Term {
    if (!isCompound(term)) return this.leaf(term);
    if (this.#done.size > MOST_REMEMBERED) this.#done.clear();
    return fold(term, this, this.#done);
  }

  /** A term for a message, cut short. */
  show(term: number): string {
    return write(this.term(term), this.operators, LONGEST_IN_MESSAGE);
  }

  children(term: number): number[] | undefined {
    if (!isCompound(term)) return undefined;
    if (!this.store.isCons(term)) return this.store.args(term);
    const { items, tail } = this.store.unlist(term);
    items.push(tail);
    return items;
  }

  leaf(term: number): Term {
    const slot = (term >> 3) & 1023;
    if (this.#leafKeys[slot] === term) return this.#leaves[slot];
    const { operators } = this;
    let leaf: Term;
    if ((term & 7) === SMALL) leaf = new Literal(operators, "integer" as const, term >> 3);
    else if (isVariable(term)) leaf = new Named(operators, "variable" as const, `_${term >> 3}`);
    else leaf = term === NIL ? new List(operators, [], undefined) : this.#constant(this.store.constants[term >> 3]);
    this.#leafKeys[slot] = term;
    this.#leaves[slot] = leaf;
    return leaf;
  }

  branch(term: number, parts: Term[]): Term {
    if (!this.store.isCons(term)) return new Compound(this.operators, this.store.nameOf(term) ?? "", parts);
    const tail = parts.pop();
    return new List(this.operators, parts, tail?.type === "list" ? undefined : tail);
  }

  #constant({ type, value }: Constant): Term {
    if (type === "atom") return new Named(this.operators, type, value);
    return new Literal(this.operators, type, value) as Term;
  }
}
