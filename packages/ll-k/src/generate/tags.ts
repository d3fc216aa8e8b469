import { LimitError } from "@cfg/core";
import type { NodeShape, Rules } from "@cfg/core/internal/compile";
import { column, list, literal } from "./source.js";

/*
 * A generated parser's tree is an Int32Array of entries in postorder, three numbers each: a tag, then a leaf's start or
 * the index of a branch's first entry, then the end. A tag is `kind << KIND_SHIFT | field set << FIELDS_SHIFT | flags`.
 */
export const BRANCH = 1;
/** The entry gives its parent a value; punctuation does not. */
export const VALUED = 2;
export const NAMED = 4;
export const FIELDS_SHIFT = 3;
export const FIELDS_MASK = 0xfff << FIELDS_SHIFT;
export const KIND_SHIFT = 15;
const MOST_KINDS = 2 ** (32 - KIND_SHIFT);

/** Numbers the kinds of entry, tokens first, and the sets of fields. */
export class Tags {
  readonly #rules: Rules;
  readonly #kinds = new Map<string, { number: number; shape: NodeShape }>();
  readonly #fieldSets = new Map([[list([]), 0]]);

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  ofToken(token: number): number {
    return (token << KIND_SHIFT) | (this.#rules.tokens[token].named ? NAMED | VALUED : 0);
  }

  ofNode(shape: NodeShape): number {
    const key = `${literal(shape.type)} ${shapeCode(shape)}`;
    const kind = this.#kinds.get(key) ?? { number: this.#rules.tokens.length + this.#kinds.size, shape };
    if (kind.number >= MOST_KINDS) throw new LimitError("the number of rules and tokens", undefined, MOST_KINDS);
    this.#kinds.set(key, kind);
    return (kind.number << KIND_SHIFT) | VALUED | (shape.named ? NAMED : 0) | (shape.value === "text" ? 0 : BRANCH);
  }

  ofFields(names: readonly string[]): number {
    const key = list(names.map(literal));
    const number = this.#fieldSets.get(key) ?? this.#fieldSets.size;
    if (number << FIELDS_SHIFT > FIELDS_MASK) {
      throw new LimitError("the number of different field names", undefined, FIELDS_MASK >> FIELDS_SHIFT);
    }
    this.#fieldSets.set(key, number);
    return number << FIELDS_SHIFT;
  }

  /** The tables for the tags given out so far. */
  code(): string {
    const { tokens } = this.#rules;
    const shapes = [...this.#kinds.values()].map(({ shape }) => shape);
    const types = [...tokens.map(({ name }) => name), ...shapes.map(({ type }) => type)];
    return `
/** The type of each kind of entry. The first are the tokens. */
const TYPES«: string[]» = ${column(types.map(literal))};

const FIELD_SETS«: string[][]» = ${column([...this.#fieldSets.keys()])};

/** By kind: 1 if it always has one value, else its fields, each with whether it is an array. */
const SHAPES«: (1 | [string, boolean][])[]» = ${column([...tokens.map(() => "1"), ...shapes.map(shapeCode)])};
`;
  }
}

function shapeCode({ value, fields }: NodeShape): string {
  return value === "single" ? "1" : list(fields.map(({ name, many }) => list([literal(name), String(many)])));
}
