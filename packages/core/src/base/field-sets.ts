import { LAYOUT } from "../program/tree.js";
import { LimitError } from "./errors.js";

const { FIELDS_MASK, FIELDS_SHIFT } = LAYOUT;

const keyOf = (names: readonly string[]) => JSON.stringify([...names].sort());

/** Numbers the sets of fields that cover entries. The compiler starts the list, and nested fields add to it in a parse. */
export class FieldSets {
  /** By number; 0 is the empty set. */
  readonly list: (readonly string[])[];
  readonly #numbers: Map<string, number>;

  constructor(known: readonly (readonly string[])[] = [[]]) {
    this.list = [...known];
    this.#numbers = new Map(known.map((names, number) => [keyOf(names), number]));
  }

  /** The bits that stand for a set of fields in a tag. */
  bitsOf(names: readonly string[]): number {
    const key = keyOf(names);
    const number = this.#numbers.get(key) ?? this.list.push(names) - 1;
    if (number << FIELDS_SHIFT > FIELDS_MASK) {
      throw new LimitError("the number of different field names", undefined, FIELDS_MASK >> FIELDS_SHIFT);
    }
    this.#numbers.set(key, number);
    return number << FIELDS_SHIFT;
  }
}
