import type { BitSet } from "./bit-set.js";

/** The lowest bit that is set in a word. */
const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/**
 * A relation between symbols. Rewriting builds several in each of hundreds of rounds, so the rows are words that change
 * in place, where a `BitSet` would be allocated anew for each union.
 */
export class BitMatrix {
  /** The words in a row. */
  readonly width: number;
  /** The pair x, y is bit `y & 31` of word `x * width + (y >> 5)`. */
  readonly words: Int32Array;

  constructor(
    readonly rows: number,
    readonly columns = rows,
  ) {
    this.width = (columns + 31) >> 5;
    this.words = new Int32Array(rows * this.width);
  }

  has(x: number, y: number): boolean {
    return (this.words[x * this.width + (y >> 5)] & (1 << y)) !== 0;
  }

  add(x: number, y: number): void {
    this.words[x * this.width + (y >> 5)] |= 1 << y;
  }

  /** Adds row `from` of `source` to row `x`, or only its bits that are in `mask`. Says whether that changed anything. */
  addRow(x: number, source: BitMatrix, from: number, mask?: Int32Array): boolean {
    const { words, width } = this;
    const given = source.words;
    let news = 0;
    for (let at = 0, to = x * width, start = from * width; at < width; at++) {
      const word = mask === undefined ? given[start + at] : given[start + at] & mask[at];
      news |= word & ~words[to + at];
      words[to + at] |= word;
    }
    return news !== 0;
  }

  /** The first member of a row that is also in `mask`, or -1. */
  firstIn(x: number, mask: Int32Array): number {
    const { words, width } = this;
    for (let at = 0; at < width; at++) {
      const word = words[x * width + at] & mask[at];
      if (word !== 0) return 32 * at + lowestBit(word);
    }
    return -1;
  }

  /** The members of a row, in rising order. */
  members(x: number): number[] {
    const { words, width } = this;
    const found: number[] = [];
    for (let at = 0; at < width; at++) {
      for (let word = words[x * width + at]; word !== 0; word &= word - 1) found.push(32 * at + lowestBit(word));
    }
    return found;
  }

  /** The rows that hold `y`, in rising order. */
  holders(y: number): number[] {
    const { words, width, rows } = this;
    const found: number[] = [];
    for (let x = 0, at = y >> 5, bit = 1 << y; x < rows; x++, at += width) if (words[at] & bit) found.push(x);
    return found;
  }

  /** The members of a row that are below `end`. */
  setBelow(x: number, end: number): BitSet {
    let set = 0n;
    for (let at = (end - 1) >> 5; at >= 0; at--) set = (set << 32n) | BigInt(this.words[x * this.width + at] >>> 0);
    return BigInt.asUintN(end, set);
  }

  /** Visits each pair, row by row, or only those that are also in `filter`. */
  forEach(visit: (x: number, y: number) => void, filter: BitMatrix = this): void {
    const { words, width } = this;
    const mask = filter.words;
    for (let at = 0; at < words.length; at++) {
      for (let word = words[at] & mask[at]; word !== 0; word &= word - 1) {
        visit((at / width) | 0, 32 * (at % width) + lowestBit(word));
      }
    }
  }

  /** The number of pairs. */
  count(): number {
    const { words } = this;
    let count = 0;
    for (let at = 0; at < words.length; at++) {
      const pairs = words[at] - ((words[at] >>> 1) & 0x55555555);
      const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
      count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return count;
  }

  or(other: BitMatrix): BitMatrix {
    const result = new BitMatrix(this.rows, this.columns);
    const [words, a, b] = [result.words, this.words, other.words];
    for (let at = 0; at < words.length; at++) words[at] = a[at] | b[at];
    return result;
  }

  and(other: BitMatrix): BitMatrix {
    return this.#masked(other, 0);
  }

  without(other: BitMatrix): BitMatrix {
    return this.#masked(other, -1);
  }

  #masked(other: BitMatrix, flip: number): BitMatrix {
    const result = new BitMatrix(this.rows, this.columns);
    for (let at = 0, { words } = result; at < words.length; at++) words[at] = this.words[at] & (other.words[at] ^ flip);
    return result;
  }
}

/** Claims that whatever is in one row, and in a mask, is also in another. */
export class Inclusions {
  /** For each row, the last inclusion that leads from it, or -1. `#next` leads on to the one before. */
  readonly #heads: Int32Array;
  readonly #next: number[] = [];
  readonly #targets: number[] = [];
  readonly #masks: (Int32Array | undefined)[] = [];

  constructor(rows: number) {
    this.#heads = new Int32Array(rows).fill(-1);
  }

  add(from: number, to: number, mask?: Int32Array): void {
    this.#next.push(this.#heads[from]);
    this.#masks.push(mask);
    this.#heads[from] = this.#targets.push(to) - 1;
  }

  /** What the inclusions carry out of the rows of a matrix in one step. */
  image(matrix: BitMatrix): BitMatrix {
    const image = new BitMatrix(matrix.rows);
    for (let from = 0; from < matrix.rows; from++) {
      for (let edge = this.#heads[from]; edge >= 0; edge = this.#next[edge]) {
        image.addRow(this.#targets[edge], matrix, from, this.#masks[edge]);
      }
    }
    return image;
  }

  /** Grows the rows, in place, until every inclusion holds. */
  close(matrix: BitMatrix): BitMatrix {
    // In reverse postorder a row is passed on only once it is complete, unless it lies on a cycle.
    const postorder = this.#postorder();
    const changed = new Uint8Array(matrix.rows).fill(1);
    while (changed.includes(1)) {
      for (let at = postorder.length - 1; at >= 0; at--) {
        const from = postorder[at];
        if (!changed[from]) continue;
        changed[from] = 0;
        for (let edge = this.#heads[from]; edge >= 0; edge = this.#next[edge]) {
          const to = this.#targets[edge];
          if (matrix.addRow(to, matrix, from, this.#masks[edge])) changed[to] = 1;
        }
      }
    }
    return matrix;
  }

  #postorder(): number[] {
    const untried = this.#heads.slice();
    const seen = new Uint8Array(untried.length);
    const order: number[] = [];
    const path: number[] = [];
    for (let root = 0; root < untried.length; root++) {
      if (!seen[root]) path.push(root);
      while (path.length > 0) {
        const row = path[path.length - 1];
        const edge = untried[row];
        seen[row] = 1;
        if (edge < 0) {
          order.push(row);
          path.pop();
        } else {
          untried[row] = this.#next[edge];
          if (!seen[this.#targets[edge]]) path.push(this.#targets[edge]);
        }
      }
    }
    return order;
  }
}
