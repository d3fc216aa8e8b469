import { type Folder, fold } from "../prolog/terms/fold.js";
import { type Constant, isCompound, isVariable, SMALL, type Store, type StoreImage } from "../prolog/terms/store.js";

/**
 * Answers on their way from one store to another. Small integers and variables travel as they are; any other term is
 * its index in `parts`, with the tag `PART`.
 */
export interface Batch {
  /** A constant; or the name and arguments of a compound, which come before it. */
  readonly parts: (Constant | number[])[];
  /** The values of each answer in turn. */
  readonly values: number[];
  count: number;
  /** What the query wrote before these answers. */
  output: string;
}

/** A tag that no term has. */
const PART = 3;

const travelsAsItIs = (term: number) => (term & 7) === SMALL || isVariable(term);

/** Fills one batch. */
export class Packer implements Folder<number, number> {
  readonly batch: Batch = { parts: [], values: [], count: 0, output: "" };
  readonly #done = new Map<number, number>();

  /** @param shared - Terms that the other store has too, and that travel as they are. */
  constructor(
    readonly store: Store,
    readonly shared?: StoreImage,
  ) {}

  add(answer: readonly number[]): void {
    for (const term of answer) this.batch.values.push(this.pack(term));
    this.batch.count++;
  }

  /** Adds the parts of a term, and gives what stands for it. */
  pack(term: number): number {
    return travelsAsItIs(term) || this.#isShared(term) ? term : fold(term, this, this.#done);
  }

  #isShared(term: number): boolean {
    return (
      this.shared !== undefined &&
      term >> 3 < (isCompound(term) ? this.shared.tuples.length : this.shared.constants.length)
    );
  }

  children(term: number): number[] | undefined {
    return isCompound(term) && !this.#isShared(term) ? [this.store.functor(term), ...this.store.args(term)] : undefined;
  }

  leaf(term: number): number {
    const constant = this.store.constantOf(term);
    if (!constant || this.#isShared(term)) return term;
    const packed = this.branch(term, constant);
    this.#done.set(term, packed);
    return packed;
  }

  branch(_: number, part: Constant | number[]): number {
    return ((this.batch.parts.push(part) - 1) << 3) | PART;
  }
}

/** Stores the parts of a batch, and gives the function from what stands for a term to that term. */
export function unpacker({ parts }: Pick<Batch, "parts">, store: Store): (packed: number) => number {
  const terms: number[] = [];
  const termOf = (packed: number) => ((packed & 7) === PART ? terms[packed >> 3] : packed);
  for (const part of parts) {
    terms.push(
      Array.isArray(part)
        ? store.compound(termOf(part[0]), part.map(termOf), 1, part.length - 1)
        : store.constant(part),
    );
  }
  return termOf;
}
