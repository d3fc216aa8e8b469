import { type Bnf, END } from "@cfg/core/internal/runtime";

/** In `Items.next`, the dot is at the end. */
export const COMPLETE = -1;
/** The item `. END start END`, before the input. Reading `END` first makes position 0 a position like any other. */
export const OPENING = 0;
/** The item `END start . END`: a sentence has been read. */
export const ACCEPTING = 2;

/** A grammar's productions with a dot in them, numbered so that `item + 1` has the dot one symbol further on. */
export class Items {
  readonly bnf: Bnf;
  readonly tokenCount: number;
  readonly symbolCount: number;
  /** By item: the symbol after the dot, or `COMPLETE`. */
  readonly next: Int32Array;
  /** By item: its production, or -1 for the items that wrap the start symbol. */
  readonly production: Int32Array;
  /** By production: the item with the dot at its start. */
  readonly first: Int32Array;

  constructor(bnf: Bnf) {
    const { tokens, nonterminals, productions, start } = bnf;
    this.bnf = bnf;
    this.tokenCount = tokens.length;
    this.symbolCount = tokens.length + nonterminals.length;
    const wrapper = [END, start, END];
    const count = productions.reduce((sum, { rhs }) => sum + rhs.length + 1, wrapper.length);
    this.next = new Int32Array(count).fill(COMPLETE);
    this.production = new Int32Array(count).fill(-1);
    this.first = new Int32Array(productions.length);
    this.next.set(wrapper);
    let item = wrapper.length;
    for (const [index, { rhs }] of productions.entries()) {
      this.first[index] = item;
      for (const symbol of rhs) {
        this.production[item] = index;
        this.next[item++] = symbol;
      }
      this.production[item++] = index;
    }
  }

  /** The left side of an item's production. */
  lhs(item: number): number {
    return this.bnf.productions[this.production[item]].lhs;
  }

  /** How many symbols of its production stand before an item's dot. */
  dot(item: number): number {
    return item - this.first[this.production[item]];
  }

  /** How many of the symbols before an item's dot are nonterminals. */
  nonterminalsBefore(item: number): number {
    let count = 0;
    for (let at = item - 1; at >= 0 && this.production[at] === this.production[item]; at--) {
      if (this.next[at] >= this.tokenCount) count++;
    }
    return count;
  }

  get bytes(): number {
    return this.next.byteLength + this.production.byteLength + this.first.byteLength;
  }
}
